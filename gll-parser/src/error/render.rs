//! An error with the line that it points at.
//!
//! The command draws with annotate-snippets, but here that crate would be in every user's build, so this is our own.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::{Error, escaped};
use crate::input::Span;

/// The width that a snippet fits in.
const COLUMNS: usize = 80;
/// More than fill that width, though some characters have none.
const MOST_CHARACTERS: usize = 4 * COLUMNS;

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
    /// `source` is the text that was parsed. A long line is cut to fit 80 columns, and control characters are escaped.
    pub fn render(&self, source: &str, file_name: &str) -> String {
        let details = &self.0;
        let last_line = details.related.as_ref().map_or(0, |related| related.place.line).max(details.place.line);
        let margin = " ".repeat(last_line.to_string().len());
        let mut out = format!("error: {}\n{margin}--> {}:{}\n", details.message, escaped(file_name), details.place);
        let related = details.related.iter().map(|related| (related.place, related.span, "-", &*related.message));
        let (mut shown, room) = (String::new(), COLUMNS - margin.len() - " | ".len());
        for (place, span, marker, label) in [(details.place, details.span, "^", "")].into_iter().chain(related) {
            let Some((text, marked)) = snippet(source, span, room) else { continue };
            let line = format!("{:>width$} | {text}", place.line, width = margin.len());
            if line != shown {
                out += &format!("{margin} |\n{}\n", line.trim_end());
            }
            let under = " ".repeat(marked.start) + &marker.repeat(marked.len());
            if label.is_empty() || marked.end + 1 + label.width() <= room {
                out += format!("{margin} | {under} {label}").trim_end();
            } else {
                let indent = room.saturating_sub(label.width()).min(marked.start);
                out += &format!("{margin} | {under}\n{margin} | {:indent$}{label}", "");
            }
            out.push('\n');
            shown = line;
        }
        if let Some(repair) = &details.repair {
            out += &format!("{margin} = {repair}\n");
        }
        out
    }
}

/// As much of the first line of `span` as fits in `room`, and the columns of it that the span covers.
fn snippet(source: &str, span: Span, room: usize) -> Option<(String, Range<usize>)> {
    let (before, inside, after) = (source.get(..span.start)?, source.get(span.range())?, source.get(span.end..)?);
    let before = before.strip_prefix('\u{feff}').unwrap_or(before);
    let after = if inside.chars().take(MOST_CHARACTERS).any(is_break) { "" } else { after };
    let (all_before, all_after) = (tail(before, room).width(), head(after, room).0.width());
    // The span may have half of the room, and what leads to it half of the rest, or more if that is free.
    let (inside, is_whole) = head(inside, room.saturating_sub(all_before + all_after).max(room / 2));
    let marked = inside.width().max(1);
    let rest = room - marked;
    let before = tail(before, if is_whole { rest.saturating_sub(all_after).max(rest / 2) } else { rest });
    let after = if is_whole { head(after, rest - before.width()).0 } else { String::new() };
    let start = before.width();
    Some((before + &inside + &after, start..start + marked))
}

/// The start of the text's first line, and whether that is all of the line.
fn head(text: &str, room: usize) -> (String, bool) {
    let characters = text.char_indices().take_while(|&(_, c)| !is_break(c)).take(MOST_CHARACTERS);
    let parts = characters.map(|(at, c)| &text[..at + c.len_utf8()]);
    fit(parts.collect(), room, |part| format!("{}…", printable(part)))
}

/// The end of the text's last line.
fn tail(text: &str, room: usize) -> String {
    let characters = text.char_indices().rev().take_while(|&(_, c)| !is_break(c)).take(MOST_CHARACTERS);
    fit(characters.map(|(at, _)| &text[at..]).collect(), room, |part| format!("…{}", printable(part))).0
}

/// The last of the ever longer `parts` if it fits in `room`. Or else the longest that fits once it is marked as `cut`.
fn fit(parts: Vec<&str>, room: usize, cut: fn(&str) -> String) -> (String, bool) {
    let whole = printable(parts.last().unwrap_or(&""));
    if whole.width() <= room && parts.len() < MOST_CHARACTERS {
        return (whole, true);
    }
    let fitting = parts.partition_point(|part| cut(part).width() <= room);
    (cut(parts[..fitting].last().unwrap_or(&"")), false)
}

fn is_break(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// Tabs become spaces, as their width on a terminal is unknown.
fn printable(text: &str) -> String {
    escaped(&text.replace('\t', "    "))
}
