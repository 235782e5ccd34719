//! Branches that the class at the cursor does not settle.

use super::Engine;
use crate::automaton::{Gap, Guard, SetId, SlotId, Way, Ways};
use crate::ids::SkipId;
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
    /// The ways that a look at up to `depth` tokens after the next one does not rule out.
    #[inline]
    pub(super) fn scout_ways(&mut self, ways: Ways, depth: u32) -> WaySet {
        match ways.scout {
            Some(moves) if !self.run.careful => self.scout(moves, self.thread.cursor, depth),
            _ => WaySet::MAX,
        }
    }

    /// The first target with an open way, or `STOP`, and where the others begin in `store.targets`.
    #[inline]
    pub(super) fn open_ways(&mut self, ways: Ways, alive: WaySet) -> (SlotId, usize) {
        let others = self.store.targets.len();
        let (mut first, mut last) = (SlotId::STOP, SlotId::STOP);
        // The ways of one target stand together.
        for (index, way) in self.automaton.ways[ways.from as usize..ways.to as usize].iter().enumerate() {
            if alive & way_bit(index) != 0 && way.to != last && (self.run.careful || self.is_open(way)) {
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
        let allowed = match guard {
            Guard::None => true,
            Guard::Ours(gate) => gate.admits(self.thread.limit, self.thread.open),
            Guard::Callers(gate) => gate.is_callers(self.thread.limit),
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
                let further = further.map(|row| (row, self.peek_after(Gap::Skip(SkipId::GRAMMAR), end)));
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
