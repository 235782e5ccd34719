//! Stable sorts that all share one sort of indices.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// As [`slice::sort_by`].
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (a, b) in swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(a, b);
    }
}

/// As [`slice::sort_by_key`].
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// The items in order, each of them once.
pub fn sorted_set<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    sort_by(&mut items, T::cmp);
    let mut kept = items.len().min(1);
    for index in 1..items.len() {
        if items[index] != items[kept - 1] {
            items.swap(kept, index);
            kept += 1;
        }
    }
    items.truncate(kept);
    items
}

/// The swaps that put `count` items in order.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if (1..count).all(|index| compare(index - 1, index).is_le()) {
        return swaps;
    }
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    // Each cycle of the permutation is followed once, and marked as done on the way.
    for start in 0..count {
        let mut place = start;
        while sources[place] != start {
            let source = core::mem::replace(&mut sources[place], place);
            if source == place {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

#[test]
fn every_short_list_sorts_as_the_standard_sort_does() {
    for number in 0..4_usize.pow(6) {
        let digits: Vec<_> = (0..6).map(|place| (number >> (2 * place) & 3, place)).take(number % 7).collect();
        let (mut ours, mut theirs) = (digits.clone(), digits);
        sort_by_key(&mut ours, |digit| digit.0);
        theirs.sort_by_key(|digit| digit.0);
        assert_eq!(ours, theirs);

        let mut values: Vec<_> = theirs.iter().map(|digit| digit.0).collect();
        let set = sorted_set(values.iter().rev().copied().collect());
        values.dedup();
        assert_eq!(set, values);
    }
}
