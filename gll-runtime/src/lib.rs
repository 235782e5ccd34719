//! The runtime behind `gll-grammar`. Depend on that package, not on this one:
//! only what it re-exports is stable.
#![no_std]

extern crate alloc;

pub mod ast;
pub mod automaton;
pub mod collections;
pub mod engine;
pub mod error;
pub mod event;
pub mod forest;
pub mod ids;
pub mod input;
pub mod lexer;
pub mod limits;
pub mod names;
pub mod parser;
pub mod precedence;
mod recovery;
pub mod scouts;
mod session;
pub mod span;
pub mod sppf;
pub mod start;
mod syntax_error;
pub mod value;

pub use alloc::vec::Vec;

/// A table that generated code borrows from a `static`, and a run-time grammar owns.
pub type Table<T> = alloc::borrow::Cow<'static, [T]>;

/// A name that generated code borrows from a `static`, and a run-time grammar owns.
pub type Text = alloc::borrow::Cow<'static, str>;
