//! The grammar compiler behind `gll-grammar`. Depend on that package, not on this one:
//! nothing here is stable.

pub mod analysis;
pub mod bitset;
pub mod bounds;
pub mod check;
pub mod collections;
pub mod diagnostic;
pub mod grammar;
pub mod lexicon;
mod notation;
pub mod plan;
mod resolve;
mod sources;
pub mod spelling;
mod suggest;
pub mod values;
mod wording;

use std::path::Path;

pub use check::lint;
use diagnostic::Diagnostics;
pub use diagnostic::{Diagnostic, FileId, Location};
pub use grammar::Grammar;
pub use notation::{Defined, Definition, Index, Piece, macro_blocks, parse_regex};
pub use plan::plan;
pub use resolve::{context_token, line_token};
pub use sources::{SourceFile, Sources};
pub use suggest::nearest;

/// Reads and checks the grammar in file 0 of `sources`.
///
/// `read` gives the text of an included file, or the reason why it cannot. Such files are added to `sources`.
///
/// # Errors
///
/// With every mistake in the grammar: each pass goes on with what the one before could make sense of.
#[expect(clippy::result_large_err, reason = "the success holds a grammar too")]
pub fn load(sources: &mut Sources, read: &mut dyn FnMut(&Path) -> Result<String, String>) -> Result<Grammar, Rejected> {
    let mut diagnostics = Diagnostics::default();
    let document = notation::read(sources, read, &mut diagnostics);
    let has_gaps = document.has_gaps;
    let grammar = resolve::resolve(document, &mut diagnostics);
    diagnostics.extend(check::validate(&grammar));

    let diagnostics = diagnostics.finish();
    if diagnostics.is_empty() { Ok(grammar) } else { Err(Rejected { diagnostics, salvaged: grammar, has_gaps }) }
}

/// A grammar with mistakes.
#[derive(Clone, Debug)]
pub struct Rejected {
    /// At least one, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// Every rule whose name could be read, with a stand-in token for each broken part. It serves to
    /// declare the rules' types, so that code which uses them has no errors of its own. It is not fit to plan.
    pub salvaged: Grammar,
    /// Whether a part could not be read at all, so that rules may be missing.
    pub has_gaps: bool,
}
