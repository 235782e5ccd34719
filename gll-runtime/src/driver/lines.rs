//! Lines and blocks, for messages and repairs.

use super::{Driver, GssId};
use crate::context::Column;
pub use crate::engine::lines::Line;
use crate::ids::Pos;

impl Driver<'_> {
    /// The first line from `start` on that holds more than skipped text.
    pub fn line_from(&mut self, start: Pos) -> Line {
        self.0.first_line(start)
    }

    /// The column of the innermost block around the match of `call`, in a grammar that has lines.
    pub fn block_of(&self, call: GssId) -> Option<Column> {
        self.0.store.contexts.get(self.0.store.gss.context(call)).column
    }

    /// Reads a last line that is blank as if a token stood at its end.
    pub fn expect_more_on_the_last_line(&mut self) {
        self.0.expects_more = true;
    }

    /// Reads the line that starts at `start` as if it were indented to `column`. It comes after any other such line.
    pub fn reindent(&mut self, start: Pos, column: Column) {
        self.0.store.reindented.push((start, column));
        self.0.forget_lines();
    }

    /// Takes back the last of those.
    pub fn undo_reindent(&mut self) {
        self.0.store.reindented.pop();
        self.0.forget_lines();
    }
}
