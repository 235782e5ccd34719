//! Every back end behind one interface, and the grammars that `build.rs` puts through the macro.
//!
//! The tests are in `tests/proof`. Two variables widen them:
//!
//! | Variable | Default | Chooses |
//! |---|---|---|
//! | `GLL_SEEDS` | `0..1000` | the random grammars for the interpreter |
//! | `GLL_MACRO_SEEDS` | `0..120` | the random grammars for the macro, at build time |

mod subject;

pub use subject::{AnyForest, Inspect, Subject};

/// A parser, and the name of its back end and setting.
pub type Backend = (&'static str, Box<dyn Subject>);

/// The interpreter for a rule of `grammar`, without optimisations and with them.
pub fn interpreted(grammar: &str, start: &str) -> Result<Vec<Backend>, gll::dynamic::GrammarError> {
    let load = |text: &str| Ok(Box::new(gll::dynamic::Grammar::new(text)?.rule(start)?) as Box<dyn Subject>);
    Ok(vec![("unoptimized interpreter", load(&format!("#![unoptimized] {grammar}"))?), ("interpreter", load(grammar)?)])
}

/// A grammar that went through the macro.
pub struct Generated {
    /// Its first rule.
    pub start: &'static str,
    parsers: [fn() -> Box<dyn Subject>; 2],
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
