//! The span of a forest, read off its right edge.

use alloc::vec;

use gll_runtime::event::{Event, Step};
use gll_runtime::sppf::{Item, NodeId, Packed, Sppf};

use crate::input::Span;

/// From the first token under `root` to the last. A search asks this of every match, so it builds no view.
pub(super) fn root_span(sppf: &Sppf, root: NodeId) -> Span {
    sppf.packed_nodes(root).map(|packed| match_span(sppf, packed)).reduce(Span::hull).unwrap_or_default()
}

fn match_span(sppf: &Sppf, whole: Packed) -> Span {
    let first_packed = |node: NodeId| sppf.packed_nodes(node).next();
    let mut start = None;
    let mut pending = vec![whole];
    while let Some(packed) = pending.pop() {
        let index = match packed.right.item() {
            Item::Event(index) => index,
            Item::Node(child) => {
                pending.extend([packed.left, child].into_iter().filter_map(first_packed));
                continue;
            }
        };
        let mut left = packed.left;
        for at in sppf.events_of(index).rev() {
            match sppf.events[at as usize].step() {
                Step::Token { end, .. } | Step::Stretch { end, .. } => return Span::new(start.unwrap_or(end), end),
                Step::Reduce { start: own, empty, first, .. } => {
                    start = start.or(Some(own));
                    if empty && first == Event::WHOLE {
                        left = NodeId::NONE;
                    }
                }
                Step::Mark(_) | Step::Run { .. } => {}
            }
        }
        pending.extend(first_packed(left));
    }
    start.map_or_else(Span::default, |start| Span::new(start, start))
}
