//! Freeing what dead threads have left in the stack and the forest.
//!
//! A node is finished once its round is over, so nothing old points to anything new. Each node is therefore looked at
//! once at most, soon after it was made, and only from the pending threads.

use alloc::vec::Vec;

use super::sweep::Sweep;
use super::{Engine, GssId, Store};
use crate::event::{Event, Step};
use crate::ids::Pos;
use crate::sppf::{Item, NodeId, Packed, Right};

/// The fewest new packed nodes that are worth a look: at first, and in the end, when they still fit in a cache.
const BATCH: [usize; 2] = [64, 4096];

/// A part of a parse that takes no more than so many bytes for each byte of input is left as it is.
const LEAN: usize = 24;

#[derive(Default)]
pub(super) struct Litter {
    /// The number of packed nodes at which to look next.
    due: Option<usize>,
    batch: usize,
    /// How many packed nodes are passed over after a look that finds little, as all do where the input is ambiguous.
    patience: usize,
    /// Whether that is under way.
    is_waiting: bool,
    /// What lies before this is kept for good.
    old: Extent,
    sweeps: Sweeps,
    calls: Vec<GssId>,
    nodes: Vec<NodeId>,
}

#[derive(Clone, Copy, Default)]
struct Extent {
    gss: [u32; 2],
    packed: usize,
    events: usize,
    stand_ins: [usize; 2],
    memory: usize,
    input: Pos,
}

#[derive(Default)]
struct Sweeps {
    calls: Sweep,
    edges: Sweep,
    packed: Sweep,
    events: Sweep,
}

impl Litter {
    /// Prepares for a parse. One that is to be taken back or traced has to keep everything.
    #[inline]
    pub fn restart(&mut self, is_freed: bool) {
        (self.due, self.batch, self.patience, self.is_waiting) = (is_freed.then_some(BATCH[0]), BATCH[0], 0, false);
        self.old = Extent { gss: [1, 0], ..Extent::default() };
        self.sweeps.each().into_iter().for_each(Sweep::clear);
    }

    pub fn memory(&self) -> usize {
        let Sweeps { calls, edges, packed, events } = &self.sweeps;
        [calls, edges, packed, events].into_iter().map(Sweep::memory).sum()
    }
}

impl Sweeps {
    #[inline]
    fn each(&mut self) -> [&mut Sweep; 4] {
        [&mut self.calls, &mut self.edges, &mut self.packed, &mut self.events]
    }

    fn node(&self, node: NodeId) -> NodeId {
        NodeId(self.packed.moved(node.0))
    }

    fn right(&self, right: Right) -> Right {
        Right::new(match right.item() {
            Item::Node(node) => Item::Node(self.node(node)),
            Item::Event(index) => Item::Event(self.events.moved(index)),
        })
    }

    fn event(&self, event: Event) -> Event {
        match event.step() {
            Step::Run { from, to } => {
                Event::new(Step::Run { from: self.events.moved(from), to: self.events.moved(to) })
            }
            _ => event.with_first(|first| self.events.moved(first)),
        }
    }

    /// Mends the list from `from` on, and drops the entries whose node is gone.
    fn stand_ins<T: Copy>(&self, list: &mut Vec<(T, NodeId)>, from: usize) {
        let mut kept = from;
        for index in from..list.len() {
            let (owner, node) = list[index];
            list[kept] = (owner, self.node(node));
            kept += usize::from(self.packed.is_kept(node.0));
        }
        list.truncate(kept);
    }
}

impl Engine<'_> {
    /// Called between two rounds.
    #[inline]
    pub(super) fn free_litter(&mut self) {
        if self.store.litter.due.is_some_and(|due| self.store.sppf.packed.len() >= due) && !self.run.is_probe() {
            self.store.look_at_litter(self.run.end);
        }
    }
}

impl Store {
    #[cold]
    fn look_at_litter(&mut self, input: Pos) {
        let passed_over = if self.litter.is_waiting { 0 } else { self.free_batch(input) };
        self.litter.is_waiting = passed_over > 0;
        self.litter.due = Some(self.sppf.packed.len() + passed_over.max(self.litter.batch));
        self.litter.old = self.extent(input);
    }

    /// Frees the litter among the new nodes, if that is worth it, and tells how many to pass over next.
    fn free_batch(&mut self, input: Pos) -> usize {
        self.litter.batch = (2 * self.litter.batch).min(BATCH[1]);
        let (old, new) = (self.litter.old, self.extent(input));
        let is_lean = new.memory - old.memory <= LEAN.saturating_mul(input.saturating_sub(old.input) as usize);
        // Copies of a node are found by the index of its first edge, so after the first of those nothing may move.
        if is_lean || self.pending.is_empty() || self.gss.has_copies() {
            return 0;
        }
        self.keep_what_threads_reach();
        self.drop_the_rest();
        let has_paid = new.memory - self.extent(input).memory > (new.memory - old.memory) / 4;
        self.litter.patience = if has_paid { 0 } else { 2 * self.litter.patience + (new.packed - old.packed) };
        self.litter.patience
    }

    fn extent(&self, input: Pos) -> Extent {
        Extent {
            gss: self.gss.extent(),
            packed: self.sppf.packed.len(),
            events: self.sppf.events.len(),
            stand_ins: [self.crowds.stand_ins.len(), self.tails.stand_ins.len()],
            memory: self.sppf.memory() + self.gss.memory(),
            input,
        }
    }

    fn keep_what_threads_reach(&mut self) {
        let Self { litter: Litter { old, sweeps, calls, nodes, .. }, gss, sppf, pending, accepted, .. } = self;
        sweeps.calls.start(old.gss[0] as usize, gss.len());
        sweeps.edges.start(old.gss[1] as usize, gss.extent()[1] as usize);
        sweeps.packed.start(old.packed, sppf.packed.len());
        sweeps.events.start(old.events, sppf.events.len());
        calls.extend(pending.iter().map(|thread| thread.gss));
        nodes.extend(pending.iter().map(|thread| thread.left).chain(accepted.iter().map(|it| it.node)));
        while let Some(call) = calls.pop() {
            if sweeps.calls.keep(call.0) {
                for (edge, caller) in gss.each_edge(call) {
                    sweeps.edges.keep(edge);
                    calls.push(caller.gss);
                    nodes.push(caller.left);
                }
            }
        }
        let mut keep_right = |right: Right, nodes: &mut Vec<NodeId>| match right.item() {
            Item::Node(node) => nodes.push(node),
            Item::Event(index) => {
                if sweeps.events.keep(index) {
                    sppf.events_of(index).for_each(|event| _ = sweeps.events.keep(event));
                }
            }
        };
        pending.iter().filter_map(|thread| thread.right).for_each(|right| keep_right(right, nodes));
        while let Some(mut node) = nodes.pop() {
            while sweeps.packed.keep(node.0) {
                let Packed { left, right, next } = sppf.packed[node.index()];
                keep_right(right, nodes);
                if next != NodeId::NONE {
                    nodes.push(next);
                }
                node = left;
            }
        }
    }

    fn drop_the_rest(&mut self) {
        let Litter { old, sweeps, .. } = &mut self.litter;
        sweeps.each().into_iter().for_each(Sweep::settle);
        self.gss.sweep(&sweeps.calls, &sweeps.edges, &sweeps.packed);
        sweeps.events.apply(&mut self.sppf.events, |event| sweeps.event(event));
        sweeps.packed.apply(&mut self.sppf.packed, |Packed { left, right, next }| Packed {
            left: sweeps.node(left),
            right: sweeps.right(right),
            next: sweeps.node(next),
        });
        for thread in &mut self.pending {
            thread.gss = GssId(sweeps.calls.moved(thread.gss.0));
            (thread.left, thread.right) = (sweeps.node(thread.left), thread.right.map(|right| sweeps.right(right)));
        }
        self.accepted.iter_mut().for_each(|accepted| accepted.node = sweeps.node(accepted.node));
        sweeps.stand_ins(&mut self.crowds.stand_ins, old.stand_ins[0]);
        sweeps.stand_ins(&mut self.tails.stand_ins, old.stand_ins[1]);
        self.futures.truncate(old.gss[0] as usize);
        self.tails.truncate(old.gss[0] as usize);
    }
}
