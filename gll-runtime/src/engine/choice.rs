//! Branches that the class at the cursor does not settle.

use super::Engine;
use crate::automaton::{Guard, SetId, SlotId, Way, Ways};
use crate::lexer::Peek;
use crate::scouts::{MoveId, Reach, WaySet, way_bit};

/// The most tokens that a scout passes. Without a bound, a choice at each token could take quadratic time.
pub(super) const FAR: u32 = 24;

/// One run of a scout.
struct Trip {
    alive: WaySet,
    /// The tokens that it may still pass, over all the ways that overlapping tokens open.
    fuel: u32,
}

impl Engine<'_> {
    /// The first target with an open way, or `STOP`, and where the others begin in `store.targets`.
    /// It looks at up to `depth` tokens after the next one.
    #[inline]
    pub(super) fn open_ways(&mut self, Ways { from, to, scout }: Ways, depth: u32) -> (SlotId, usize) {
        let (ways, others) = (&self.automaton.ways[from as usize..to as usize], self.store.targets.len());
        let (mut open, mut first, mut are_several) = (0, SlotId::STOP, false);
        for (index, way) in ways.iter().enumerate() {
            if self.is_open(way) {
                are_several |= open != 0 && way.to != first;
                (open, first) = (open | way_bit(index), way.to);
            }
        }
        if !are_several {
            return (first, others);
        }
        if let Some(moves) = scout.filter(|_| !self.run.careful) {
            let alive = open & self.scout(moves, self.thread.cursor, depth);
            // If no way gets far, there is an error ahead, and it takes a real parse to find its place.
            open = if alive == 0 { open } else { alive };
        }
        let (mut first, mut last) = (SlotId::STOP, SlotId::STOP);
        let share_bits = ways.len() > WaySet::BITS as usize;
        // The ways of one target stand together.
        for (index, way) in ways.iter().enumerate() {
            if open & way_bit(index) != 0 && way.to != last && (!share_bits || self.is_open(way)) {
                last = way.to;
                if first == SlotId::STOP {
                    first = way.to;
                } else {
                    self.store.targets.push(way.to);
                }
            }
        }
        (first, others)
    }

    /// Whether the next few tokens leave the rule that `entry` starts any chance to match at `peek`.
    #[inline]
    pub(super) fn may_match(&mut self, entry: SlotId, peek: Peek) -> bool {
        let automaton = self.automaton;
        automaton
            .probe_scout(entry)
            .is_none_or(|row| self.scout(automaton.scouts.moves(row, peek.class), peek, FAR) != 0)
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

    #[inline]
    fn scout(&mut self, moves: MoveId, peek: Peek, depth: u32) -> WaySet {
        let mut trip = Trip { alive: 0, fuel: 2 * FAR };
        self.follow(moves, peek, depth, &mut trip);
        self.work.steps += u64::from(2 * FAR - trip.fuel);
        trip.alive
    }

    /// Recurses only where tokens overlap, and at most `depth` deep.
    fn follow(&mut self, mut id: MoveId, mut peek: Peek, mut depth: u32, trip: &mut Trip) {
        let scouts = &self.automaton.scouts;
        loop {
            let step = scouts.moves[id.index()];
            let end = match step.reach {
                Reach::Hint => Some(peek.hint),
                Reach::Length(length) => Some(peek.at + length),
                Reach::Token(token) => self.lexer.token(token, &self.input, peek),
            };
            if let Some(end) = end.filter(|_| step.ways & !trip.alive != 0) {
                let further = step.then.filter(|_| depth > 0 && trip.fuel > 0);
                let further = further.map(|row| (row, self.peek_ahead(end, depth)));
                // A way that gets as far as an error has its say in the message.
                if let Some((row, next)) = further.filter(|(_, next)| next.at < self.careful_from) {
                    trip.fuel -= 1;
                    if step.last {
                        (id, peek, depth) = (scouts.moves(row, next.class), next, depth - 1);
                        continue;
                    }
                    self.follow(scouts.moves(row, next.class), next, depth - 1, trip);
                } else {
                    trip.alive |= step.ways;
                }
            }
            if step.last {
                return;
            }
            id.0 += 1;
        }
    }
}
