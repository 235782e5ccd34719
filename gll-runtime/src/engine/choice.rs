//! Branches that the class at the cursor does not settle.

use super::{Engine, Thread};
use crate::automaton::{Guard, SetId, SlotId, Way, Ways};
use crate::lexer::Lexer;
use crate::scouts::{WaySet, way_bit};

const BITS: usize = WaySet::BITS as usize;

impl Engine<'_> {
    /// The first target with an open way, or `STOP`. It adds the others to `store.targets`.
    /// It looks at up to `depth` tokens after the next one.
    #[inline(always)]
    pub(super) fn open_ways<L: Lexer + ?Sized>(&mut self, lexer: &L, ways: Ways, depth: u32) -> SlotId {
        let all = &self.automaton.ways[ways.from as usize..ways.to as usize];
        let mut open = ways.sure;
        if open.trailing_ones() as usize != all.len() {
            open |= self.test(all, ways.sure);
            if let Some(only) = only_target(all, open) {
                return only;
            }
        }
        if let Some(moves) = ways.scout.filter(|_| !self.run.careful) {
            let alive = open & self.scout(lexer, moves, self.thread.cursor, depth);
            // If no way gets far, there is an error ahead, and it takes a real parse to find its place.
            open = if alive == 0 { open } else { alive };
        }
        only_target(all, open).unwrap_or_else(|| self.list_targets(all, open))
    }

    /// The same, compiled once for all grammars.
    pub(super) fn open_ways_nearby(&mut self, ways: Ways, depth: u32) -> SlotId {
        self.open_ways(self.lexer, ways, depth)
    }

    /// The open ones of those `ways` that are not `sure` to be.
    fn test(&mut self, ways: &[Way], sure: WaySet) -> WaySet {
        let mut open = 0;
        for (index, way) in ways.iter().enumerate() {
            if sure & way_bit(index) == 0 && self.is_open(way) {
                open |= way_bit(index);
            }
        }
        open
    }

    fn list_targets(&mut self, ways: &[Way], open: WaySet) -> SlotId {
        let (mut first, mut last) = (SlotId::STOP, SlotId::STOP);
        for (index, way) in ways.iter().enumerate() {
            if open & way_bit(index) != 0 && way.to != last && (ways.len() <= BITS || self.is_open(way)) {
                last = way.to;
                if first == SlotId::STOP {
                    first = way.to;
                } else {
                    self.store.targets.push(way.to);
                }
            }
        }
        first
    }

    #[inline(always)]
    fn is_open(&mut self, &Way { gap, classes, can_end, guard, .. }: &Way) -> bool {
        if self.run.careful {
            return true;
        }
        let allowed = match guard {
            Guard::None => true,
            Guard::Ours(gate) => gate.admits(self.thread.limit, self.thread.open),
            Guard::Callers(gate) => gate.is_callers(self.thread.limit),
            Guard::Wanted(exits) => self.is_wanted(exits),
            Guard::Remaining(wanted) => self.has_remaining() == wanted,
        };
        allowed
            && (classes == SetId::ANY || can_end && self.run.unguided || {
                let class = self.peek(gap).class;
                self.automaton.holds(classes, class)
            })
    }
}

/// The target of all the `open` ways, if their bits tell that they have one. The ways of a target stand together.
#[inline(always)]
fn only_target(ways: &[Way], open: WaySet) -> Option<SlotId> {
    let Some(last) = open.checked_ilog2() else { return Some(SlotId::STOP) };
    let first = ways[open.trailing_zeros() as usize].to;
    (first == ways[last as usize].to && ways.len() <= BITS).then_some(first)
}
