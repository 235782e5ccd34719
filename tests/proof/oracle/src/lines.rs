//! Columns and lines, as the notation defines them.

/// How far right something stands if a tab goes to the next multiple of eight, and if it counts as one.
pub(crate) type Column = (usize, usize);

const BREAKS: [char; 2] = ['\n', '\r'];
const BLANKS: [char; 3] = [' ', '\t', '\x0c'];

pub(crate) fn is_break(input: &str, at: usize) -> bool {
    input[at..].starts_with(BREAKS)
}

/// The end of the blanks at `at`.
pub(crate) fn after_blanks(input: &str, at: usize) -> usize {
    input.len() - input[at..].trim_start_matches(BLANKS).len()
}

pub(crate) fn column(input: &str, at: usize) -> Column {
    let line = input[..at].rsplit(BREAKS).next().unwrap_or_default();
    line.chars().fold((0, 0), |(wide, narrow), c| match c {
        '\x0c' => (0, 0),
        '\t' => (wide / 8 * 8 + 8, narrow + 1),
        _ => (wide + 1, narrow + 1),
    })
}

pub(crate) fn is_deeper(line: Column, block: Column) -> bool {
    line.0 > block.0 && line.1 > block.1
}

/// Whether a line break and some blanks end at `at`.
pub(crate) fn follows_indentation(input: &str, at: usize) -> bool {
    input[..at].ends_with(BLANKS) && input[..at].trim_end_matches(BLANKS).ends_with(BREAKS)
}
