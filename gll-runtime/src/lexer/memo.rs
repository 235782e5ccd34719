//! Matching tokens in linear time, after Reps, *"Maximal-Munch" Tokenization in Linear Time* (1998).
//!
//! A scan may read far, and then be repeated from the next position. That is rare, so scans run at
//! full speed and only say how much they read. Once that adds up to many times the input, the memo
//! turns on: each later scan notes its state every few bytes, and stops where an earlier one passed.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use hashbrown::HashMap;
use rustc_hash::FxBuildHasher;

use super::dfa::{Place, Scan};
use crate::bounds::{Bounds, Exceeded};
use crate::ids::{Pos, SkipId};

/// How many times over scans may read the input before the memo turns on.
const FREE_PASSES: i64 = 16;
/// So many moves of a scan are about as much work as one of the parser's steps.
const MOVES_PER_STEP: u64 = 8;
const MOVES_BETWEEN_CHECKS: u64 = 1 << 12;

/// What the scans of one input know of each other.
pub struct Memo<'a> {
    /// The bytes that may still be read before it turns on.
    allowance: Cell<i64>,
    ledger: RefCell<Option<Box<Ledger>>>,
    bounds: Bounds<'a>,
    /// The furthest place that it has been [told of](Self::reached).
    #[cfg(feature = "reparse")]
    pub(crate) reach: Cell<Pos>,
}

/// What a [`Memo`] hands on to the next one for the same input.
pub struct Notes {
    allowance: i64,
    ledger: Option<Box<Ledger>>,
}

/// Something that reads on for as long as it can.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Scanner {
    Dfa(u32),
    /// The repetition that is this matcher. Its state is its count of items.
    Repeat(u32),
    Skip(SkipId),
    /// One that may read a field, so that what it finds is of no use to the next.
    Unshared,
}

#[derive(Default)]
struct Ledger {
    /// What a scan found from each visit on.
    outcomes: HashMap<Visit, Scan, FxBuildHasher>,
    moves: u64,
    /// The parser's own steps and memory, as it last told them.
    parser: (u64, usize),
    exceeded: Option<Exceeded>,
}

/// All that the rest of a scan depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Visit {
    scanner: Scanner,
    place: Place,
    limit: Pos,
}

impl Notes {
    /// Those for a new input of this length.
    #[inline]
    pub fn new(length: usize) -> Self {
        Self { allowance: FREE_PASSES * length as i64, ledger: None }
    }
}

impl Default for Memo<'_> {
    /// One that never turns on, for short texts.
    fn default() -> Self {
        Self::new(
            Notes { allowance: i64::MAX, ledger: None },
            Bounds { steps: u64::MAX, memory: usize::MAX, cancel: None },
        )
    }
}

impl<'a> Memo<'a> {
    /// The bytes between two notes of a scan. A scan that is no longer than this is never worth counting.
    pub(crate) const STRIDE: usize = 32;

    /// A memo that goes on from `notes`.
    #[inline]
    pub fn new(Notes { allowance, ledger }: Notes, bounds: Bounds<'a>) -> Self {
        Self {
            allowance: allowance.into(),
            ledger: ledger.into(),
            bounds,
            #[cfg(feature = "reparse")]
            reach: Cell::new(0),
        }
    }

    /// What it knows.
    #[inline]
    pub fn into_notes(self) -> Notes {
        Notes { allowance: self.allowance.get(), ledger: self.ledger.into_inner() }
    }

    /// Whether scans must go through it.
    #[inline(always)]
    pub fn is_on(&self) -> bool {
        self.allowance.get() < 0
    }

    /// Counts a scan that did not go through it.
    #[inline(always)]
    pub fn scanned(&self, from: usize, to: usize) {
        if to - from > Self::STRIDE {
            self.count(from, to);
        }
    }

    #[inline]
    pub(super) fn count(&self, from: usize, to: usize) {
        self.allowance.set(self.allowance.get() - (to - from) as i64);
        self.reached(to as Pos);
    }

    /// Notes that the input is read at `at`. Whatever looks past the parse's last token must, or a reparse goes wrong.
    #[inline(always)]
    #[cfg_attr(not(feature = "reparse"), expect(unused_variables))]
    pub fn reached(&self, at: Pos) {
        #[cfg(feature = "reparse")]
        self.reach.set(self.reach.get().max(at));
    }

    /// Counts text that is read once more, which no note can save, and tells whether the bounds allow it.
    #[inline]
    pub(super) fn read_again(&self, bytes: usize) -> bool {
        self.allowance.set(self.allowance.get() - bytes as i64);
        !self.is_on() || (0..bytes / Self::STRIDE).all(|_| self.with(|ledger| ledger.may_move(&self.bounds)))
    }

    /// Scans from `place` until `advance`, which reads nothing past `limit`, gives no next one.
    ///
    /// If that passes a bound the result is cut short, and [`Self::check`] fails from then on.
    pub(super) fn follow(
        &self,
        scanner: Scanner,
        limit: usize,
        mut place: Place,
        accepts: &dyn Fn(u32) -> bool,
        advance: &mut dyn FnMut(Place) -> Option<Place>,
    ) -> Scan {
        let (mut trail, mut last) = (Vec::new(), None);
        // Repetitions nest, so that even short ones could multiply.
        let mut takes_note = matches!(scanner, Scanner::Repeat(_));
        let reached = loop {
            last = Some(place).filter(|place| accepts(place.state)).or(last);
            if takes_note && scanner != Scanner::Unshared {
                let visit = Visit { scanner, place, limit: limit as Pos };
                if let Some(known) = self.with(|ledger| ledger.outcomes.get(&visit).copied()) {
                    last = known.last.or(last);
                    break known.reached;
                }
                trail.push(visit);
            }
            let Some(next) = self.with(|ledger| ledger.may_move(&self.bounds)).then(|| advance(place)).flatten() else {
                break place.at;
            };
            takes_note = next.at as usize / Self::STRIDE != place.at as usize / Self::STRIDE;
            place = next;
        };
        let outcome = |visit: Visit| (visit, Scan { last: last.filter(|last| last.at >= visit.place.at), reached });
        self.with(|ledger| ledger.outcomes.extend(trail.into_iter().map(outcome)));
        Scan { last, reached }
    }

    /// Where skipping from `at` ends, given the end of one thing to skip.
    pub(crate) fn skip(&self, skip: SkipId, at: Pos, once: &mut dyn FnMut(Pos) -> Option<Pos>) -> Pos {
        let advance = &mut |place: Place| Some(Place { at: once(place.at)?, ..place });
        self.follow(Scanner::Skip(skip), 0, Place { state: 0, at }, &|_| true, advance).reached
    }

    /// The steps that scans have taken in it.
    #[inline]
    pub(crate) fn steps(&self) -> u64 {
        self.ledger.borrow().as_ref().map_or(0, |ledger| ledger.moves / MOVES_PER_STEP)
    }

    /// Tests its work together with that of the parser, which has taken `steps` and fills `memory` bytes.
    #[inline]
    pub(crate) fn check(&self, steps: u64, memory: usize) -> Result<(), Exceeded> {
        if !self.is_on() {
            return self.bounds.check(steps, memory);
        }
        self.with(|ledger| {
            ledger.parser = (steps, memory);
            ledger.check(&self.bounds);
            ledger.exceeded.map_or(Ok(()), Err)
        })
    }

    #[inline]
    fn with<T>(&self, work: impl FnOnce(&mut Ledger) -> T) -> T {
        work(self.ledger.borrow_mut().get_or_insert_default())
    }
}

impl Ledger {
    #[inline]
    fn may_move(&mut self, bounds: &Bounds<'_>) -> bool {
        self.moves += 1;
        if self.moves.is_multiple_of(MOVES_BETWEEN_CHECKS) {
            self.check(bounds);
        }
        self.exceeded.is_none()
    }

    fn check(&mut self, bounds: &Bounds<'_>) {
        let (steps, memory) = self.parser;
        let own = self.outcomes.allocation_size();
        self.exceeded = self.exceeded.or_else(|| bounds.check(steps + self.moves / MOVES_PER_STEP, memory + own).err());
    }
}
