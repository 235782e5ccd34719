//! Between offsets and lines with columns.

use alloc::vec::Vec;

use crate::input::Span;

/// The lines of a text. LF, CRLF and a lone CR each end one. Each question takes logarithmic time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex {
    /// Without their line breaks. There is at least one.
    lines: Vec<Span>,
    /// The characters of more than one byte.
    wide: Vec<Wide>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Wide {
    start: usize,
    /// How many UTF-16 units lie before it in the text.
    units: usize,
    character: char,
}

/// A line and a column, both from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column, in some [`Unit`].
    pub column: usize,
}

/// What columns count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Bytes.
    Utf8,
    /// UTF-16 code units, as in the Language Server Protocol.
    Utf16,
}

impl LineIndex {
    /// Finds the lines of `text`.
    pub fn new(text: &str) -> Self {
        let (mut lines, mut wide, mut start, mut saved) = (Vec::new(), Vec::new(), 0, 0);
        for (at, byte) in text.bytes().enumerate().filter(|(_, byte)| matches!(byte, b'\n' | b'\r' | 0xC0..)) {
            if let Some(character) = text[at..].chars().next().filter(|_| byte >= 0xC0) {
                wide.push(Wide { start: at, units: at - saved, character });
                saved += character.len_utf8() - character.len_utf16();
            } else if at >= start {
                lines.push(Span { start, end: at });
                start = at + if text[at..].starts_with("\r\n") { 2 } else { 1 };
            }
        }
        lines.push(Span { start, end: text.len() });
        Self { lines, wide }
    }

    /// How many lines there are. One more starts after each line break.
    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// Where a line lies, without its line break.
    pub fn line(&self, line: usize) -> Option<Span> {
        self.lines.get(line).copied()
    }

    /// The position of `offset`. One in a line break or past the text counts as the end of its line.
    pub fn position(&self, offset: usize, unit: Unit) -> Position {
        let line = self.lines.partition_point(|line| line.start <= offset) - 1;
        let Span { start, end } = self.lines[line];
        Position { line, column: self.count(offset.min(end), unit) - self.count(start, unit) }
    }

    /// The offset of `position`, which is always the boundary of a character.
    ///
    /// A column past its line counts as the end of that, and a line past the text as the end of the text.
    pub fn offset(&self, position: Position, unit: Unit) -> usize {
        let Some(line) = self.line(position.line) else { return self.lines[self.lines.len() - 1].end };
        let count = self.count(line.start, unit).saturating_add(position.column).min(self.count(line.end, unit));
        let Some(wide) = self.last_wide(|wide| wide.counts(unit).start <= count) else { return count };
        count.checked_sub(wide.counts(unit).end).map_or(wide.start, |more| wide.counts(Unit::Utf8).end + more)
    }

    /// The units before `offset`, or before the character that it lies in.
    fn count(&self, offset: usize, unit: Unit) -> usize {
        let Some(wide) = self.last_wide(|wide| wide.start <= offset) else { return offset };
        let counts = wide.counts(unit);
        offset.checked_sub(wide.counts(Unit::Utf8).end).map_or(counts.start, |more| counts.end + more)
    }

    fn last_wide(&self, is_before: impl Fn(&Wide) -> bool) -> Option<&Wide> {
        self.wide[..self.wide.partition_point(is_before)].last()
    }
}

impl Wide {
    /// Where it lies in the text, in these units.
    fn counts(&self, unit: Unit) -> Span {
        match unit {
            Unit::Utf8 => Span { start: self.start, end: self.start + self.character.len_utf8() },
            Unit::Utf16 => Span { start: self.units, end: self.units + self.character.len_utf16() },
        }
    }
}
