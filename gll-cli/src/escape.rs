//! Keeps text from a grammar, an input or a file name as text, wherever it is written.

/// The text on one line, with escapes for what could move a terminal's cursor, reorder a line or hide.
pub fn visible(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\0' => safe.push_str("\\0"),
            _ if is_invisible(c) => safe.extend(c.escape_default()),
            _ => safe.push(c),
        }
    }
    safe
}

/// The text for an HTML or XML element or attribute. It keeps its lines.
pub fn markup(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(|line| visible(&line.replace('\t', "    "))).collect();
    railroad::svg::encode_minimal(&lines.join("\n")).into_owned()
}

/// Controls, marks of direction, characters of no width, and the two that XML forbids besides.
pub fn is_invisible(c: char) -> bool {
    let directs = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c.is_control()
        || directs
        || matches!(c, '\u{200b}' | '\u{2060}'..='\u{2065}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}
