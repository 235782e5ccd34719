//! Lines and columns.

use serde::Serialize;

/// Both count from 1, and columns are characters. LF, CRLF and a lone CR each end a line.
#[derive(Clone, Copy, Serialize)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    /// The position of the offset `to`, given that this is the position of `from`.
    pub fn moved(self, text: &str, from: usize, to: usize) -> Self {
        let between = &text[from.min(to)..from.max(to)];
        let halved_break = between.ends_with('\r') && text[from.max(to)..].starts_with('\n');
        let breaks =
            between.matches(['\n', '\r']).count() - between.matches("\r\n").count() - usize::from(halved_break);
        let column = match breaks {
            0 if to < from => self.column.saturating_sub(between.chars().count()),
            0 => self.column + between.chars().count(),
            _ => 1 + text[..to].chars().rev().take_while(|&c| c != '\n' && c != '\r').count(),
        };
        Self { line: if to < from { self.line.saturating_sub(breaks) } else { self.line + breaks }, column }
    }
}
