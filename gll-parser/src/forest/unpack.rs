//! Reading the parser's own forest, where that plainly has one tree.

use alloc::vec::Vec;
use core::ops::Range;

use gll_runtime::event::Event;
use gll_runtime::names::Names;
use gll_runtime::sppf::{Item, NodeId, Packed, Sppf};

/// Reads trees off forests. A parser keeps one, so that this costs no allocation.
#[derive(Default)]
pub(crate) struct Unpacker {
    pub(super) runs: Vec<Range<u32>>,
    /// What lies to the left of the matches being read.
    lefts: Vec<NodeId>,
    /// The tree, where the parser's own events will not do.
    pub(super) events: Vec<Event>,
}

impl Unpacker {
    /// Gathers the runs of the one tree. It gives up at any choice that `/` does not plainly settle.
    pub(super) fn walk(&mut self, sppf: &Sppf, root: NodeId, names: &Names) -> bool {
        self.walk_back_to(0, sppf, root, names)
    }

    /// The same, for the part of the tree that follows all its events below the index `floor`.
    #[inline]
    pub(super) fn walk_back_to(&mut self, floor: u32, sppf: &Sppf, root: NodeId, names: &Names) -> bool {
        let Self { runs, lefts, .. } = self;
        runs.clear();
        lefts.clear();
        // Only empty matches are passed twice. A walk much longer than the forest is going round a
        // cycle, or through a tree so large that the limits should have their say.
        let mut fuel = sppf.packed.len().saturating_mul(4).saturating_add(256);
        let mut run = 0..0;
        let mut node = root;
        loop {
            let Some(less) = fuel.checked_sub(1) else { return false };
            fuel = less;
            let Some(packed) = plain_choice(sppf, node, root, names) else { return false };
            node = match packed.right.item() {
                Item::Node(child) => {
                    if packed.left != NodeId::NONE {
                        lefts.push(packed.left);
                    }
                    child
                }
                Item::Event(index) => {
                    let events = sppf.events_of(index);
                    if index < floor {
                        break;
                    } else if events.end == run.start {
                        run.start = events.start;
                    } else if run.is_empty() {
                        run = events;
                    } else {
                        runs.push(core::mem::replace(&mut run, events));
                    }
                    if packed.left != NodeId::NONE {
                        packed.left
                    } else if let Some(left) = lefts.pop() {
                        left
                    } else {
                        break;
                    }
                }
            };
        }
        runs.push(run);
        runs.reverse();
        true
    }
}

/// The only packed node of `node`, or the one that `/` plainly leaves.
#[inline(always)]
pub(super) fn plain_choice(sppf: &Sppf, node: NodeId, root: NodeId, names: &Names) -> Option<Packed> {
    let packed = sppf.packed[node.index()];
    if packed.next == NodeId::NONE {
        return Some(packed);
    }
    // The root's matches may differ in span, and then neither removes the other.
    // Nor does a match that goes round a cycle remove any.
    preferred(sppf, node, names).filter(|_| node != root && !names.may_cut_cycles)
}

/// The packed node of `node` whose alternative removes all the others.
#[inline(never)]
fn preferred(sppf: &Sppf, node: NodeId, names: &Names) -> Option<Packed> {
    let mut matches = sppf.packed_nodes(node).map(|packed| Some((sppf.closed_alt(packed)?, packed)));
    let mut best = matches.next()??;
    let mut tied = false;
    for other in matches {
        let other = other?;
        if names.prefers(other.0, best.0) {
            (best, tied) = (other, false);
        } else if other.0 == best.0 {
            tied = true;
        } else if !names.prefers(best.0, other.0) {
            return None;
        }
    }
    (!tied).then_some(best.1)
}
