//! The quickest way to the forest of a whole input.

use super::{Engine, Goal};
use crate::automaton::SlotId;
use crate::ids::Pos;

/// How often a parse is tried with its crowds thinned and its tails leapt, before it does without.
const THINNED_TRIES: u32 = 3;

impl Engine<'_> {
    /// Parses from `at` to the end. It leaves every tree that the policy keeps, but not the state of every thread.
    #[inline]
    pub(crate) fn parse_whole(&mut self, entry: SlotId, at: Pos) {
        let is_careful = self.careful_from != Pos::MAX;
        self.may_stretch = !is_careful;
        if is_careful || !self.automaton.is_in_order || !self.find_first(entry, at) {
            self.store.crowds.spare_none();
            self.store.tails.spare_none();
            for tries in 0.. {
                self.start(Goal::Whole, entry, at);
                let may_thin = self.automaton.plain_stack && tries < THINNED_TRIES;
                self.store.crowds.restart(may_thin);
                self.store.tails.restart(may_thin);
                self.store.litter.restart(self.automaton.plain_stack && !is_careful);
                self.drive();
                self.store.litter.restart(false);
                if !self.spare_thinned_readings() {
                    break;
                }
            }
        }
        self.may_stretch = false;
    }
}
