//! The engine behind `gll-grammar`: what generated labels call. Depend on that package, not on this one:
//! only what it re-exports is stable.
//!
//! Each module stands on those before it: [`sort`], [`tables`], [`bounds`], [`sppf`], [`lexer`], [`engine`], [`driver`].
#![no_std]

extern crate alloc;

pub mod bounds;
pub mod driver;
pub mod engine;
pub mod lexer;
pub mod sort;
pub mod sppf;
pub mod tables;

pub use tables::{
    Slice, Table, Text, anatomy, automaton, context, event, ids, names, order, precedence, scouts, stretch,
};
