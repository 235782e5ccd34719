//! A part of the parser's forest that may end in the middle of a run.

use gll_runtime::event::Event;
use gll_runtime::sppf::{Item, NodeId, Sppf};

/// A set of event sequences: those of `left`, each followed by the events `from..to`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Strand {
    pub left: NodeId,
    pub from: u32,
    pub to: u32,
}

impl Strand {
    pub const EMPTY: Self = Self::node(NodeId::NONE);

    pub const fn node(left: NodeId) -> Self {
        Self { left, from: 0, to: 0 }
    }

    pub fn new(left: NodeId, from: u32, to: u32) -> Self {
        if from == to { Self::node(left) } else { Self { left, from, to } }
    }

    /// `left`, and then the event or run at `event`.
    pub fn leaf(sppf: &Sppf, left: NodeId, event: u32) -> Self {
        let events = sppf.events_of(event);
        Self::new(left, events.start, events.end)
    }

    /// Without its last event.
    pub fn shorter(self) -> Self {
        Self::new(self.left, self.from, self.to - 1)
    }

    /// What lies before the match that it ends in, and that match, whose `Reduce` names its `first` event.
    pub fn split_at(self, first: u32) -> (Self, Self) {
        match first {
            Event::WHOLE => (Self::EMPTY, self),
            _ => (Self::new(self.left, self.from, first), Self::new(NodeId::NONE, first, self.to)),
        }
    }

    /// Some of its sequences, which end in an event of their own. It must not be empty.
    pub fn sample(mut self, sppf: &Sppf) -> Self {
        while !self.has_events() {
            let first = sppf.packed[self.left.index()];
            self = match first.right.item() {
                Item::Node(child) => Self::node(child),
                Item::Event(index) => Self::leaf(sppf, first.left, index),
            };
        }
        self
    }

    pub fn has_events(self) -> bool {
        self.from != self.to
    }
}
