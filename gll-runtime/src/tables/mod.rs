//! A grammar as data: what the compiler writes, and the engine reads.

pub mod automaton;
pub mod ids;
pub mod names;
pub mod order;
pub mod precedence;
pub mod scouts;

/// A table that generated code borrows from a `static`, and a run-time grammar owns.
pub type Table<T> = alloc::borrow::Cow<'static, [T]>;

/// A name that generated code borrows from a `static`, and a run-time grammar owns.
pub type Text = alloc::borrow::Cow<'static, str>;
