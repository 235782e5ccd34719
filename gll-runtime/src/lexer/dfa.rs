//! Deterministic automata over characters.

use super::encoding::Encoding;
use super::run::{Run, pass};
use crate::Table;
use crate::ids::Pos;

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

/// A state, at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub struct Place {
    pub state: u32,
    pub at: Pos,
}

/// What a scan found.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    /// Where its longest match ends, which may be empty.
    pub last: Option<Place>,
    /// How far it read.
    pub reached: Pos,
}

impl Scan {
    /// The end of its longest match.
    #[inline]
    pub fn end(self) -> Option<usize> {
        self.last.map(|last| last.at as usize)
    }
}

impl Dfa {
    /// The state from which nothing matches.
    pub const DEAD: usize = 0;
    /// The first state.
    pub const START: usize = 1;

    /// Reads from `at` for as long as a match is possible.
    #[inline]
    pub(super) fn scan(&self, bytes: &[u8], mut at: usize) -> Scan {
        let (narrow, next, states) = (&*self.narrow, &*self.next, &*self.states);
        let mut state = Self::START;
        let mut last = states[state].accepts.then_some(Place { state: state as u32, at: at as Pos });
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
                last = Some(Place { state: state as u32, at: at as Pos });
            }
        }
        Scan { last, reached: at as Pos }
    }

    /// The place after one more character, if a match is still possible there.
    pub(super) fn advance(&self, encoding: Encoding, bytes: &[u8], Place { state, at }: Place) -> Option<Place> {
        let (character, after) = encoding.read(bytes, at as usize)?;
        let target = self.step(state as usize, character);
        (target != Self::DEAD).then_some(Place { state: target as u32, at: after as Pos })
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
