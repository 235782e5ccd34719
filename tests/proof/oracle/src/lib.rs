//! Random grammars, and what the notation says their trees are, found by brute force.
//!
//! This crate depends on no part of gll, so it can share no mistake with the parser. It is written to be
//! checked by eye against the notation's definitions, and is fit only for inputs of a few tokens.
//!
//! | Module | Job |
//! |---|---|
//! | `grammar`, `token`, `print`, `typed` | a grammar, and its text in the notation |
//! | `derive`, `lines` | every derivation, top-down over all splits |
//! | `precedence`, `preference`, `policy` | the filters on whole trees |
//! | `verdict` | the trees that remain, as text |
//! | `generate`, `tangle`, `published`, `contextual`, `sound`, `sentence`, `shrink` | grammars and inputs to try |
//! | `regexes` | tokens to try |
//! | `seeds` | how many to try |

mod contextual;
mod derive;
mod generate;
mod grammar;
mod lines;
mod policy;
mod precedence;
mod preference;
mod print;
mod published;
mod random;
mod regexes;
mod seeds;
mod sentence;
mod shrink;
mod sound;
mod tangle;
mod token;
mod tree;
mod typed;
mod verdict;

pub use contextual::contextual;
pub use derive::TooHard;
pub use generate::grammar;
pub use grammar::Grammar;
pub use published::{for_values, published};
pub use random::Random;
pub use regexes::{Regex, choice_of, regexes};
pub use seeds::seeds;
pub use sentence::{inputs, mutated};
pub use shrink::shrink;
pub use tangle::{partly_ordered_tangle, tangle};
pub use typed::{Typed, Values};
pub use verdict::{Cycles, MOST_TREES, Oracle, Verdict};
