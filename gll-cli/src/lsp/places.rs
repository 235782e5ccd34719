//! Between offsets and the protocol's positions, whose columns count UTF-16 units.

use gll::Span;
use gll::syntax::{self, LineIndex, Unit};
use lsp_types::{Position, Range};

pub trait Places {
    fn position_of(&self, offset: usize) -> Position;

    fn offset_of(&self, position: Position) -> usize;

    fn range_of(&self, span: impl Into<Span>) -> Range {
        let span = span.into();
        Range::new(self.position_of(span.start), self.position_of(span.end))
    }

    /// The ends of `range` may come in either order.
    fn span_of(&self, range: Range) -> Span {
        let (one, other) = (self.offset_of(range.start), self.offset_of(range.end));
        Span { start: one.min(other), end: one.max(other) }
    }
}

impl Places for LineIndex {
    fn position_of(&self, offset: usize) -> Position {
        let syntax::Position { line, column } = self.position(offset, Unit::Utf16);
        Position::new(line as u32, column as u32)
    }

    fn offset_of(&self, Position { line, character }: Position) -> usize {
        self.offset(syntax::Position { line: line as usize, column: character as usize }, Unit::Utf16)
    }
}
