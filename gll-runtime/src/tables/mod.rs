//! A grammar as data: what the compiler writes, and the engine reads.

pub mod anatomy;
pub mod automaton;
pub mod context;
pub mod event;
pub mod ids;
pub mod names;
pub mod order;
pub mod precedence;
pub mod scouts;
pub mod stretch;

/// A table that generated code borrows from a `static`, and a run-time grammar owns.
pub type Table<T> = alloc::borrow::Cow<'static, [T]>;

/// A name that generated code borrows from a `static`, and a run-time grammar owns.
pub type Text = alloc::borrow::Cow<'static, str>;

/// A range of a table: its start and its end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Slice(pub u32, pub u32);

impl Slice {
    /// This part of `table`.
    #[inline]
    pub fn of<T>(self, table: &[T]) -> &[T] {
        &table[self.0 as usize..self.1 as usize]
    }

    /// Whether it holds nothing.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == self.1
    }
}
