//! Grammars that are loaded or put together while a program runs.
//!
//! They run on the same runtime as compiled grammars, and give the same forests, errors and recovery.
//!
//! A [`Grammar`] is loaded from text in the notation:
//!
//! ```
//! let grammar = gll::dynamic::Grammar::new(r#"Sum = Sum "+" Sum | "1";"#)?;
//! let forest = grammar.rule("Sum")?.forest("1+1+1")?;
//! assert_eq!(forest.count().to_string(), "2");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Combinator`] is a piece of a grammar with a typed value, and [`Rules`] ties pieces into recursive rules:
//!
//! ```
//! use gll::dynamic::{Combinator, Rules, regex};
//!
//! let mut rules = Rules::new();
//! let sum = rules.declare("Sum");
//! let number = regex("[0-9]+").try_map(|digits| digits.parse::<i32>());
//! rules.define(sum, number).left((sum, "-", sum).map(|(a, _, b)| a - b));
//! assert_eq!(rules.parser(sum)?.parse("9-5-1")?, 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod combinators;
mod error;
mod grammar;
mod loader;
mod untyped;

pub use combinators::{
    Combinator, Definition, Nonterminal, Piece, Rules, Token, Typed, after, ahead, any_case, block, choice, indent,
    literal, matcher, newline, not, regex, sequence,
};
pub use error::{GrammarError, Mistake};
pub use grammar::Grammar;
pub use loader::Loader;
pub use untyped::Untyped;
