//! The work that is timed on grammars with no values: a forest, and the knowledge that it has one tree.

use gll::dynamic::{Grammar, Untyped};
use gll::{Count, Forest, Parser, Rule};

use crate::Result;
use crate::race::cpu_time;

/// Finds the one tree of a text, and returns the CPU seconds that took.
pub type Timer = Box<dyn FnMut(&str) -> Result<f64>>;

pub fn timer<R: Rule<Input = str> + 'static>(mut parser: Parser<R>) -> Timer {
    Box::new(move |text| Ok(cpu_time(|| one_tree(&mut parser, text))?.0))
}

/// The forest of a text, if it has exactly one tree within the default limits.
pub fn one_tree<'a, R: Rule<Input = str>>(parser: &mut Parser<R>, text: &'a str) -> Result<Forest<'a, R>> {
    let forest = parser.forest(text)?;
    match forest.try_count()? {
        Count::Finite(1) => Ok(forest),
        count => Err(format!("{count} trees").into()),
    }
}

/// Loads a grammar, for its first rule.
pub fn load(notation: &str) -> Result<Parser<Untyped>> {
    let grammar = Grammar::new(notation)?;
    let start = grammar.rules().next().ok_or("the grammar has no rule")?;
    Ok(grammar.rule(start)?)
}
