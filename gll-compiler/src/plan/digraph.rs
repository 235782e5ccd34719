//! Algorithms on graphs given as lists of successors. None recurses.

use crate::analysis::Components;
use crate::bitset::BitSet;

/// The nodes that `roots` reach, each after those that it leads to, cycles aside.
pub(super) fn postorder(edges: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    let (mut order, mut stack) = (Vec::new(), Vec::new());
    for root in roots {
        if !std::mem::replace(&mut seen[root], true) {
            stack.push((root, 0));
        }
        while let Some((node, tried)) = stack.pop() {
            let Some(&next) = edges[node].get(tried) else {
                order.push(node);
                continue;
            };
            stack.push((node, tried + 1));
            if !std::mem::replace(&mut seen[next], true) {
                stack.push((next, 0));
            }
        }
    }
    order
}

pub(super) fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }
    reversed
}

/// The nodes that `roots` reach, themselves included.
pub(super) fn reachable(edges: &[Vec<usize>], roots: &[usize]) -> BitSet {
    let mut set = BitSet::new(edges.len());
    for node in postorder(edges, roots.iter().copied()) {
        set.insert(node);
    }
    set
}

/// Grows each set to hold the sets of its `sources`, and of theirs.
pub(super) fn propagate(sets: &mut [BitSet], sources: &[Vec<usize>]) {
    for members in Components::of(sources).members {
        let mut all = std::mem::take(&mut sets[members[0]]);
        for &member in &members {
            all.union(&sets[member]);
            for &source in &sources[member] {
                all.union(&sets[source]);
            }
        }
        members[1..].iter().for_each(|&member| sets[member].clone_from(&all));
        sets[members[0]] = all;
    }
}
