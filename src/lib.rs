//! A parser for any context-free grammar.
#![no_std]

#[cfg(feature = "dynamic")]
extern crate std;

#[cfg(feature = "dynamic")]
pub mod dynamic;

pub use gll_grammar_macros::Ast;
pub use gll_runtime::ast::Ast;
pub use gll_runtime::error::{Error, ErrorKind};
pub use gll_runtime::forest::{Count, Forest, Tree};
pub use gll_runtime::input::Input;
pub use gll_runtime::limits::Limits;
pub use gll_runtime::parser::{FindIter, Parser, Prefixes, Recovered};
pub use gll_runtime::span::{Span, Spanned};
pub use gll_runtime::value::{Arena, OwnedRule, Rule};

/// The types for walking, evaluating and printing a [`Forest`].
pub mod forest {
    pub use gll_runtime::forest::{Alternative, Ambiguity, Child, Fold, Format, Node, Reading, Stats, Token, Trees};
    pub use gll_runtime::names::TokenKind;
}

/// Compiles a grammar to a parser, with one `pub` type for each rule.
///
/// Each type has the functions `parse_in`, `forest` and `parser`, and `parse` if its value borrows nothing.
#[macro_export]
macro_rules! grammar {
    ($($items:tt)*) => {
        $crate::__private::grammar! { $crate; $($items)* }
    };
}

/// What generated code uses. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use gll_grammar_macros::grammar;
    pub use gll_runtime::*;
}

/// Runs the snippets of the manual.
#[cfg(all(doctest, feature = "dynamic"))]
mod manual {
    #[doc = include_str!("../docs/dynamic.md")]
    struct Dynamic;
}
