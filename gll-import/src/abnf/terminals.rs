//! ABNF's strings, values and counts, and the core rules, which are made of nothing else.

use crate::characters;
use crate::model::{Case, Expr};

/// The core rules of RFC 5234, each without the others, so that a grammar's own `CR` cannot change its `CRLF`.
pub fn core_rules() -> [(&'static str, Expr); 16] {
    let class = |regex: &str| Expr::Regex(regex.to_owned());
    let folded = Expr::sequence([Expr::literal("\r\n").optional(), class(r"[ \t]")]);
    [
        ("ALPHA", class("[A-Za-z]")),
        ("BIT", class("[01]")),
        ("CHAR", class(r"[\x01-\x7F]")),
        ("CR", Expr::literal("\r")),
        ("CRLF", Expr::literal("\r\n")),
        ("CTL", class(r"[\x00-\x1F\x7F]")),
        ("DIGIT", class("[0-9]")),
        ("DQUOTE", Expr::literal("\"")),
        ("HEXDIG", class("[0-9A-Fa-f]")),
        ("HTAB", Expr::literal("\t")),
        ("LF", Expr::literal("\n")),
        ("LWSP", folded.repeat(0, None)),
        ("OCTET", class(r"[\x00-\xFF]")),
        ("SP", Expr::literal(" ")),
        ("VCHAR", class("[!-~]")),
        ("WSP", class(r"[ \t]")),
    ]
}

/// `"text"`, `%i"text"` or `%s"text"`.
pub fn string(quoted: &str) -> Expr {
    let (prefix, text) = quoted[..quoted.len() - 1].split_once('"').unwrap_or_default();
    let folds = !prefix.eq_ignore_ascii_case("%s") && text.contains(|c: char| c.is_ascii_alphabetic());
    Expr::Literal(text.to_owned(), if folds { Case::AnyAscii } else { Case::Exact })
}

/// `%x41`, `%d13.10` or `%x30-39`, in code points, with the highest of them. It is `None` if no text can hold it.
pub fn value(value: &str) -> Result<(Option<Expr>, u32), String> {
    let (radix, base) = match value.as_bytes()[1].to_ascii_lowercase() {
        b'b' => (2, "binary"),
        b'd' => (10, "decimal"),
        _ => (16, "hexadecimal"),
    };
    let number = |digits: &str| match u32::from_str_radix(digits, radix) {
        _ if digits.is_empty() => Err(format!("a {base} number is missing in `{value}`")),
        Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => Ok(u32::MAX),
        parsed => parsed.map_err(|_| format!("`{digits}` is not a {base} number")),
    };
    if let Some((first, last)) = value[2..].split_once('-') {
        let (first, last) = (number(first)?, number(last)?);
        if first > last {
            return Err(format!("the range `{value}` ends before it begins"));
        }
        let set = characters::range(first, last);
        return Ok(((!set.ranges().is_empty()).then(|| Expr::Regex(characters::class(&set))), last));
    }
    let numbers = value[2..].split('.').map(number).collect::<Result<Vec<_>, _>>()?;
    let text: Option<String> = numbers.iter().copied().map(char::from_u32).collect();
    Ok((text.map(Expr::literal), numbers.into_iter().max().unwrap_or(0)))
}

/// The least and the most of `3`, `*`, `1*` or `2*4`.
pub fn count(count: &str) -> (u32, Option<u32>) {
    let number = |digits: &str| (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX));
    let (min, max) = count.split_once('*').unwrap_or((count, count));
    (number(min).unwrap_or(0), number(max))
}
