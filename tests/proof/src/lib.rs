//! Every back end behind one interface, and the grammars that `build.rs` puts through the macro.
//!
//! The tests are in `tests/proof`. These variables size them:
//!
//! | Variable | Default | Chooses |
//! |---|---|---|
//! | `GLL_SEEDS` | a few hundred | the range of random grammars for the interpreter, such as `0..5000` |
//! | `GLL_SEED_PERCENT` | `100` | how much of that default to take |
//! | `GLL_SECONDS` | none | how long each such test goes on, from the first of those seeds |
//! | `GLL_MACRO_SEEDS` | `0..100` | the random grammars for the macro, at build time |

// The grammars here have traps on purpose, and the macro's warnings are deprecations.
#![allow(deprecated)]

mod subject;
mod valued;

use gll_oracle::Values;
pub use subject::{AnyForest, Inspect, Subject};
pub use valued::{Shown, Valued};

/// A parser, and the name of its back end and setting.
pub type Backend = (&'static str, Box<dyn Subject>);

/// The interpreter for a rule of `grammar`, without optimisations and with them.
pub fn interpreted(grammar: &str, start: &str) -> Result<Vec<Backend>, gll::dynamic::GrammarError> {
    let load = |text: &str| Ok(Box::new(gll::dynamic::Grammar::new(text)?.rule(start)?) as Box<dyn Subject>);
    Ok(vec![("unoptimized interpreter", load(&format!("#![unoptimized] {grammar}"))?), ("interpreter", load(grammar)?)])
}

/// Makes a parser.
pub type Make<P> = fn() -> Box<P>;

/// A grammar that went through the macro.
pub struct Generated {
    /// Its first rule.
    pub start: &'static str,
    parsers: [Make<dyn Subject>; 2],
}

impl Generated {
    /// Its generated code, without optimisations and with them.
    pub fn backends(&self) -> Vec<Backend> {
        let [optimized, unoptimized] = self.parsers;
        vec![("unoptimized generated code", unoptimized()), ("generated code", optimized())]
    }
}

/// The grammars of `tests/corpus`, by the name of their case.
pub static CORPUS: &[(&str, Generated)] = &include!(concat!(env!("OUT_DIR"), "/corpus.rs"));

/// Random grammars, by their seed.
pub static RANDOM: &[(u64, Generated)] = &include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// Random grammars with the forms that published ones need, by their seed.
pub static PUBLISHED: &[(u64, Generated)] = &include!(concat!(env!("OUT_DIR"), "/published.rs"));

/// The same for grammars that depend on a context.
pub static CONTEXTUAL: &[(u64, Generated)] = &include!(concat!(env!("OUT_DIR"), "/contextual.rs"));

/// Some random ones again, with values.
pub static TYPED: &[(u64, Values, Make<dyn Valued>)] = &include!(concat!(env!("OUT_DIR"), "/typed.rs"));

/// Some with generated types that never fork: the seed that the search started from, and the one that it found.
pub static DETERMINISTIC: &[(u64, u64, Make<dyn Valued>)] = &include!(concat!(env!("OUT_DIR"), "/deterministic.rs"));

/// Choices of random regexes, by their seed.
pub static REGEXES: &[(u64, Make<dyn Subject>)] = &include!(concat!(env!("OUT_DIR"), "/regexes.rs"));
