//! Warnings about values and types that are not what the grammar seems to say.

mod dropped;
mod shadowed;

use crate::Sources;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

use crate::values::model::Values;

/// Each warning after its name, for a grammar with these `values`.
pub(super) fn find(grammar: &Grammar, sources: &Sources, values: &Values) -> Vec<(&'static str, Diagnostic)> {
    let kinds = [
        ("shadowed_type", shadowed::types(grammar, sources, values)),
        ("unused_field", dropped::fields(grammar, values)),
        ("dropped_operator", dropped::operators(grammar, values)),
    ];
    kinds.into_iter().flat_map(|(name, warnings)| warnings.into_iter().map(move |warning| (name, warning))).collect()
}

#[cfg(test)]
mod tests;
