//! Counting trees.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use gll_runtime::sppf::{Item, NodeId, Sppf};

use super::budget::{Budget, Limited};
use super::view::{VertexId, View};

/// How many trees a forest has. It displays as `42`, `huge` or `infinite`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Count {
    /// Exactly this many.
    Finite(u128),
    /// Finitely many, but more than `u128::MAX`. [`Forest::fold`](super::Forest::fold) can count them.
    Huge,
    /// A rule derives itself over the same text.
    Infinite,
}

impl Count {
    pub(super) const ONE: Self = Self::Finite(1);

    /// `self + left * right`.
    #[inline]
    fn add_product(self, left: Self, right: Self) -> Self {
        let (Self::Finite(sum), Self::Finite(left), Self::Finite(right)) = (self, left, right) else {
            return Self::Huge;
        };
        left.checked_mul(right).and_then(|product| product.checked_add(sum)).map_or(Self::Huge, Self::Finite)
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(f),
            Self::Huge => f.pad("huge"),
            Self::Infinite => f.pad("infinite"),
        }
    }
}

/// Counts the trees of the parser's own forest, to which `/` has not been applied.
pub(super) fn count_unfiltered(sppf: &Sppf, root: NodeId, budget: &mut Budget<'_>) -> Limited<Count> {
    // Most packed nodes are not nodes and most nodes have one tree, so a slot holds an index into `counts`.
    const UNSEEN: u32 = 0;
    const OPEN: u32 = 1;
    const ONE: u32 = 2;
    struct Frame {
        node: NodeId,
        next: NodeId,
        sum: Count,
    }

    budget.store::<u32>(sppf.packed.len())?;
    let mut slots = vec![UNSEEN; sppf.packed.len()];
    let mut counts = vec![Count::ONE; ONE as usize + 1];
    let mut frames = Vec::new();
    let mut deepest = 0;
    let mut frame = Frame { node: root, next: root, sum: Count::Finite(0) };
    slots[root.index()] = OPEN;
    loop {
        budget.step(1)?;
        if frame.next == NodeId::NONE {
            let Some(parent) = frames.pop() else { return Ok(frame.sum) };
            slots[frame.node.index()] = if frame.sum == Count::ONE {
                ONE
            } else {
                budget.store::<Count>(1)?;
                counts.push(frame.sum);
                counts.len() as u32 - 1
            };
            frame = parent;
            continue;
        }
        let packed = sppf.packed[frame.next.index()];
        let child = if let Item::Node(child) = packed.right.item() { child } else { NodeId::NONE };
        let slot = |node: NodeId| if node == NodeId::NONE { ONE } else { slots[node.index()] };
        let unseen = match (slot(packed.left), slot(child)) {
            (OPEN, _) | (_, OPEN) => return Ok(Count::Infinite),
            (UNSEEN, _) => packed.left,
            (_, UNSEEN) => child,
            (left, right) => {
                frame.sum = frame.sum.add_product(counts[left as usize], counts[right as usize]);
                frame.next = packed.next;
                continue;
            }
        };
        slots[unseen.index()] = OPEN;
        frames.push(core::mem::replace(&mut frame, Frame { node: unseen, next: unseen, sum: Count::Finite(0) }));
        if frames.len() > deepest {
            deepest += 1;
            budget.store::<Frame>(1)?;
        }
    }
}

/// Counts the trees of a view.
pub(super) fn count_view(view: &View, budget: &mut Budget<'_>) -> Limited<Count> {
    if view.is_cyclic {
        return Ok(Count::Infinite);
    }
    let graph = &view.graph;
    budget.store::<Count>(graph.vertices.len())?;
    let mut counts = vec![Count::ONE; graph.vertices.len()];
    for &vertex in view.order().vertices.iter().filter(|&&vertex| vertex != VertexId::START) {
        budget.step(graph.edges(vertex).len())?;
        counts[vertex.index()] = graph.edges(vertex).iter().fold(Count::Finite(0), |sum, edge| {
            sum.add_product(counts[edge.left.index()], counts[edge.child().unwrap_or(VertexId::START).index()])
        });
    }
    Ok(counts[graph.top.index()])
}
