//! Repeating an item that no automaton can match.

use core::ops::RangeInclusive;

use super::Haystack;
use super::dfa::Place;
use super::memo::Scanner;
use super::run::pass;
use crate::ids::Pos;

/// The end of the [`Repeat`](super::Matcher::Repeat) that is `matcher`. An empty item stands for all that are still required.
#[inline]
pub fn repeat(
    matcher: u32,
    input: &Haystack<'_>,
    bytes: &[u8],
    start: usize,
    counts: RangeInclusive<u32>,
    run: &[(u8, u8)],
    item: impl Fn(usize) -> Option<usize>,
) -> Option<usize> {
    let (min, max) = counts.into_inner();
    if input.memo.is_on() {
        // Without a most, the count no longer matters once there are enough.
        let highest = if max == u32::MAX { min } else { max };
        let advance = &mut |Place { state: count, at }| match (count < max).then(|| item(at as usize))?? as Pos {
            end if end > at => Some(Place { state: highest.min(count + 1), at: end }),
            _ => (count < min).then_some(Place { state: min, at }),
        };
        let first = Place { state: 0, at: start as Pos };
        let scanner = if input.captured.is_some() { Scanner::Unshared } else { Scanner::Repeat(matcher) };
        return input.memo.follow(scanner, bytes.len(), first, &|count| count >= min, advance).end();
    }
    let (mut at, mut has_enough) = (start, true);
    for count in 0..max {
        if count >= min && !run.is_empty() {
            at = pass(bytes, at, run);
        }
        match item(at) {
            Some(end) if end > at => at = end,
            end => {
                has_enough = end.is_some() || count >= min;
                break;
            }
        }
    }
    // Repetitions nest, so short ones count too.
    input.memo.count(start, at);
    has_enough.then_some(at)
}
