//! Children before parents: Tarjan's strongly connected components, without recursion.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::graph::{Graph, VertexId};
use crate::forest::budget::{Budget, Limited};

/// The vertices that some roots reach, each after all that it leads to, cycles apart.
pub(in crate::forest) struct Order {
    pub vertices: Vec<VertexId>,
    /// The parts of `vertices` that lie on cycles. In each, the first to be reached comes last.
    cycles: Vec<Range<usize>>,
}

const UNSEEN: u32 = 0;
const DONE: u32 = u32::MAX;

struct Frame {
    vertex: VertexId,
    /// Twice the edge to look at next, plus one for its child.
    cursor: u32,
    /// The vertex's place on the stack of open vertices, from 1.
    depth: u32,
}

impl Order {
    /// The order of all that the top reaches.
    pub fn of(graph: &Graph, budget: &mut Budget<'_>) -> Limited<Self> {
        Self::from_roots(graph, &[graph.top], |_| true, budget)
    }

    /// The order of what `roots` reach through the children that `follow` accepts.
    pub fn from_roots(
        graph: &Graph,
        roots: &[VertexId],
        follow: impl Fn(VertexId) -> bool,
        budget: &mut Budget<'_>,
    ) -> Limited<Self> {
        budget.store::<(u32, VertexId)>(graph.vertices.len())?;
        let mut order = Self { vertices: vec![VertexId::START], cycles: Vec::new() };
        let mut lowest = vec![UNSEEN; graph.vertices.len()];
        lowest[VertexId::START.index()] = DONE;
        let (mut open, mut frames) = (Vec::new(), Vec::<Frame>::new());
        let mut roots = roots.iter();
        loop {
            let next = match frames.last_mut() {
                None => match roots.next() {
                    Some(&root) => Some(root),
                    None => return Ok(order),
                },
                Some(frame) => frame.next_unseen(graph, &follow, &mut lowest),
            };
            match next {
                Some(vertex) if lowest[vertex.index()] == UNSEEN => {
                    budget.step(graph.edges(vertex).len())?;
                    open.push(vertex);
                    lowest[vertex.index()] = open.len() as u32;
                    frames.push(Frame { vertex, cursor: 0, depth: open.len() as u32 });
                }
                Some(_) => {}
                None => {
                    if let Some(frame) = frames.pop().filter(|frame| lowest[frame.vertex.index()] == frame.depth) {
                        order.close(&mut open, frame.depth as usize - 1, &mut lowest);
                    }
                }
            }
        }
    }

    fn close(&mut self, open: &mut Vec<VertexId>, from: usize, lowest: &mut [u32]) {
        let first = self.vertices.len();
        for vertex in open.drain(from..).rev() {
            lowest[vertex.index()] = DONE;
            self.vertices.push(vertex);
        }
        // A cycle holds a match and a prefix, so one vertex alone is on none.
        if self.vertices.len() - first > 1 {
            self.cycles.push(first..self.vertices.len());
        }
    }

    pub fn is_cyclic(&self) -> bool {
        !self.cycles.is_empty()
    }

    /// The vertices in order, with those that reach one another together.
    pub fn components(&self) -> impl Iterator<Item = &[VertexId]> {
        let mut cycles = self.cycles.iter().peekable();
        let mut at = 0;
        core::iter::from_fn(move || {
            let range = cycles.next_if(|cycle| cycle.start == at).cloned().unwrap_or(at..at + 1);
            at = range.end;
            self.vertices.get(range)
        })
    }

    /// The vertices that lie on cycles.
    pub fn on_cycles(&self) -> impl Iterator<Item = VertexId> {
        self.cycles.iter().flat_map(|cycle| self.vertices[cycle.clone()].iter().copied())
    }
}

impl Frame {
    /// Stops at an unseen target, and so looks at it again once it has been searched.
    fn next_unseen(
        &mut self,
        graph: &Graph,
        follow: impl Fn(VertexId) -> bool,
        lowest: &mut [u32],
    ) -> Option<VertexId> {
        let edges = graph.edges(self.vertex);
        while let Some(edge) = edges.get(self.cursor as usize / 2) {
            let target = if self.cursor.is_multiple_of(2) {
                Some(edge.left)
            } else {
                edge.child().filter(|&child| follow(child))
            };
            if let Some(target) = target {
                if lowest[target.index()] == UNSEEN {
                    return Some(target);
                }
                lowest[self.vertex.index()] = lowest[self.vertex.index()].min(lowest[target.index()]);
            }
            self.cursor += 1;
        }
        None
    }
}
