//! The checks that make a [`Grammar`] fit for the later passes, and the warnings that are only advice.

mod base_case;
mod context;
mod filters;
pub mod lint;
mod operands;
mod size;
mod tokens;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Grammar;

/// Every mistake in the meaning of `grammar`, whether it was read from text or put together by a program.
///
/// Its ids have to be in range. With no mistakes, it has the properties that [`crate::grammar`] lists.
pub fn validate(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut diagnostics = Diagnostics::default();
    // The other checks recurse on symbols.
    if size::check_nesting(grammar, &mut diagnostics).is_ok() {
        operands::check(grammar, &mut diagnostics);
        size::check_levels(grammar, &mut diagnostics);
        size::check_counts(grammar, &mut diagnostics);
        tokens::check(grammar, &mut diagnostics);
        base_case::check(grammar, &mut diagnostics);
        context::check(grammar, &mut diagnostics);
        filters::check(grammar, &mut diagnostics);
    }
    diagnostics.finish()
}
