//! Lines and columns.

use core::fmt;
use core::ops::Range;

use crate::input::Source;

/// An offset, with its line and column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// The place of `offset`, counted from this one in either direction, so that many errors cost one pass.
    pub fn advance(self, source: Source<'_>, offset: usize) -> Self {
        let Source::Text(text) = source else { return Self { offset, line: 1, column: offset + 1 } };
        let bytes = text.as_bytes();
        let offset = offset.min(bytes.len());
        // Editors give a byte-order mark no column.
        let first = if text.starts_with('\u{feff}') { 3 } else { 0 };
        let characters = |range: Range<usize>| {
            bytes[range.start.max(first)..range.end.max(first)].iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
        };
        let between = self.offset.min(offset)..self.offset.max(offset);
        let (breaks, forwards) = (count_breaks(bytes, between.clone()), offset >= self.offset);
        let column = match breaks {
            0 if forwards => self.column + characters(between),
            0 => self.column - characters(between),
            _ => 1 + characters((0..offset).rfind(|&at| ends_line(bytes, at)).map_or(0, |at| at + 1)..offset),
        };
        Self { offset, line: if forwards { self.line + breaks } else { self.line - breaks }, column }
    }
}

fn count_breaks(bytes: &[u8], range: Range<usize>) -> usize {
    let passed = &bytes[range.clone()];
    if passed.contains(&b'\r') {
        range.filter(|&at| ends_line(bytes, at)).count()
    } else {
        // Counts that fit a byte are added up many at a time.
        let count = |chunk: &[u8]| chunk.iter().fold(0u8, |count, &byte| count + u8::from(byte == b'\n'));
        passed.chunks(128).map(|chunk| usize::from(count(chunk))).sum()
    }
}

/// Whether the byte at `at` is the last of a line break.
fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}
