//! Values and types that are not what the grammar seems to say.

mod dropped;
mod shadowed;
#[cfg(test)]
mod tests;

use super::report::Report;
use crate::Sources;
use crate::grammar::Grammar;

pub fn check(grammar: &Grammar, sources: &Sources, report: &mut Report) {
    let values = crate::values::analyze(grammar, sources, &mut Vec::new());
    shadowed::types(grammar, sources, &values, report);
    dropped::fields(grammar, &values, report);
    dropped::operators(grammar, &values, report);
}
