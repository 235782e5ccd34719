//! A forest with its [stretches](gll_runtime::stretch) spelt out, for all that reads it symbol by symbol.

use alloc::vec::Vec;

use gll_runtime::event::{Event, Step};
use gll_runtime::names::Names;
use gll_runtime::sppf::{Item, Packed, Right, Sppf};

use super::budget::{Budget, Limited};
use crate::input::Source;

/// The same nodes over plain events, unless `sppf` has no stretch.
pub(super) fn spelt_out(
    sppf: &Sppf,
    names: &Names,
    source: Source<'_>,
    budget: &mut Budget<'_>,
) -> Limited<Option<Sppf>> {
    let is_stretch = |event: &Event| matches!(event.step(), Step::Stretch { .. });
    if names.stretches.all.is_empty() || !sppf.events.iter().any(is_stretch) {
        return Ok(None);
    }
    budget.store::<(u32, Event)>(sppf.events.len())?;
    budget.store::<Packed>(sppf.packed.len())?;
    let longest_item = names.stretches.items.iter().map(|item| (item.1 - item.0) as usize).max().unwrap_or(0);
    // By event, where it begins in the new forest. An event names only those before it.
    let (mut events, mut moved) = (Vec::new(), Vec::with_capacity(sppf.events.len()));
    for event in &sppf.events {
        let before = events.len();
        moved.push(before as u32);
        let event = match event.step() {
            Step::Run { from, to } => Event::new(Step::Run { from: moved[from as usize], to: moved[to as usize] }),
            Step::Stretch { start, end, .. } => {
                budget.store::<Event>((end - start) as usize * longest_item)?;
                *event
            }
            _ => event.with_first(|first| moved.get(first as usize).copied().unwrap_or(Event::WHOLE)),
        };
        names.stretches.spell_out(event, source.bytes(), before as u32, |event| events.push(event));
        budget.step(events.len() - before)?;
    }
    let packed = sppf.packed.iter().map(|&packed| match packed.right.item() {
        Item::Event(index) => Packed { right: Right::new(Item::Event(moved[index as usize])), ..packed },
        Item::Node(_) => packed,
    });
    Ok(Some(Sppf { packed: packed.collect(), events }))
}
