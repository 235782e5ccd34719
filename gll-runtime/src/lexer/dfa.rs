//! Deterministic automata over characters.

use super::encoding::Encoding;
use super::run::{Run, pass};
use crate::Table;

/// A minimal automaton. Characters that it never tells apart share a *symbol*, so a Unicode class
/// costs one column and no states.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    /// The symbol of each one-byte character.
    pub narrow: Table<u8>,
    /// The first character of each range of longer ones, ascending.
    pub wide_starts: Table<u32>,
    /// The symbol of each such range.
    pub wide_symbols: Table<u16>,
    /// How many symbols there are.
    pub width: usize,
    /// The next state, at `state * width + symbol`.
    pub next: Table<u16>,
    /// The states, from [`Self::DEAD`] and [`Self::START`] on.
    pub states: Table<State>,
}

/// A state of a [`Dfa`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct State {
    /// Whether a match may end here.
    pub accepts: bool,
    /// Bytes that lead back to this state. It holds either all the bytes of wide characters, or none.
    pub run: Run,
}

impl Dfa {
    /// The state from which nothing matches.
    pub const DEAD: usize = 0;
    /// The first state.
    pub const START: usize = 1;

    /// The end of the longest match from `at`, which may be empty; or else how far it read.
    #[inline]
    pub fn longest(&self, bytes: &[u8], mut at: usize) -> Result<usize, usize> {
        let (narrow, next, states) = (&*self.narrow, &*self.next, &*self.states);
        let mut state = Self::START;
        let mut end = states[state].accepts.then_some(at);
        while let Some(&byte) = bytes.get(at) {
            let (target, after) = match narrow.get(usize::from(byte)) {
                Some(&symbol) => (next[state * self.width + usize::from(symbol)].into(), at + 1),
                None => self.step_wide(state, bytes, at),
            };
            if target == Self::DEAD {
                break;
            }
            at = if target == state { pass(bytes, after, states[state].run.ranges()) } else { after };
            state = target;
            if states[state].accepts {
                end = Some(at);
            }
        }
        end.ok_or(at)
    }

    /// The state after the wide character at `at`, and the position after it.
    #[inline(never)]
    pub fn step_wide(&self, state: usize, bytes: &[u8], at: usize) -> (usize, usize) {
        Encoding::Utf8.read(bytes, at).map_or((Self::DEAD, at), |(character, end)| (self.step(state, character), end))
    }

    /// The state after `character`.
    #[inline]
    pub fn step(&self, state: usize, character: u32) -> usize {
        let symbol = match self.narrow.get(character as usize) {
            Some(&symbol) => usize::from(symbol),
            None => self.wide_symbols[self.wide_starts.partition_point(|&start| start <= character) - 1].into(),
        };
        self.next[state * self.width + symbol].into()
    }
}
