//! The tree that a value is built from.

use core::ops::Range;

use gll_runtime::event::{Event, Step};

use crate::input::Span;

/// One tree: the events in each of `runs`, in order. None is a [`Step::Run`].
#[derive(Clone, Copy, Debug)]
pub struct Derivation<'e> {
    /// The events that `runs` index.
    pub events: &'e [Event],
    /// The stretches of `events` that make up the tree.
    pub runs: &'e [Range<u32>],
}

impl Derivation<'_> {
    /// The span of the tree's root.
    pub fn span(&self) -> Span {
        let runs = self.runs.iter().rev().map(|run| &self.events[run.start as usize..run.end as usize]);
        let mut steps = runs.flat_map(|run| run.iter().rev()).map(|event| event.step());
        let Some(Step::Reduce { start, .. }) = steps.next() else { return Span::default() };
        let end = steps.find_map(|step| if let Step::Token { end, .. } = step { Some(end) } else { None });
        Span::new(start, end.unwrap_or(start))
    }
}
