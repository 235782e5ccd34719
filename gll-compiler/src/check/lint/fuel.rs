//! A bound on the work of the warnings.

use std::cell::Cell;

/// A unit is about one step of an automaton or of a search. The largest grammars known take a tenth of this.
const TANK: usize = 2_000_000;

/// The work that is left. A question that finds none gets the answer that raises no warning.
pub struct Fuel(Cell<usize>);

impl Fuel {
    pub fn new() -> Self {
        Self(Cell::new(TANK))
    }

    pub fn burn(&self, units: usize) -> Option<()> {
        self.0.get().checked_sub(units).map(|left| self.0.set(left))
    }
}
