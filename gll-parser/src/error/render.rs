//! An error with the line that it points at.

use alloc::format;
use alloc::string::{String, ToString};

use unicode_width::UnicodeWidthStr;

use super::{Error, escaped};
use crate::input::Span;

/// The most characters shown before a marker, under it, and after it.
const CONTEXT: usize = 60;

impl Error {
    /// The message, with the line of `source` that it is about and a marker under the place.
    ///
    /// ```text
    /// error: expected `)` or an operator, found `;`
    ///  --> sum.txt:1:7
    ///   |
    /// 1 | (1 + 2;
    ///   |       ^
    ///   | - this `(` is not closed
    /// ```
    ///
    /// `source` is the text that was parsed. A long line is cut, and control characters are escaped.
    pub fn render(&self, source: &str, file_name: &str) -> String {
        let details = &self.0;
        let last_line = details.related.as_ref().map_or(0, |related| related.place.line).max(details.place.line);
        let margin = " ".repeat(last_line.to_string().len());
        let mut out = format!("error: {}\n{margin}--> {}:{}\n", details.message, escaped(file_name), details.place);
        let related = details.related.iter().map(|related| (related.place, related.span, "-", &*related.message));
        let mut shown = String::new();
        for (place, span, marker, label) in [(details.place, details.span, "^", "")].into_iter().chain(related) {
            let Some((text, under)) = snippet(source, span, marker) else { continue };
            let line = format!("{:>width$} | {text}", place.line, width = margin.len());
            if line != shown {
                out += &format!("{margin} |\n{}\n", line.trim_end());
            }
            out += format!("{margin} | {under} {label}").trim_end();
            out.push('\n');
            shown = line;
        }
        if let Some(repair) = &details.repair {
            out += &format!("{margin} = {repair}\n");
        }
        out
    }
}

/// The first line of `span`, and `marker` repeated to go under it, if `source` has such a span.
fn snippet(source: &str, span: Span, marker: &str) -> Option<(String, String)> {
    let (before, inside, after) = (source.get(..span.start)?, source.get(span.range())?, source.get(span.end..)?);
    let before = tail(before.strip_prefix('\u{feff}').unwrap_or(before));
    let (inside, whole) = head(inside);
    let after = if whole { head(after).0 } else { String::new() };
    let under = " ".repeat(before.width()) + &marker.repeat(inside.width().max(1));
    Some((before + &inside + &after, under))
}

/// The start of the text's first line, and whether that is all of the text.
fn head(text: &str) -> (String, bool) {
    match text.char_indices().enumerate().find(|&(count, (_, c))| count == CONTEXT || is_break(c)) {
        Some((_, (cut, c))) => (printable(&text[..cut]) + if is_break(c) { "" } else { "…" }, false),
        None => (printable(text), true),
    }
}

/// The end of the text's last line.
fn tail(text: &str) -> String {
    match text.char_indices().rev().enumerate().find(|&(count, (_, c))| count == CONTEXT || is_break(c)) {
        Some((_, (cut, c))) => {
            format!("{}{}", if is_break(c) { "" } else { "…" }, printable(&text[cut + c.len_utf8()..]))
        }
        None => printable(text),
    }
}

fn is_break(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// Tabs become spaces, as their width on a terminal is unknown.
fn printable(text: &str) -> String {
    escaped(&text.replace('\t', "    "))
}
