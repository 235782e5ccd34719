//! From a tree's events to its typed value.

mod action;
mod builder;
mod derivation;
mod direct;
mod pattern;
mod stack;

use alloc::vec::Vec;

use gll_runtime::ids::Pos;
use gll_runtime::names::Names;

use crate::error::Error;
use crate::generated::Notation;
use crate::input::{AsSource, Input, Source};
use crate::limits::Limits;
pub use action::{Attempt, Failure, InArena, Settle, in_arena};
pub use builder::{Builder, Cover, Reducer};
pub use derivation::Derivation;
pub use direct::{DirectProgram, Errand};
pub use pattern::{SeenAs, seen_as};
pub use stack::Stack;

/// Where typed trees live. Reset it to use its memory again.
pub type Arena = bumpalo::Bump;

/// What a run-time grammar builds values with. Only its own `Rule::build` knows the type.
pub type Actions = dyn core::any::Any + Send + Sync;

/// A rule that parsing can start from. `grammar!` implements it for each rule's type.
pub trait Rule {
    /// What the grammar parses.
    type Input: Input + ?Sized;

    /// The value of a match.
    type Value<'a>
    where
        Self::Input: 'a;

    #[doc(hidden)]
    const SOURCE: AsSource<Self::Input>;

    /// The text of its `grammar!`, which is kept only for the feature `analysis`.
    #[doc(hidden)]
    const NOTATION: Option<&'static Notation> = None;

    /// The input as the lexer sees it. Another lexer's tokens fill `buffer` with one
    /// [`token_byte`](gll_runtime::lexer::token_byte) each.
    #[doc(hidden)]
    fn bytes<'s>(input: &'s Self::Input, buffer: &'s mut Vec<u8>) -> &'s [u8];

    /// Runs the `extern` matcher or token pattern of this index at `start`, to its end.
    #[doc(hidden)]
    fn external(index: u32, input: &Self::Input, start: usize) -> Option<usize>;

    /// Builds the value of one tree, running its actions.
    #[doc(hidden)]
    fn build<'a>(tree: Blueprint<'_, 'a, Self::Input>) -> Result<Self::Value<'a>, Error>;

    /// Builds the value while it parses, if the grammar and the input allow that.
    #[doc(hidden)]
    #[inline(always)]
    fn build_directly<'a>(_: Errand<'_, 'a, Self::Input>) -> Option<Self::Value<'a>> {
        None
    }
}

/// A [`Rule`] whose value borrows nothing, so that parsing it needs no [`Arena`].
pub trait OwnedRule: Rule {
    /// The value of a match.
    type Owned;

    #[doc(hidden)]
    fn own<'a>(value: Self::Value<'a>) -> Self::Owned
    where
        Self::Input: 'a;
}

/// All that [`Rule::build`] works from.
pub struct Blueprint<'t, 'a, I: ?Sized> {
    /// The tree, which is one match of the rule.
    pub derivation: Derivation<'t>,
    /// The input that the tree's positions index.
    pub input: &'a I,
    /// Where the value lives.
    pub arena: &'a Arena,
    /// Where the builder's stacks live. A parser keeps it, so that they cost no allocation.
    pub scratch: &'t Arena,
    /// The grammar's names, which tell hidden rules from named ones.
    pub names: &'t Names,
    /// The grammar's actions, if they were put together at run time.
    pub actions: Option<&'t Actions>,
    /// The parser's limits.
    pub limits: &'t Limits,
}

impl<'t, I: ?Sized> Blueprint<'t, '_, I> {
    /// The tree with its stretches spelt out. `source` is the input.
    #[inline]
    pub fn spelt_out(&self, source: Source<'_>) -> Derivation<'t> {
        if self.names.stretches.all.is_empty() {
            return self.derivation;
        }
        self.derivation.spelt_out(&self.names.stretches, source.bytes(), self.scratch)
    }

    /// From the tree's first token to the last that has an event.
    pub(crate) fn extent(&self) -> (Pos, Pos) {
        let span = self.derivation.span();
        (span.start as Pos, span.end.max(span.start) as Pos)
    }
}
