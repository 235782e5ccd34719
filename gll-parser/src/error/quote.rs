//! Putting untrusted input into a message.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::input::Source;
use crate::input::Span;

/// The most characters, bytes or tokens that a quotation shows.
const LONGEST: usize = 40;

/// Part of the input in backticks: short, on one line, and safe to print on a terminal.
pub(crate) fn quote(source: Source<'_>, span: Span) -> String {
    let shown = span.start..span.end.min(span.start + LONGEST);
    let more = if shown.end < span.end { "…" } else { "" };
    match source {
        Source::Text(text) => quote_text(&text[span.range()]),
        Source::Bytes(bytes) => format!("`{}{more}`", bytes[shown].escape_ascii()),
        Source::Tokens(tokens) => {
            quote_text(&shown.map(|index| format!("{:?}", tokens.show(index))).collect::<Vec<_>>().join(" "))
        }
    }
}

/// As [`quote`], for any text.
pub(crate) fn quote_text(text: &str) -> String {
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("`{}…`", escaped(&text[..cut])),
        None => format!("`{}`", escaped(text)),
    }
}

/// The text with escapes for what could move a terminal's cursor, reorder a line or hide.
pub(crate) fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for c in text.chars() {
        let invisible = matches!(c,
            '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}');
        match c {
            '\0' => safe.push_str("\\0"),
            _ if c.is_control() || invisible => safe.extend(c.escape_default()),
            _ => safe.push(c),
        }
    }
    safe
}
