//! The old tree on either side of what has been parsed again, as items. What lies wholly on one side is one item.

use alloc::vec::Vec;
use core::ops::Range;

use gll_runtime::ids::Pos;

use super::Edit;
use crate::syntax::entries::{Entries, Kind, Part};

/// The items up to the token that ends at `end`, and that token.
pub(super) fn before(old: &Entries, end: Pos) -> Vec<Part> {
    let Some(last) = (end as usize).checked_sub(1).map(|offset| old.leaf_at(offset)) else { return Vec::new() };
    let mut path: Vec<_> = old.ancestors(last).collect();
    path.reverse();
    let siblings = path.windows(2).map(|pair| pair[0] + 1..pair[1]).chain(core::iter::once(last..last + 1));
    siblings.flat_map(|range| kept(old, range, |start| start)).collect()
}

/// Adds to `items` those after the token that now ends at `end`.
pub(super) fn after(mut items: Vec<Part>, old: &Entries, edit: Edit, end: Pos) -> Vec<Part> {
    let mut child = old.leaf_at(edit.unmoved(end as usize) - 1);
    while let Some(parent) = old.parent(child) {
        let siblings = old.subtree(child).end..old.subtree(parent).end;
        items.extend(kept(old, siblings, |start| edit.moved(start as usize) as Pos));
        items.push(Part::new(old.0[parent].kind, Pos::MAX));
        child = parent;
    }
    items
}

/// An item for each subtree in `range`, at the start that it has `moved` to.
fn kept(old: &Entries, range: Range<usize>, moved: impl Fn(Pos) -> Pos) -> impl Iterator<Item = Part> {
    old.roots(range).filter_map(move |index| {
        let entry = old.0[index];
        // What has no width takes the start of what follows it.
        let start = if old.end(index, usize::MAX) == entry.start as usize { Pos::MAX } else { moved(entry.start) };
        match entry.kind {
            Kind::TextStart => None,
            kind if kind.is_hidden() => Some(Part::new(kind, Pos::MAX)),
            kind => Some(Part { size: entry.size, origin: index as u32, ..Part::new(kind, start) }),
        }
    })
}
