//! The part of a line that a message shows.
//!
//! The renderer would scan a whole file for each message, and pass on what is not safe to print.
//! So it gets only this, which costs the same however long the line or the file is.

use std::ops::Range;
use std::sync::LazyLock;

use unicode_width::UnicodeWidthStr;

use crate::escape::visible;

/// How wide a snippet may be: `COLUMNS`, or else the terminal's width. Less than 40 would show nothing of use.
pub static COLUMNS: LazyLock<usize> = LazyLock::new(|| {
    let asked = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    let of_terminal = || terminal_size::terminal_size().map(|(width, _)| width.0);
    asked.or_else(of_terminal).map_or(120, usize::from).clamp(40, 400)
});

/// What stands for the text that is left out.
const CUT: &str = "...";

pub struct Excerpt {
    /// It is safe to print.
    pub text: String,
    /// What to mark in `text`.
    pub span: Range<usize>,
    pub line: usize,
}

impl Excerpt {
    /// Shows the first line of `span`, whose number is `line`.
    pub fn of_text(text: &str, span: Range<usize>, line: usize) -> Self {
        let in_line = |c: &char| !matches!(c, '\n' | '\r');
        // A tab becomes spaces, as its width on a terminal is unknown.
        let shown = |c: char| if c == '\t' { "    ".into() } else { visible(c.encode_utf8(&mut [0; 4])) };
        let before = text[..span.start].chars().rev().take_while(in_line).map(shown);
        let rest = text[span.start..].char_indices().take_while(|(_, c)| in_line(c));
        Self::new(before, rest.map(|(at, c)| (shown(c), at < span.len())), line)
    }

    /// Shows bytes as a Rust byte string would.
    pub fn of_bytes(bytes: &[u8], span: Range<usize>, line: usize) -> Self {
        let shown = |byte: &u8| byte.escape_ascii().to_string();
        let rest = bytes[span.start..].iter().enumerate().map(|(at, byte)| (shown(byte), at < span.len()));
        Self::new(bytes[..span.start].iter().rev().map(shown), rest, line)
    }

    /// `before` runs backwards from the span's start. `rest` runs forwards, and tells what lies in the span.
    fn new(before: impl Iterator<Item = String>, rest: impl Iterator<Item = (String, bool)>, line: usize) -> Self {
        // The margin may be a digit wider, for another line of the message.
        let room = *COLUMNS - format!("{line}0 | ").len();
        let before: Vec<_> = before.take(2 * room).collect();
        let (rest, marks): (Vec<_>, Vec<_>) = rest.take(2 * room).unzip();
        // The end of the line has a column, for a marker. Each side has half of the room, and what the other leaves.
        let (head, before_is_cut) = fitting(&before, (room / 2).max(room.saturating_sub(rest.concat().width() + 1)));
        let mut text: String =
            before_is_cut.then_some(CUT).into_iter().chain(head.iter().rev().map(|it| &**it)).collect();
        let (tail, rest_is_cut) = fitting(&rest, room - text.width());

        let marked: usize = tail.iter().zip(marks).filter(|(_, is_marked)| *is_marked).map(|(it, _)| it.len()).sum();
        let span = text.len()..text.len() + marked;
        text.extend(tail.iter().map(|it| &**it).chain(rest_is_cut.then_some(CUT)));
        Self { text, span, line }
    }
}

/// As many of the first `pieces` as fit, and whether some do not, in which case there is room for a [`CUT`].
fn fitting(pieces: &[String], room: usize) -> (&[String], bool) {
    let ends = pieces.iter().scan(0, |width, piece| {
        *width += piece.width();
        Some(*width)
    });
    let within = |room| ends.clone().take_while(|&end| end <= room).count();
    if within(room) == pieces.len() { (pieces, false) } else { (&pieces[..within(room - CUT.len())], true) }
}
