//! What value each rule has, and how each alternative makes it from its symbols.

#[allow(missing_docs)]
mod model;
mod read;
mod rules;
mod survey;
mod words;

use crate::Sources;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

pub use model::{AltValue, Field, Make, Read, ReadKind, Shape, Value, Values};
pub(crate) use read::lone;
pub use words::{attribute_name, mentions_variable};

/// Works out the grammar's values, and adds what is wrong with them to the `mistakes` found so far.
pub fn analyze(grammar: &Grammar, sources: &Sources, mistakes: &mut Vec<Diagnostic>) -> Values {
    let rule_values = survey::values_of_rules(grammar, sources);
    rules::check(grammar, sources, &rule_values, mistakes)
}
