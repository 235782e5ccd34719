//! Counting a parse's work, and holding it to its bounds.

use alloc::vec::Vec;

use super::Engine;
use crate::automaton::SlotId;
use crate::bounds::Bounds;

/// What the parser counted.
#[derive(Clone, Debug, Default)]
pub struct Work {
    /// Threads run by the general scheduler, in lookaheads too.
    pub descriptors: u64,
    /// The nodes of the graph-structured stack.
    pub gss_nodes: u64,
    /// Its edges.
    pub gss_edges: u64,
    /// All work, as the limit on steps counts it.
    pub steps: u64,
    /// Those of the steps whose results are remembered: probes, and questions to the stack.
    pub remembered: u64,
    /// By `RuleId`, how often the rule forced the parser off the plain stack. May be short.
    pub forks: Vec<u64>,
    /// By `RuleId`, the steps that the rule took off the plain stack. May be short.
    pub general_steps: Vec<u64>,
}

const STEPS_BETWEEN_CHECKS: u64 = 4096;

/// The count of steps at which a new parse first looks at its memory. A short one under wide bounds never has to.
#[inline]
pub(super) fn first_check(bounds: &Bounds<'_>) -> u64 {
    const NARROW: usize = 1 << 20;
    if bounds.check(STEPS_BETWEEN_CHECKS, NARROW).is_ok() { STEPS_BETWEEN_CHECKS } else { 0 }
}

impl Engine<'_> {
    /// Counts `steps` of work, and tells whether to go on.
    #[inline]
    pub(crate) fn spend(&mut self, steps: u64) -> bool {
        self.work.steps += steps;
        self.work.steps < self.next_check || self.check_limits()
    }

    #[cold]
    fn check_limits(&mut self) -> bool {
        self.exceeded = self.exceeded.or_else(|| self.input.memo.check(self.work.steps, self.store.memory()).err());
        let next = (self.work.steps + STEPS_BETWEEN_CHECKS).min(self.bounds.steps.saturating_add(1));
        self.next_check = if self.exceeded.is_some() { 0 } else { next };
        self.exceeded.is_none()
    }

    pub(super) fn count_fork(&mut self, slot: SlotId) {
        add(&mut self.work.forks, self.automaton.slot(slot).rule.index(), 1);
    }

    /// Puts the steps that no rule has been charged with down to that of `slot`.
    #[inline]
    pub(super) fn charge(&mut self, slot: SlotId) {
        let steps = self.work.steps - core::mem::replace(&mut self.charged, self.work.steps);
        add(&mut self.work.general_steps, self.automaton.slot(slot).rule.index(), steps);
    }
}

#[inline]
fn add(by_rule: &mut Vec<u64>, rule: usize, count: u64) {
    if by_rule.len() <= rule {
        by_rule.resize(rule + 1, 0);
    }
    by_rule[rule] += count;
}
