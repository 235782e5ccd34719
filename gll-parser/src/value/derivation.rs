//! The tree that a value is built from.

use core::ops::Range;

use gll_runtime::event::{Event, Step};
use gll_runtime::stretch::Stretches;

use super::Arena;
use crate::input::Span;

/// One tree: the events in each of `runs`, in order. None is a [`Step::Run`], though some may be stretches.
#[derive(Clone, Copy, Debug)]
pub struct Derivation<'e> {
    /// The events that `runs` index.
    pub events: &'e [Event],
    /// The stretches of `events` that make up the tree.
    pub runs: &'e [Range<u32>],
}

impl<'e> Derivation<'e> {
    pub(super) fn spelt_out(self, stretches: &Stretches, input: &[u8], scratch: &'e Arena) -> Self {
        let all = || self.runs.iter().flat_map(|run| &self.events[run.start as usize..run.end as usize]);
        if !all().any(|event| matches!(event.step(), Step::Stretch { .. })) {
            return self;
        }
        let mut events = bumpalo::collections::Vec::new_in(scratch);
        all().for_each(|&event| stretches.spell_out(event, input, events.len() as u32, |event| events.push(event)));
        Self { runs: core::slice::from_ref(scratch.alloc(0..events.len() as u32)), events: events.into_bump_slice() }
    }

    /// The span of the tree's root.
    pub fn span(&self) -> Span {
        let runs = self.runs.iter().rev().map(|run| &self.events[run.start as usize..run.end as usize]);
        let mut steps = runs.flat_map(|run| run.iter().rev()).map(|event| event.step());
        let Some(Step::Reduce { start, .. }) = steps.next() else { return Span::default() };
        let end = steps.find_map(|step| {
            if let Step::Token { end, .. } | Step::Stretch { end, .. } = step { Some(end) } else { None }
        });
        Span::new(start, end.unwrap_or(start))
    }
}
