//! The graph-structured stack, and the two tables that a round shares work through.
//!
//! A node gets all of its edges in the round that makes it. So both tables hold one round's
//! entries only, and neither hashes: each is a vector, found through a hint that is checked
//! before it is believed.

use alloc::vec::Vec;

use hashbrown::HashMap;
use rustc_hash::FxBuildHasher;

use super::context::ContextId;
use super::sweep::Sweep;
use crate::automaton::{InstanceId, SlotId};
use crate::ids::Pos;
use crate::precedence::Levels;
use crate::sppf::NodeId;

crate::ids! {
    /// A node of the stack: one call of a rule, by any number of callers.
    GssId;
}

impl GssId {
    /// The bottom of every stack.
    pub const ROOT: Self = Self(0);
}

const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(crate) struct Gss {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// The calls of this round.
    calls: Vec<CallEntry>,
    /// By instance, its last entry in `calls`.
    last_call: Vec<u32>,
    /// The descriptors of this round.
    cells: Vec<Cell>,
    /// The nodes that [`Self::with_lead`] has made, by their first edges. An entry may be out of date.
    copies: HashMap<(u32, Levels), GssId, FxBuildHasher>,
    /// How many nodes and edges have been swept away.
    swept: [u64; 2],
    /// The entries below these belong to parses that are waiting for a lookahead.
    floor: Floor,
}

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub start: Pos,
    pub limit: Levels,
    /// That of its callers, until its first label has changed it.
    pub context: ContextId,
    /// See [`Relay`](crate::precedence::Relay).
    pub lead: Levels,
    /// The match of an empty callee, kept for the callers that come after it has returned.
    pub empty_match: NodeId,
    /// The last thing that was asked of its callers.
    pub last_verdict: u32,
    callers: u32,
    first_edge: u32,
    last_cell: u32,
}

/// A caller.
#[derive(Clone, Copy)]
pub struct Caller {
    /// Its own call.
    pub gss: GssId,
    /// Where it goes on, [by](SlotId::by) the callee's exit.
    pub slot: SlotId,
    /// What it had taken before the call.
    pub left: NodeId,
    /// What its last child left open, which has to outlast an empty callee.
    pub open: Levels,
}

#[derive(Clone, Copy)]
struct Edge {
    caller: Caller,
    next: u32,
}

/// A place in the list of a node's callers. It holds no borrow, so the forest may grow meanwhile.
#[derive(Clone, Copy)]
pub(crate) struct Callers(u32);

#[derive(Clone, Copy)]
struct CallEntry {
    instance: InstanceId,
    context: ContextId,
    gss: GssId,
    previous: u32,
}

#[derive(Clone, Copy)]
struct Cell {
    open: Levels,
    gss: GssId,
    slot: SlotId,
    node: NodeId,
    previous: u32,
}

#[derive(Clone, Copy, Default)]
struct Floor {
    calls: usize,
    cells: usize,
}

/// A state to come back to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    nodes: usize,
    edges: usize,
    floor: Floor,
}

impl Gss {
    /// Leaves only the root.
    pub fn reset(&mut self) {
        (self.floor, self.swept) = (Floor::default(), [0; 2]);
        self.end_round();
        self.nodes.clear();
        self.edges.clear();
        if !self.copies.is_empty() {
            self.copies = HashMap::default();
        }
        self.add_node(0, Levels::ZERO, ContextId::ROOT);
    }

    #[inline]
    pub fn node(&mut self, gss: GssId) -> &mut Node {
        &mut self.nodes[gss.index()]
    }

    pub fn start(&self, gss: GssId) -> Pos {
        self.nodes[gss.index()].start
    }

    #[inline]
    pub fn context(&self, gss: GssId) -> ContextId {
        self.nodes[gss.index()].context
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Makes a node that no later call can share.
    #[inline]
    pub fn add_node(&mut self, start: Pos, limit: Levels, context: ContextId) -> GssId {
        self.nodes.push(Node {
            start,
            limit,
            context,
            lead: Levels::ZERO,
            empty_match: NodeId::NONE,
            last_verdict: NONE,
            callers: 0,
            first_edge: NONE,
            last_cell: NONE,
        });
        GssId::new(self.nodes.len() - 1)
    }

    /// The node that is `gss`, whose round is over, but for its `lead`.
    #[cold]
    pub fn with_lead(&mut self, gss: GssId, lead: Levels) -> GssId {
        let node = self.nodes[gss.index()];
        self.copies.insert((node.first_edge, node.lead), gss);
        let known = self.copies.entry((node.first_edge, lead)).or_insert(gss);
        if self.nodes.get(known.index()).is_none_or(|it| (it.first_edge, it.lead) != (node.first_edge, lead)) {
            *known = GssId::new(self.nodes.len());
            self.nodes.push(Node { lead, last_cell: NONE, ..node });
        }
        *known
    }

    /// The node of this round's call with these arguments, and whether it is new.
    #[inline]
    pub fn call(&mut self, instance: InstanceId, start: Pos, limit: Levels, context: ContextId) -> (GssId, bool) {
        if self.last_call.len() <= instance.index() {
            self.last_call.resize(instance.index() + 1, NONE);
        }
        let last = self.last_call[instance.index()];
        let mut index = last;
        while index != NONE && index as usize >= self.floor.calls {
            let entry = self.calls[index as usize];
            let node = &self.nodes[entry.gss.index()];
            if node.start == start && node.limit == limit && entry.context == context {
                return (entry.gss, false);
            }
            index = entry.previous;
        }
        let gss = self.add_node(start, limit, context);
        self.last_call[instance.index()] = self.calls.len() as u32;
        self.calls.push(CallEntry { instance, context, gss, previous: last });
        (gss, true)
    }

    /// Gives `callee` one more caller, and counts them.
    #[inline]
    pub fn add_caller(&mut self, callee: GssId, caller: Caller) -> u32 {
        let node = &mut self.nodes[callee.index()];
        self.edges.push(Edge { caller, next: core::mem::replace(&mut node.first_edge, self.edges.len() as u32) });
        node.callers += 1;
        node.callers
    }

    /// Leaves `callee` only the `kept` of its callers.
    pub fn keep_callers(&mut self, callee: GssId, kept: &[Caller]) {
        let mut link = self.nodes[callee.index()].first_edge;
        for (index, &caller) in kept.iter().enumerate() {
            let edge = &mut self.edges[link as usize];
            (link, edge.caller) = (edge.next, caller);
            edge.next = if index + 1 == kept.len() { NONE } else { link };
        }
    }

    #[inline]
    pub fn callers(&self, gss: GssId) -> Callers {
        Callers(self.nodes[gss.index()].first_edge)
    }

    #[inline]
    pub fn next_caller(&self, callers: &mut Callers) -> Option<Caller> {
        let edge = self.edges.get(callers.0 as usize)?;
        callers.0 = edge.next;
        Some(edge.caller)
    }

    pub fn each_caller(&self, gss: GssId) -> impl Iterator<Item = Caller> {
        self.each_edge(gss).map(|(_, caller)| caller)
    }

    /// The callers, each with the index of its edge.
    pub fn each_edge(&self, gss: GssId) -> impl Iterator<Item = (u32, Caller)> {
        let mut callers = self.callers(gss);
        core::iter::from_fn(move || Some((callers.0, self.next_caller(&mut callers)?)))
    }

    #[inline]
    pub fn only_caller(&self, gss: GssId) -> Option<Caller> {
        self.edges.get(self.callers(gss).0 as usize).filter(|edge| edge.next == NONE).map(|edge| edge.caller)
    }

    /// The forest node of this round's descriptor with this key. If there is none, it is to be `fresh`.
    #[inline(always)]
    pub fn descriptor(&mut self, gss: GssId, slot: SlotId, open: Levels, fresh: NodeId) -> Option<NodeId> {
        let node = &mut self.nodes[gss.index()];
        // A hint left by an earlier round points past the end, or at another node's cell.
        let current = node.last_cell as usize >= self.floor.cells
            && self.cells.get(node.last_cell as usize).is_some_and(|cell| cell.gss == gss);
        let previous = if current { node.last_cell } else { NONE };
        let mut index = previous;
        while let Some(cell) = self.cells.get(index as usize) {
            if cell.slot == slot && cell.open == open {
                return Some(cell.node);
            }
            index = cell.previous;
        }
        node.last_cell = self.cells.len() as u32;
        self.cells.push(Cell { open, gss, slot, node: fresh, previous });
        None
    }

    /// Forgets the round's calls and descriptors.
    #[inline]
    pub fn end_round(&mut self) {
        self.cells.truncate(self.floor.cells);
        for entry in self.calls.drain(self.floor.calls..).rev() {
            self.last_call[entry.instance.index()] = entry.previous;
        }
    }

    /// Sets the round under way aside, until [`Self::rewind`].
    pub fn mark(&mut self) -> Mark {
        let floor = Floor { calls: self.calls.len(), cells: self.cells.len() };
        Mark { nodes: self.nodes.len(), edges: self.edges.len(), floor: core::mem::replace(&mut self.floor, floor) }
    }

    /// Forgets all that came after `mark`.
    pub fn rewind(&mut self, mark: Mark) {
        self.end_round();
        self.floor = mark.floor;
        self.nodes.truncate(mark.nodes);
        self.edges.truncate(mark.edges);
    }

    /// How many nodes and edges there are.
    pub fn extent(&self) -> [u32; 2] {
        [self.nodes.len() as u32, self.edges.len() as u32]
    }

    /// Forgets those that came after that. No round is under way.
    pub fn truncate(&mut self, [nodes, edges]: [u32; 2]) {
        self.nodes.truncate(nodes as usize);
        self.edges.truncate(edges as usize);
    }

    /// Whether some nodes share their edges.
    pub fn has_copies(&self) -> bool {
        !self.copies.is_empty()
    }

    /// Leaves the nodes and edges that are kept. No round is under way, so `empty_match` is not read again, and
    /// `last_cell` is a hint that is checked.
    pub(super) fn sweep(&mut self, nodes: &Sweep, edges: &Sweep, forest: &Sweep) {
        let before = self.extent();
        nodes.apply(&mut self.nodes, |node| Node { first_edge: edges.moved(node.first_edge), ..node });
        edges.apply(&mut self.edges, |Edge { caller, next }| {
            let (gss, left) = (GssId(nodes.moved(caller.gss.0)), NodeId(forest.moved(caller.left.0)));
            Edge { caller: Caller { gss, left, ..caller }, next: edges.moved(next) }
        });
        self.swept = [0, 1].map(|kind| self.swept[kind] + u64::from(before[kind] - self.extent()[kind]));
    }

    /// The numbers of nodes and edges that were made, the root aside.
    pub fn size(&self) -> (u64, u64) {
        (self.nodes.len().saturating_sub(1) as u64 + self.swept[0], self.edges.len() as u64 + self.swept[1])
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.nodes[..])
            + size_of_val(&self.edges[..])
            + self.copies.allocation_size()
            + size_of_val(&self.cells[..])
            + size_of_val(&self.calls[..])
    }
}
