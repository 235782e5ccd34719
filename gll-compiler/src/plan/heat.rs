//! A guess at which instances run most. In a large grammar only those are worth the time that labels take to compile.

use gll_runtime::sort::Arrange;

/// The most slots that count as hot. A release build takes a few seconds for each thousand.
pub const MOST_HOT_SLOTS: usize = 6_000;

/// How many calls deep the guess looks.
const ROUNDS: usize = 24;

/// By instance, whether it is hot, given its `sizes` in slots and its `callees`. Parses are likeliest from the first root.
///
/// Heat flows from the roots as it would if each instance made one of its calls at random.
pub(super) fn hot_instances(sizes: &[usize], callees: &[Vec<usize>], roots: &[usize]) -> Vec<bool> {
    let (mut heat, mut flow) = (vec![0.0_f64; sizes.len()], vec![0.0; sizes.len()]);
    for (index, &root) in roots.iter().enumerate() {
        flow[root] = if index == 0 { 1.0 } else { 1e-6 };
    }
    for _ in 0..ROUNDS {
        let mut next = vec![0.0; sizes.len()];
        for (instance, &flow) in flow.iter().enumerate().filter(|&(_, &flow)| flow > 0.0) {
            heat[instance] += flow;
            callees[instance].iter().for_each(|&callee| next[callee] += flow / callees[instance].len() as f64);
        }
        flow = next;
    }
    let mut order: Vec<_> = (0..sizes.len()).collect();
    let worth = |instance: usize| heat[instance] / (sizes[instance].max(1) as f64).sqrt();
    order.arrange_by(&|&a, &b| worth(b).total_cmp(&worth(a)));
    let (mut is_hot, mut room) = (vec![false; sizes.len()], MOST_HOT_SLOTS);
    for instance in order {
        if let Some(left) = room.checked_sub(sizes[instance]) {
            (is_hot[instance], room) = (true, left);
        }
    }
    is_hot
}
