//! Typed combinators.
//!
//! A [`Piece`] is a tree of untyped [`node`]s under a type. [`lower`] turns the nodes of all [`Rules`] into the
//! compiler's grammar, symbol for symbol, so they are checked, planned and run like a grammar in the notation.
//! After a parse, [`decode`] reads a tree's events against the same nodes, and [`evaluate`] runs their functions.

mod combinator;
mod declarations;
mod decode;
mod evaluate;
mod forms;
mod lower;
mod node;
mod piece;
mod rules;
mod spec;
mod token;

pub use combinator::Combinator;
pub use evaluate::Typed;
pub use forms::{after, ahead, any_case, block, choice, indent, literal, newline, not, sequence};
pub use piece::Piece;
pub use rules::{Definition, Nonterminal, Rules};
pub use token::{Token, matcher, regex};
