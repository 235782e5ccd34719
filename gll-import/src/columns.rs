//! Measures the lines of a source.

/// What stands on the line of `offset` before it.
pub fn line_before(text: &str, offset: usize) -> &str {
    text[..offset].rsplit(['\n', '\r']).next().unwrap_or_default()
}

/// How many columns `text` takes at the start of a line.
pub fn width(text: &str) -> usize {
    text.chars().fold(0, |column, c| match c {
        '\t' => column / 8 * 8 + 8,
        '\u{c}' | '\u{feff}' => column,
        _ => column + 1,
    })
}

/// The column of `offset`, from 0.
pub fn column(text: &str, offset: usize) -> usize {
    width(line_before(text, offset))
}

/// How many lines end in `text`.
pub fn line_breaks(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}
