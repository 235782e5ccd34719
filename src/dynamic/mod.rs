//! Grammars that are loaded or put together while a program runs.
//!
//! They run on the same runtime as compiled grammars, and give the same forests, errors and recovery.
//!
//! ```
//! let grammar = gll::dynamic::Grammar::new(r#"Sum = Sum "+" Sum | "1";"#)?;
//! let forest = grammar.rule("Sum")?.forest("1+1+1")?;
//! assert_eq!(forest.count().to_string(), "2");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod grammar;
mod interpreter;
mod loader;
mod untyped;

pub use error::{GrammarError, Mistake};
pub use grammar::Grammar;
pub use loader::Loader;
pub use untyped::Untyped;
