//! A grammar that is ready to parse with.

use std::path::Path;
use std::sync::Arc;
use std::vec::Vec;
use std::{fmt, format};

use gll_compiler::plan::Plan;
use gll_runtime::ids::RuleId;
use gll_runtime::names::{Actions, RuleKind};
use gll_runtime::parser::{Loaded, Matcher, Parser};
use gll_runtime::value::Rule;

use super::interpreter::Interpreter;
use super::{GrammarError, Loader, Untyped};

/// A grammar in the notation, loaded at run time. It ignores actions and types.
///
/// It is cheap to clone, and threads may share it. [`Loader`] has more ways to load one.
pub struct Grammar<I: ?Sized = str>(pub(super) Arc<Loaded<I>>);

impl Grammar {
    /// Loads a grammar of text. It reads no files, so `include` is an error.
    ///
    /// # Errors
    ///
    /// With every mistake in the grammar.
    pub fn new(text: &str) -> Result<Self, GrammarError> {
        Loader::new().load(text)
    }

    /// Loads a grammar of text from a UTF-8 file, with the files that it includes.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, and with every mistake in the grammar.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, GrammarError> {
        Loader::new().load_file(path)
    }
}

impl<I: ?Sized> Grammar<I> {
    pub(super) fn from_plan(plan: Plan, externals: Vec<Matcher<I>>, actions: Option<Arc<Actions>>) -> Self {
        let names = Arc::new(plan.names.clone());
        Self(Arc::new(Loaded { program: Arc::new(Interpreter::new(plan)), names, externals, actions }))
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
