//! Running a [scout](crate::scouts).

use super::Engine;
use crate::automaton::SlotId;
use crate::lexer::{Lexer, Peek};
use crate::scouts::{MoveId, Reach, WaySet};

/// The most tokens that a scout passes. Without a bound, a choice at each token could take quadratic time.
pub(super) const FAR: u32 = 24;

/// The most that it passes over all the ways that overlapping tokens open.
const FUEL: u32 = 2 * FAR;

/// One run of a scout.
#[derive(Clone, Copy)]
struct Trip {
    alive: WaySet,
    fuel: u32,
}

impl Engine<'_> {
    /// Whether the next few tokens leave the rule that `entry` starts any chance to match at `peek`.
    #[inline]
    pub(super) fn may_match(&mut self, entry: SlotId, peek: Peek) -> bool {
        let automaton = self.automaton;
        let first_moves = automaton.probe_scout(entry).map(|row| automaton.scouts.moves(row, peek.class));
        first_moves.is_none_or(|moves| self.scout(self.lexer, moves, peek, FAR) != 0)
    }

    /// The ways that may get `depth` tokens past the one at `peek`.
    #[inline(always)]
    pub(super) fn scout<L: Lexer + ?Sized>(&mut self, lexer: &L, moves: MoveId, peek: Peek, depth: u32) -> WaySet {
        let trip = self.follow(lexer, moves, peek, depth, Trip { alive: 0, fuel: FUEL });
        self.work.steps += u64::from(FUEL - trip.fuel);
        trip.alive
    }

    #[inline(always)]
    fn follow<L: Lexer + ?Sized>(
        &mut self,
        lexer: &L,
        mut id: MoveId,
        mut peek: Peek,
        mut depth: u32,
        mut trip: Trip,
    ) -> Trip {
        let scouts = &self.automaton.scouts;
        let moves = &*scouts.moves;
        loop {
            let step = &moves[id.index()];
            let end = match step.reach {
                Reach::Hint => Some(peek.hint),
                Reach::Length(length) => Some(peek.at + length),
                Reach::Token(token) => lexer.token(token, &self.input, peek),
            };
            if let Some(end) = end.filter(|_| step.ways & !trip.alive != 0) {
                if let Some(row) = step.then.filter(|_| depth > 0 && trip.fuel > 0)
                    && let next = self.peek_ahead(lexer, end)
                    // A way that gets as far as an error has its say in the message.
                    && next.at < self.careful_from
                {
                    trip.fuel -= 1;
                    if step.last {
                        (id, peek, depth) = (scouts.moves(row, next.class), next, depth - 1);
                        continue;
                    }
                    trip = self.follow_apart(scouts.moves(row, next.class), next, depth - 1, trip);
                } else {
                    trip.alive |= step.ways;
                }
            }
            if step.last {
                return trip;
            }
            id.0 += 1;
        }
    }

    /// Follows one of several tokens that overlap. This recurses at most `depth` deep.
    #[inline(never)]
    fn follow_apart(&mut self, id: MoveId, peek: Peek, depth: u32, trip: Trip) -> Trip {
        self.follow(self.lexer, id, peek, depth, trip)
    }
}
