//! Running a [scout](crate::scouts).

use super::Engine;
use crate::automaton::SlotId;
use crate::lexer::{Lexer, Peek};
use crate::scouts::{MoveId, Reach, WaySet};

/// The most tokens that a scout passes. Without a bound, a choice at each token could take quadratic time.
pub(super) const FAR: u32 = 24;

/// One run of a scout.
struct Trip {
    alive: WaySet,
    /// The tokens that it may still pass, over all the ways that overlapping tokens open.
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
    pub(super) fn scout<L: Lexer + ?Sized>(&mut self, lexer: &L, mut id: MoveId, mut peek: Peek, depth: u32) -> WaySet {
        let (scouts, mut left) = (&self.automaton.scouts, depth);
        // Most trips meet no overlapping tokens and no error, and have no accounts to keep.
        let alive = loop {
            let step = &scouts.moves[id.index()];
            let end = match step.reach {
                Reach::Hint if step.last => peek.hint,
                Reach::Length(length) if step.last => peek.at + length,
                _ => break None,
            };
            let Some(row) = step.then.filter(|_| left > 0) else { break Some(step.ways) };
            peek = self.peek_ahead(lexer, end);
            if peek.at >= self.careful_from {
                break Some(step.ways);
            }
            (id, left) = (scouts.moves(row, peek.class), left - 1);
        };
        self.work.steps += u64::from(depth - left);
        alive.unwrap_or_else(|| {
            let mut trip = Trip { alive: 0, fuel: left + FAR };
            self.follow(id, peek, left, &mut trip);
            self.work.steps += u64::from(left + FAR - trip.fuel);
            trip.alive
        })
    }

    /// Recurses only where tokens overlap, and at most `depth` deep.
    fn follow(&mut self, mut id: MoveId, mut peek: Peek, mut depth: u32, trip: &mut Trip) {
        let lexer = self.lexer;
        let scouts = &self.automaton.scouts;
        loop {
            let step = &scouts.moves[id.index()];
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
