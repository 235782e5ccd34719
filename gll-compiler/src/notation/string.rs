//! The value of one of Rust's string literals.

use std::str::Chars;

use crate::diagnostic::{Diagnostic, Location};

/// A string literal, taken apart.
pub struct StringLiteral<'a> {
    /// Whether it has the prefix `r` or `br`.
    pub raw: bool,
    /// Whether it has the prefix `b` or `br`.
    pub of_bytes: bool,
    /// Its contents, with escapes replaced.
    pub value: Vec<u8>,
    /// The letters after the closing quote.
    pub suffix: &'a str,
}

impl<'a> StringLiteral<'a> {
    /// Takes apart `source`, which the scanner found to be a string.
    pub fn parse(source: &'a str, location: Location) -> Result<Self, Diagnostic> {
        let (prefix, rest) = source.split_once('"').unwrap_or_default();
        let (contents, suffix) = rest.rsplit_once('"').unwrap_or_default();
        if prefix.starts_with('c') {
            return Err(Diagnostic::new(location, "a C string cannot be used here").help("remove the `c`"));
        }
        let (raw, of_bytes) = (prefix.contains('r'), prefix.starts_with('b'));
        let contents = contents.replace("\r\n", "\n");
        let value = if raw { contents.into_bytes() } else { unescape(&contents, of_bytes, location)? };
        Ok(Self { raw, of_bytes, value, suffix: suffix.trim_start_matches('#') })
    }

    /// The contents as text.
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.value).into_owned()
    }
}

fn unescape(contents: &str, of_bytes: bool, location: Location) -> Result<Vec<u8>, Diagnostic> {
    let mut value = Vec::with_capacity(contents.len());
    let mut rest = contents;
    while let Some((plain, escaped)) = rest.split_once('\\') {
        value.extend(plain.as_bytes());
        let mut chars = escaped.chars();
        escape(&mut chars, of_bytes, &mut value).ok_or_else(|| bad_escape(escaped, location))?;
        rest = chars.as_str();
    }
    value.extend(rest.as_bytes());
    Ok(value)
}

/// Reads what follows a backslash, and adds its meaning to `value`.
fn escape(chars: &mut Chars<'_>, of_bytes: bool, value: &mut Vec<u8>) -> Option<()> {
    match chars.next()? {
        'n' => value.push(b'\n'),
        'r' => value.push(b'\r'),
        't' => value.push(b'\t'),
        '0' => value.push(0),
        itself @ ('\\' | '\'' | '"') => value.push(itself as u8),
        '\n' => *chars = chars.as_str().trim_start_matches([' ', '\t', '\n', '\r']).chars(),
        'x' => {
            let byte = (chars.next()?.to_digit(16)? * 16 + chars.next()?.to_digit(16)?) as u8;
            value.push((of_bytes || byte.is_ascii()).then_some(byte)?);
        }
        'u' if !of_bytes => {
            let (digits, rest) = chars.as_str().strip_prefix('{')?.split_once('}')?;
            let code = u32::from_str_radix(&digits.replace('_', ""), 16).ok().filter(|_| !digits.starts_with('+'))?;
            value.extend(char::from_u32(code)?.encode_utf8(&mut [0; 4]).as_bytes());
            *chars = rest.chars();
        }
        _ => return None,
    }
    Some(())
}

fn bad_escape(escaped: &str, location: Location) -> Diagnostic {
    let letter = escaped.chars().next().unwrap_or_default();
    let help = match letter {
        'x' => "`\\x` takes two hex digits, up to `7F` outside a byte string",
        'u' => "write a character as `\\u{1F600}`; a byte string takes only `\\xNN`",
        _ => "write `\\\\` for a backslash, or `r\"…\"` for a regex",
    };
    Diagnostic::new(location, format!("this string has a bad `\\{}` escape", letter.escape_debug())).help(help)
}
