//! What a parse cost.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use gll_runtime::driver::Work;
use gll_runtime::event::{Event, Step};
use gll_runtime::names::Names;
use gll_runtime::sppf::{Item, NodeId, Sppf};

use super::costs::{plain_stretches, ranking, steps_by_rule};
use super::parsed::Parsed;

/// How many of the costliest rules are displayed.
const COSTS_SHOWN: usize = 5;

/// The size of a forest as the parser wrote it, and the work that it took.
///
/// The figures are the same on every run. Unlike the forest's trees they depend on the
/// optimisations, and may change between versions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    nodes: u64,
    edges: u64,
    tokens: u64,
    plain_tokens: u64,
    descriptors: u64,
    steps: u64,
    gss_nodes: u64,
    gss_edges: u64,
    forks: Vec<(String, u64)>,
    costs: Vec<(String, u64)>,
}

impl Stats {
    /// The figures of what the root of a forest reaches.
    pub(super) fn new(parsed: &Parsed) -> Self {
        let mut stats = Self::of_work(&parsed.sppf, &parsed.names, &parsed.work);
        stats.measure(parsed);
        stats
    }

    /// The figures of all that a parse has left in its buffers, which may have no root.
    pub(crate) fn of_all(sppf: &Sppf, names: &Names, work: &Work) -> Self {
        let general = sppf.packed.len() as u64;
        let packed_later = sppf.packed.iter().filter(|packed| packed.next != NodeId::NONE).count() as u64;
        let plain = plain_stretches(sppf).map(|stretch| &sppf.events[stretch]);
        let (plain_events, plain_tokens) = plain.fold((0, 0), |sum, it| (sum.0 + it.len() as u64, sum.1 + tokens(it)));
        Self {
            nodes: general - packed_later + plain_events,
            edges: general + plain_events,
            tokens: tokens(&sppf.events),
            plain_tokens,
            ..Self::of_work(sppf, names, work)
        }
    }

    fn of_work(sppf: &Sppf, names: &Names, work: &Work) -> Self {
        let &Work { descriptors, steps, gss_nodes, gss_edges, .. } = work;
        let (forks, costs) = (ranking(names, &work.forks), ranking(names, &steps_by_rule(sppf, names, work)));
        Self { descriptors, steps, gss_nodes, gss_edges, forks, costs, ..Self::default() }
    }

    fn measure(&mut self, Parsed { sppf, root, .. }: &Parsed) {
        let first_time = |seen: &mut [bool], index: usize| !core::mem::replace(&mut seen[index], true);
        let (mut seen_nodes, mut seen_events) = (vec![false; sppf.packed.len()], vec![false; sppf.events.len()]);
        let mut pending = vec![*root];
        seen_nodes[root.index()] = true;
        while let Some(node) = pending.pop() {
            self.nodes += 1;
            for packed in sppf.packed_nodes(node) {
                self.edges += 1;
                let mut child = NodeId::NONE;
                match packed.right.item() {
                    Item::Node(node) => child = node,
                    Item::Event(index) if first_time(&mut seen_events, index as usize) => {
                        let events = sppf.events_of(index);
                        let tokens = tokens(&sppf.events[events.start as usize..events.end as usize]);
                        self.tokens += tokens;
                        if matches!(sppf.events[index as usize].step(), Step::Run { .. }) {
                            let inner = events.len().saturating_sub(1) as u64;
                            self.nodes += inner;
                            self.edges += inner;
                            self.plain_tokens += tokens;
                        }
                    }
                    Item::Event(_) => {}
                }
                let targets = [packed.left, child].into_iter();
                pending.extend(targets.filter(|&to| to != NodeId::NONE && first_time(&mut seen_nodes, to.index())));
            }
        }
    }

    /// The nodes of the binarized forest that the root reaches.
    pub fn nodes(&self) -> u64 {
        self.nodes
    }

    /// The ways to derive those nodes, which the papers call packed nodes. Each node has at least one.
    pub fn edges(&self) -> u64 {
        self.edges
    }

    /// The tokens in the forest. One that several threads matched may count for each.
    pub fn tokens(&self) -> u64 {
        self.tokens
    }

    /// The share of those tokens, from 0 to 1, that were parsed on the plain stack. It is 1 if there are none.
    pub fn plain_share(&self) -> f64 {
        if self.tokens == 0 { 1.0 } else { self.plain_tokens as f64 / self.tokens as f64 }
    }

    /// The threads that the general scheduler ran, in lookaheads too.
    pub fn descriptors(&self) -> u64 {
        self.descriptors
    }

    /// All of the parser's work, as the limit on steps counts it.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The nodes that were made in the graph-structured stack.
    pub fn gss_nodes(&self) -> u64 {
        self.gss_nodes
    }

    /// The edges that were made in the graph-structured stack.
    pub fn gss_edges(&self) -> u64 {
        self.gss_edges
    }

    /// The rules that forced the parser off the plain stack, and how often, the most often first.
    pub fn forks(&self) -> impl ExactSizeIterator<Item = (&str, u64)> {
        self.forks.iter().map(|(rule, forks)| (&**rule, *forks))
    }

    /// The rules that took steps, and how many, the costliest first. A rule's callees are counted apart.
    pub fn costs(&self) -> impl ExactSizeIterator<Item = (&str, u64)> {
        self.costs.iter().map(|(rule, steps)| (&**rule, *steps))
    }
}

fn tokens(events: &[Event]) -> u64 {
    let count = |event: &Event| match event.step() {
        Step::Token { .. } => 1,
        Step::Stretch { start, end, .. } => u64::from(end - start),
        _ => 0,
    };
    events.iter().map(count).sum()
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "tokens: {}, {:.1}% on the plain stack", self.tokens, self.plain_share() * 100.0)?;
        writeln!(f, "forest: {} nodes, {} edges", self.nodes, self.edges)?;
        writeln!(f, "stack: {} nodes, {} edges", self.gss_nodes, self.gss_edges)?;
        write!(f, "work: {} descriptors, {} steps", self.descriptors, self.steps)?;
        for (index, (rule, forks)) in self.forks().enumerate() {
            write!(f, "{}{rule} {forks}", if index == 0 { "\nforks: " } else { ", " })?;
        }
        for (index, (rule, steps)) in self.costs().take(COSTS_SHOWN).enumerate() {
            write!(f, "{}{rule} {steps}", if index == 0 { "\nmost steps: " } else { ", " })?;
        }
        Ok(())
    }
}
