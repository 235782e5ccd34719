//! Which rules the steps of a parse went to.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use gll_runtime::driver::Work;
use gll_runtime::event::{Event, Step};
use gll_runtime::names::Names;
use gll_runtime::sppf::Sppf;

use crate::collections::{HashMap, sorted_set};

/// By `RuleId`. The plain stack keeps no accounts, so its part is read off its events.
pub(super) fn steps_by_rule(sppf: &Sppf, names: &Names, work: &Work) -> Vec<u64> {
    let mut steps = work.general_steps.clone();
    steps.resize(names.rules.len(), 0);
    for stretch in plain_stretches(sppf) {
        // The events whose match has not ended yet.
        let mut open = Vec::new();
        for index in stretch {
            open.push(index as u32);
            if let Step::Reduce { alt, first, .. } = sppf.events[index].step() {
                let outside = if first == Event::WHOLE { 0 } else { open.partition_point(|&event| event < first) };
                steps[names.alts[alt.index()].rule.index()] += open.drain(outside..).len() as u64;
            }
        }
    }
    steps
}

/// The events that the plain stack wrote.
pub(super) fn plain_stretches(sppf: &Sppf) -> impl Iterator<Item = Range<usize>> {
    sppf.events.iter().filter_map(|event| match event.step() {
        Step::Run { from, to } => Some(from as usize..to as usize),
        _ => None,
    })
}

/// The names of the rules with a count, the highest first. A hidden rule counts for the one that it was written in.
pub(super) fn ranking(names: &Names, by_rule: &[u64]) -> Vec<(String, u64)> {
    let mut by_name = HashMap::<&str, u64>::default();
    for (rule, &count) in names.rules.iter().zip(by_rule).filter(|(_, count)| **count > 0) {
        *by_name.entry(&rule.name).or_default() += count;
    }
    let ranked = sorted_set(by_name.into_iter().map(|(name, count)| (Reverse(count), name)).collect());
    ranked.into_iter().map(|(Reverse(count), name)| (name.into(), count)).collect()
}
