//! One tree of any forest, and word of the others.

use alloc::vec::Vec;

use gll_runtime::event::Event;
use gll_runtime::names::Names;
use gll_runtime::sppf::{NodeId, Sppf};

use super::ambiguity::{describe, smallest_ambiguities};
use super::budget::{Budget, Limited};
use super::choices::Choices;
use super::pick;
use super::scene::Scene;
use super::spelling::spelt_out;
use super::unfold::next_tree;
use super::unpack::Unpacker;
use super::view::View;
use crate::error::Error;
use crate::input::Source;
use crate::limits::Limits;

/// The most ambiguities that get an error. Each costs a pass over the input, to find its line.
const MOST_TOLD: usize = 100;

/// The events of the first tree under `root`, which may hold stretches. Its smallest ambiguities go into `errors`.
pub(crate) fn first_tree(
    (sppf, root): (&Sppf, NodeId),
    names: &Names,
    limits: &Limits,
    source: Source<'_>,
    errors: &mut Vec<Error>,
) -> Limited<Vec<Event>> {
    if let Some(events) = events_since(sppf, root, names, 0) {
        return Ok(events);
    }
    let budget = &mut Budget::new(limits, sppf.memory());
    if pick::applies(sppf, root, names) {
        let spelt_out = spelt_out(sppf, names, source, budget)?;
        return pick::first_events(spelt_out.as_ref().unwrap_or(sppf), root, names, budget);
    }
    let view = View::new(sppf, root, names, source, budget)?;
    budget.store::<u8>(view.memory())?;
    let scene = Scene { view: &view, names, source };
    for vertex in smallest_ambiguities(scene, budget)?.into_iter().take(MOST_TOLD) {
        errors.push(describe(scene, vertex, budget)?);
    }
    Ok(next_tree(&view, names, &mut Choices::default(), budget)?.unwrap_or_default())
}

/// The events of the plainly only tree under `root` that were logged from the index `floor` on.
pub(crate) fn events_since(sppf: &Sppf, root: NodeId, names: &Names, floor: u32) -> Option<Vec<Event>> {
    let mut unpacker = Unpacker::default();
    unpacker.walk_back_to(floor, sppf, root, names).then(|| {
        let mut events = Vec::with_capacity(unpacker.runs.iter().map(ExactSizeIterator::len).sum());
        unpacker.runs.iter().for_each(|run| events.extend(&sppf.events[run.start as usize..run.end as usize]));
        events
    })
}
