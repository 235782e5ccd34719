//! The parser that users hold.

mod analysed;
mod buffers;
#[cfg(feature = "reparse")]
mod document;
mod matches;
mod recovered;
pub mod start;
#[cfg(feature = "syntax")]
mod syntax;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt;
use core::marker::PhantomData;

use gll_runtime::driver::Buffers;
use gll_runtime::engine::Program;
use gll_runtime::ids::RuleId;
use gll_runtime::names::Names;

use crate::error::Error;
use crate::forest::{Forest, SharedNames, Unpacker};
use crate::generated::Compiled;
use crate::limits::Limits;
use crate::session;
use crate::value::{Actions, Arena, Blueprint, Errand, OwnedRule, Rule};
pub use analysed::{Miss, Origin};
#[cfg(feature = "reparse")]
pub use document::{BadRange, Document};
pub use matches::{FindIter, Prefixes};
pub use recovered::Recovered;

/// A parser for one rule. It keeps its buffers from one input to the next, and outlives any input.
///
/// It can be used again after any error.
pub struct Parser<R: Rule> {
    grammar: Grammar<R>,
    rule: RuleId,
    limits: Limits,
    buffers: Buffers,
    last: buffers::Last,
    /// Stands in for another lexer's tokens.
    token_bytes: Vec<u8>,
    unpacker: Unpacker,
    scratch: Arena,
    marker: PhantomData<fn() -> R>,
}

/// A grammar that was made at run time.
pub struct Loaded<I: ?Sized> {
    /// Its interpreter.
    pub program: Arc<dyn Program>,
    /// Its names.
    pub names: Arc<Names>,
    /// Its `extern` tokens, by index.
    pub externals: Vec<Matcher<I>>,
    /// Its actions, if it has any.
    pub actions: Option<Arc<Actions>>,
    /// What the analysis needs to know of it, in a type of its own.
    pub origin: Option<Arc<dyn Any + Send + Sync>>,
}

/// From the input and a start to the end of a token.
pub type Matcher<I> = Arc<dyn Fn(&I, usize) -> Option<usize> + Send + Sync>;

enum Grammar<R: Rule> {
    Compiled(&'static Compiled),
    Loaded(Arc<Loaded<R::Input>>),
}

impl<R: Rule> Parser<R> {
    #[doc(hidden)]
    pub fn compiled(grammar: &'static Compiled, rule: RuleId) -> Self {
        Self::new(Grammar::Compiled(grammar), rule)
    }

    #[doc(hidden)]
    pub fn loaded(grammar: Arc<Loaded<R::Input>>, rule: RuleId) -> Self {
        Self::new(Grammar::Loaded(grammar), rule)
    }

    fn new(grammar: Grammar<R>, rule: RuleId) -> Self {
        Self {
            grammar,
            rule,
            limits: Limits::new(),
            buffers: Buffers::default(),
            last: buffers::Last::Nothing,
            token_bytes: Vec::new(),
            unpacker: Unpacker::default(),
            scratch: Arena::new(),
            marker: PhantomData,
        }
    }

    /// This parser, under other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The value of the input's one tree, built in `arena`.
    ///
    /// # Errors
    ///
    /// If the input has no tree or several, an action fails, or a limit is passed.
    pub fn parse_in<'a>(&mut self, input: &'a R::Input, arena: &'a Arena) -> Result<R::Value<'a>, Error> {
        if self.limits.are_default() {
            self.scratch.reset();
            let errand = Errand { rule: self.rule, input, source: R::SOURCE(&input), arena, scratch: &self.scratch };
            if let Some(value) = R::build_directly(errand) {
                self.last = buffers::Last::Nothing;
                return Ok(value);
            }
        }
        self.parse_then_build(input, arena)
    }

    fn parse_then_build<'a>(&mut self, input: &'a R::Input, arena: &'a Arena) -> Result<R::Value<'a>, Error> {
        let root = self.session(input, session::whole)?;
        let (names, actions, limits) = (self.grammar.names(), self.grammar.actions(), &self.limits);
        let derivation = self.unpacker.only_tree(self.buffers.sppf(), root, names, limits, R::SOURCE(&input))?;
        self.scratch.reset();
        R::build(Blueprint { derivation, input, arena, scratch: &self.scratch, names, actions, limits })
    }

    /// The value of the input's one tree, where that borrows nothing.
    ///
    /// # Errors
    ///
    /// As [`parse_in`](Self::parse_in).
    pub fn parse(&mut self, input: &R::Input) -> Result<R::Owned, Error>
    where
        R: OwnedRule,
    {
        self.parse_in(input, &Arena::new()).map(R::own)
    }

    /// All trees of the input.
    ///
    /// # Errors
    ///
    /// If the input has no tree, or a limit is passed.
    pub fn forest<'a>(&mut self, input: &'a R::Input) -> Result<Forest<'a, R>, Error> {
        let root = self.session(input, session::whole)?;
        Ok(Forest::new(self.take_parsed(root), input))
    }

    /// Whether the rule derives the input. It runs no action, and accepts ambiguous input.
    ///
    /// # Errors
    ///
    /// As [`forest`](Self::forest).
    pub fn recognize(&mut self, input: &R::Input) -> Result<(), Error> {
        self.session(input, session::whole).map(drop)
    }
}

impl<R: Rule> Grammar<R> {
    fn program(&self) -> &dyn Program {
        match self {
            Self::Compiled(compiled) => compiled.program,
            Self::Loaded(loaded) => &*loaded.program,
        }
    }

    fn names(&self) -> &Names {
        match self {
            Self::Compiled(compiled) => compiled.names,
            Self::Loaded(loaded) => &loaded.names,
        }
    }

    fn actions(&self) -> Option<&Actions> {
        match self {
            Self::Compiled(_) => None,
            Self::Loaded(loaded) => loaded.actions.as_deref(),
        }
    }

    fn shared_names(&self) -> SharedNames {
        match self {
            Self::Compiled(compiled) => SharedNames::Static(compiled.names),
            Self::Loaded(loaded) => SharedNames::Counted(loaded.names.clone(), loaded.actions.clone()),
        }
    }

    fn external(&self, index: u32, input: &R::Input, start: usize) -> Option<usize> {
        match self {
            Self::Compiled(_) => R::external(index, input, start),
            Self::Loaded(loaded) => loaded.externals[index as usize](input, start),
        }
    }
}

/// The clone has the same rule and limits, and buffers of its own.
impl<R: Rule> Clone for Parser<R> {
    fn clone(&self) -> Self {
        let grammar = match &self.grammar {
            Grammar::Compiled(compiled) => Grammar::Compiled(compiled),
            Grammar::Loaded(loaded) => Grammar::Loaded(loaded.clone()),
        };
        Self::new(grammar, self.rule).with_limits(self.limits.clone())
    }
}

impl<R: Rule> fmt::Debug for Parser<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = &self.grammar.names().rules[self.rule.index()].name;
        f.debug_struct("Parser").field("rule", rule).field("limits", &self.limits).finish_non_exhaustive()
    }
}
