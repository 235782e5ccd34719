//! The binarized shared packed parse forest, as the parser writes it.
//!
//! A node stands for a set of [event](crate::event) sequences. Each of its packed nodes adds the
//! sequences `left · right`, where `left` is the node of what the same match took before, and
//! `right` is one event, a run of events, or the node of a rule that was called.
//!
//! - Every tree of the parse is exactly one choice of packed nodes.
//! - All sequences of a node end at one position, and all its matches start at one. Only the
//!   root, whose sequences are each one match of the start rule, may mix spans.
//! - A `Reduce` closes everything to its left. A left-recursive rule runs as a loop, so a node that
//!   ends in a `Reduce` may be a `left`: the closed match is then the first child of the next.
//! - One rule over one span may have many nodes. Precedence splits them by what they may be an
//!   operand of, and the plain stack shares nothing.
//! - Nodes that the root does not reach are left over from threads that died.

use alloc::vec::Vec;
use core::ops::Range;

use crate::event::{Event, Step};
use crate::ids::AltId;

crate::ids! {
    /// A node, which is also the first of its packed nodes.
    NodeId;
}

impl NodeId {
    /// As a `left`, the empty sequence. As a `next`, no more packed nodes.
    pub const NONE: Self = Self(u32::MAX);
}

/// One way to derive a node.
#[derive(Clone, Copy, Debug)]
pub struct Packed {
    /// What came before.
    pub left: NodeId,
    /// What came last.
    pub right: Right,
    /// The node's next packed node.
    pub next: NodeId,
}

/// An [`Item`] in four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Right(u32);

/// The right side of a packed node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// A match of a rule.
    Node(NodeId),
    /// An index into [`Sppf::events`].
    Event(u32),
}

impl Right {
    const EVENT: u32 = 1 << 31;

    /// Packs an item.
    #[inline(always)]
    pub fn new(item: Item) -> Self {
        match item {
            Item::Node(node) => Self(node.0),
            Item::Event(index) => Self(index | Self::EVENT),
        }
    }

    /// Unpacks the item.
    #[inline(always)]
    pub fn item(self) -> Item {
        if self.0 & Self::EVENT == 0 { Item::Node(NodeId(self.0)) } else { Item::Event(self.0 & !Self::EVENT) }
    }
}

/// The nodes of a forest, and the events at its leaves.
#[derive(Clone, Debug, Default)]
pub struct Sppf {
    /// All packed nodes.
    pub packed: Vec<Packed>,
    /// All events.
    pub events: Vec<Event>,
}

impl Sppf {
    /// The forest of the one tree that has these events, and its root.
    pub fn of_tree(events: Vec<Event>) -> (Self, NodeId) {
        let run = Event::new(Step::Run { from: 0, to: events.len() as u32 });
        let mut sppf = Self { packed: Vec::new(), events };
        let run = sppf.leaf(run);
        let root = sppf.node(NodeId::NONE, run);
        (sppf, root)
    }

    /// Stores an event, to be the right side of packed nodes.
    #[inline]
    pub fn leaf(&mut self, event: Event) -> Right {
        self.events.push(event);
        Right::new(Item::Event(self.events.len() as u32 - 1))
    }

    /// Makes a node with one packed node.
    #[inline]
    pub fn node(&mut self, left: NodeId, right: Right) -> NodeId {
        self.packed.push(Packed { left, right, next: NodeId::NONE });
        NodeId::new(self.packed.len() - 1)
    }

    /// Makes a node in place of trees that are not kept.
    pub fn stand_in(&mut self) -> NodeId {
        let leaf = self.stand_in_leaf();
        self.node(NodeId::NONE, leaf)
    }

    /// The same, as the right side of a packed node.
    pub fn stand_in_leaf(&mut self) -> Right {
        self.leaf(Event::new(Step::Mark(0)))
    }

    /// Gives `node` one more packed node.
    #[inline]
    pub fn pack(&mut self, node: NodeId, left: NodeId, right: Right) {
        let added = NodeId::new(self.packed.len());
        let next = core::mem::replace(&mut self.packed[node.index()].next, added);
        self.packed.push(Packed { left, right, next });
    }

    /// The packed nodes of `node`.
    #[inline]
    pub fn packed_nodes(&self, node: NodeId) -> impl Iterator<Item = Packed> {
        let at = |id: NodeId| (id != NodeId::NONE).then(|| self.packed[id.index()]);
        core::iter::successors(at(node), move |packed| at(packed.next))
    }

    /// The events that the one at `index` stands for: those of a run, or itself.
    #[inline]
    pub fn events_of(&self, index: u32) -> Range<u32> {
        if let Step::Run { from, to } = self.events[index as usize].step() { from..to } else { index..index + 1 }
    }

    /// The alternative that `packed` is a match of, from its first event to its last.
    pub fn closed_alt(&self, packed: Packed) -> Option<AltId> {
        let Item::Event(index) = packed.right.item() else { return None };
        let events = self.events_of(index);
        let Step::Reduce { alt, first, .. } = self.events[events.clone().next_back()? as usize].step() else {
            return None;
        };
        (first == Event::WHOLE || (first == events.start && packed.left == NodeId::NONE)).then_some(alt)
    }

    /// The bytes that the forest fills.
    pub fn memory(&self) -> usize {
        size_of_val(&self.packed[..]) + size_of_val(&self.events[..])
    }
}
