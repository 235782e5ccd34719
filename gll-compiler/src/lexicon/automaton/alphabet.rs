//! Grouping the characters that no set of an automaton tells apart.

use super::nfa::TooLarge;
use crate::collections::IndexSet;
use crate::lexicon::characters::CharSet;

/// All characters, cut into intervals, each of which has a symbol.
pub struct Alphabet {
    /// The first character of each interval, ascending from 0.
    pub starts: Vec<u32>,
    /// The symbol of each interval.
    pub symbols: Vec<usize>,
    /// How many symbols there are.
    pub width: usize,
    /// The symbols of each set.
    pub members: Vec<Vec<usize>>,
}

impl Alphabet {
    pub fn new(sets: &IndexSet<CharSet>) -> Result<Self, TooLarge> {
        let mut starts = vec![0];
        for &(low, high) in sets.iter().flatten() {
            starts.push(low);
            starts.push(high + 1);
        }
        starts.sort_unstable();
        starts.dedup();
        let covered: Vec<Vec<usize>> = sets.iter().map(|set| intervals(&starts, set)).collect();

        // Each set moves its part of every group to a new group.
        let (mut groups, mut moved_to) = (vec![0; starts.len()], vec![0]);
        for intervals in &covered {
            let first_new = moved_to.len();
            for &interval in intervals {
                let group = groups[interval];
                if moved_to[group] < first_new {
                    moved_to[group] = moved_to.len();
                    moved_to.push(0);
                }
                groups[interval] = moved_to[group];
            }
        }

        let (mut numbers, mut width) = (vec![None; moved_to.len()], 0);
        let mut number = |group: usize| {
            *numbers[group].get_or_insert_with(|| {
                width += 1;
                width - 1
            })
        };
        let symbols: Vec<usize> = groups.into_iter().map(&mut number).collect();
        if width > usize::from(u16::MAX) {
            return Err(TooLarge);
        }
        let members = covered.iter().map(|intervals| {
            let mut seen = vec![false; width];
            let all = intervals.iter().map(|&interval| symbols[interval]);
            all.filter(|&symbol| !std::mem::replace(&mut seen[symbol], true)).collect()
        });
        let members = members.collect();
        Ok(Self { starts, symbols, width, members })
    }
}

/// The indices of the intervals that make up `set`.
fn intervals(starts: &[u32], set: &CharSet) -> Vec<usize> {
    let mut intervals = Vec::new();
    let mut index = set.first().map_or(0, |first| starts.partition_point(|&start| start < first.0));
    for &(low, high) in set {
        while starts[index] <= high {
            if starts[index] >= low {
                intervals.push(index);
            }
            index += 1;
        }
    }
    intervals
}
