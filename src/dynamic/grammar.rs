//! A grammar that is ready to parse with.

use std::sync::Arc;
use std::vec::Vec;
use std::{fmt, format};

use gll_compiler::plan::Plan;
use gll_parser::interpreter::Interpreted;
use gll_parser::parser::{Loaded, Matcher, Parser};
use gll_parser::value::{Actions, Rule};
use gll_runtime::ids::RuleId;
use gll_runtime::names::RuleKind;

use super::{GrammarError, Untyped};

/// A grammar in the notation, loaded at run time. It ignores actions and types.
///
/// It is cheap to clone, and threads may share it. [`Loader`](super::Loader) has more ways to load one.
pub struct Grammar<I: ?Sized = str>(pub(super) Arc<Loaded<I>>);

impl<I: ?Sized> Grammar<I> {
    pub(super) fn from_plan(plan: Plan, externals: Vec<Matcher<I>>, actions: Option<Arc<Actions>>) -> Self {
        let program = Interpreted { listing: plan.listing(), automaton: plan.automaton, lexer: plan.lexicon.tables };
        let (program, names) = (Arc::new(program), Arc::new(plan.names));
        Self(Arc::new(Loaded { program, names, externals, actions, origin: None }))
    }

    /// Keeps what a new grammar was made from, for the analysis.
    #[cfg(feature = "analysis")]
    pub(super) fn written_as(mut self, written: gll_analysis::Written) -> Self {
        Arc::get_mut(&mut self.0).expect("the grammar is new").origin = Some(Arc::new(written));
        self
    }

    /// The names of its rules, in the order written.
    pub fn rules(&self) -> impl Iterator<Item = &str> {
        self.0.names.rules.iter().filter(|rule| rule.kind == RuleKind::Named).map(|rule| &*rule.name)
    }

    /// A parser that starts from the rule `name`. Its value is the matched text.
    ///
    /// # Errors
    ///
    /// If the grammar has no such rule.
    pub fn rule(&self, name: &str) -> Result<Parser<Untyped<I>>, GrammarError>
    where
        Untyped<I>: Rule<Input = I>,
    {
        let Some(index) = self.rules().position(|rule| rule == name) else {
            let help = gll_compiler::nearest(name, self.rules()).map(|near| format!("did you mean `{near}`?"));
            return Err(GrammarError::unplaced(format!("the grammar has no rule `{}`", name.escape_debug()), help));
        };
        Ok(Parser::loaded(self.0.clone(), RuleId::new(index)))
    }
}

impl<I: ?Sized> Clone for Grammar<I> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<I: ?Sized> fmt::Debug for Grammar<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").field("rules", &self.rules().collect::<Vec<_>>()).finish_non_exhaustive()
    }
}
