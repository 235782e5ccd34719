//! Gives names their meaning: a [`Document`] to a [`Grammar`] that is not yet checked.
//!
//! Whatever is broken becomes a stand-in token, which gives the later checks nothing to object to.

mod definitions;
mod fields;
mod inlining;
mod names;
mod rules;
mod templates;
mod terminals;
mod tokens;

use definitions::Definitions;
pub use terminals::{context_token, line_token};

use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;
use crate::notation::syntax::Document;

pub(crate) fn resolve(document: Document, diagnostics: &mut Diagnostics) -> Grammar {
    let mut definitions = Definitions::gather(document, diagnostics);
    names::check_uses(&mut definitions, diagnostics);
    templates::expand(&mut definitions, diagnostics);
    let (named_tokens, fragments, externals, patterns) = tokens::lower(&mut definitions, diagnostics);
    let Definitions { scope, input, rules, skip, attributes, optimize, competing, allowed, .. } = definitions;
    let mut lowering = rules::Lowering::new(&scope, &input, competing, named_tokens, patterns, diagnostics);
    let rules = lowering.rules(skip, rules);
    let (tokens, skips, fields) = lowering.finish();
    Grammar { input, rules, tokens, skips, externals, attributes, optimize, competing, fragments, allowed, fields }
}
