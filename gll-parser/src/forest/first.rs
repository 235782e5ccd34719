//! One tree of any forest, and word of the others.

use alloc::vec::Vec;

use gll_runtime::event::Event;
use gll_runtime::names::Names;
use gll_runtime::sppf::{NodeId, Sppf};

use super::ambiguity::{describe, smallest_ambiguities};
use super::budget::Limited;
use super::search::search;
use super::unpack::Unpacker;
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
    search((sppf, root), names, limits, source, &mut |scene, budget| {
        for vertex in smallest_ambiguities(scene, budget)?.into_iter().take(MOST_TOLD) {
            errors.push(describe(scene, vertex, budget)?);
        }
        Ok(true)
    })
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
