//! A parser for any context-free grammar.
#![no_std]

#[cfg(feature = "dynamic")]
extern crate std;

#[cfg(feature = "dynamic")]
pub mod dynamic;

pub use gll_runtime::forest::{Count, Forest, Tree};
pub use gll_runtime::parser::{FindIter, Parser, Prefixes, Recovered};

/// The types for walking, evaluating and printing a [`Forest`].
pub mod forest {
    pub use gll_runtime::forest::{Alternative, Ambiguity, Child, Fold, Format, Node, Reading, Stats, Token, Trees};
    pub use gll_runtime::names::TokenKind;
}
