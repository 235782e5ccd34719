//! Lines and columns.

use core::fmt;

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

    /// The place of `offset`, counted on from this one so that many errors cost one pass.
    pub fn advance(self, source: Source<'_>, offset: usize) -> Self {
        let Source::Text(text) = source else { return Self { offset, line: 1, column: offset + 1 } };
        let bytes = text.as_bytes();
        let offset = offset.min(bytes.len());
        let Self { offset: mut from, mut line, mut column } = if offset < self.offset { Self::START } else { self };
        // Editors give a byte-order mark no column.
        if from == 0 && offset >= 3 && text.starts_with('\u{feff}') {
            from = 3;
        }
        if let Some(last) = (from..offset).rev().find(|&at| ends_line(bytes, at)) {
            let passed = &bytes[from..=last];
            line += if passed.contains(&b'\r') {
                (from..=last).filter(|&at| ends_line(bytes, at)).count()
            } else {
                passed.iter().filter(|&&byte| byte == b'\n').count()
            };
            (from, column) = (last + 1, 1);
        }
        column += bytes[from..offset].iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        Self { offset, line, column }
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
