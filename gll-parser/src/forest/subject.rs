//! What a forest and a tree both are: a parse and its input.

use alloc::boxed::Box;

use once_cell::race::OnceBox;

use super::budget::{Budget, Limited};
use super::parsed::Parsed;
use super::scene::Scene;
use super::unpack::Unpacker;
use super::view::View;
use crate::error::Error;
use crate::input::Span;
use crate::input::{AsSource, Source};
use crate::value::{Arena, Blueprint, Rule};

pub(super) struct Subject<'a, I: ?Sized> {
    pub parsed: Parsed,
    pub input: &'a I,
    as_source: AsSource<I>,
    view: OnceBox<View>,
}

impl<'a, I: ?Sized> Subject<'a, I> {
    pub fn new(parsed: Parsed, input: &'a I, as_source: AsSource<I>) -> Self {
        Self { parsed, input, as_source, view: OnceBox::new() }
    }

    pub fn source(&self) -> Source<'_> {
        (self.as_source)(&self.input)
    }

    /// The view, which the first call builds.
    pub fn scene_within(&self, budget: &mut Budget<'_>) -> Limited<Scene<'_>> {
        let Parsed { sppf, root, names, .. } = &self.parsed;
        let view = self.view.get_or_try_init(|| View::new(sppf, *root, names, self.source(), budget).map(Box::new))?;
        budget.store::<u8>(view.memory())?;
        Ok(Scene { view, names, source: self.source() })
    }

    /// The view, whatever the limits.
    pub fn scene(&self) -> Scene<'_> {
        Budget::unlimited(|budget| self.scene_within(budget))
    }

    /// The view, for a node or a token. There is none of those until it has been built.
    #[inline]
    pub fn built_view(&self) -> &View {
        self.view.get().expect("nodes are made from the view")
    }

    /// Does `work` within the parser's limits.
    pub fn limited<T>(&self, work: impl FnOnce(&mut Budget<'_>) -> Limited<T>) -> Result<T, Error> {
        work(&mut Budget::new(&self.parsed.limits, self.parsed.sppf.memory()))
            .map_err(|exceeded| Error::limit(self.source(), Span::default(), exceeded))
    }

    /// The value of the one tree.
    pub fn value_in<R: Rule<Input = I>>(&self, arena: &'a Arena) -> Result<R::Value<'a>, Error> {
        let Parsed { sppf, root, names, limits, .. } = &self.parsed;
        let mut unpacker = Unpacker::default();
        let derivation = unpacker.only_tree(sppf, *root, names, limits, self.source())?;
        let (input, actions) = (self.input, names.actions());
        R::build(Blueprint { derivation, input, arena, scratch: &Arena::new(), names, actions, limits })
    }
}

impl<I: ?Sized> Clone for Subject<'_, I> {
    fn clone(&self) -> Self {
        Self::new(self.parsed.clone(), self.input, self.as_source)
    }
}
