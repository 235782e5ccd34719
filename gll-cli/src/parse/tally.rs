//! Sums over the inputs, for the exit status and for `--stats`.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::time::Duration;

use gll::forest::Stats;

use crate::console::Status;
use crate::message::counted;

/// How many rules `--stats` names.
const MOST_RULES: usize = 10;

#[derive(Default)]
pub struct Tally {
    pub inputs: usize,
    pub rejected: usize,
    pub unreadable: usize,
    pub bytes: usize,
    /// The time in the parser, without reading or printing.
    pub parsing: Duration,
    /// Tokens, those on the plain stack, forest nodes and edges, stack nodes and edges, descriptors and steps.
    work: [u64; 8],
    forks: BTreeMap<String, u64>,
}

impl Tally {
    pub fn record(&mut self, stats: &Stats) {
        let plain_tokens = (stats.plain_share() * stats.tokens() as f64).round() as u64;
        let work = [
            stats.tokens(),
            plain_tokens,
            stats.nodes(),
            stats.edges(),
            stats.gss_nodes(),
            stats.gss_edges(),
            stats.descriptors(),
            stats.steps(),
        ];
        let forks = stats.forks().map(|(rule, forks)| (rule.into(), forks)).collect();
        self.add(Self { work, forks, ..Self::default() });
    }

    pub fn add(&mut self, other: Self) {
        self.inputs += other.inputs;
        self.rejected += other.rejected;
        self.unreadable += other.unreadable;
        self.bytes += other.bytes;
        self.parsing += other.parsing;
        self.work.iter_mut().zip(other.work).for_each(|(sum, more)| *sum += more);
        other.forks.into_iter().for_each(|(rule, forks)| *self.forks.entry(rule).or_default() += forks);
    }

    pub fn status(&self) -> Status {
        match (self.unreadable, self.rejected) {
            (0, 0) => Status::Accepted,
            (0, _) => Status::Rejected,
            _ => Status::Failed,
        }
    }

    pub fn failures(&self) -> String {
        let unread =
            if self.unreadable > 0 { format!(", and could not read {}", self.unreadable) } else { String::new() };
        format!("rejected {} of {}{unread}", self.rejected, counted(self.inputs, "input"))
    }

    pub fn statistics(&self, loading: Duration) -> String {
        let [tokens, plain_tokens, nodes, edges, gss_nodes, gss_edges, descriptors, steps] = self.work;
        let plain_percent = if tokens == 0 { 100.0 } else { 100.0 * plain_tokens as f64 / tokens as f64 };
        let mut text = format!(
            "inputs: {}, {} rejected, {}\n\
             time: {loading:.1?} to load the grammar, {:.1?} to parse, summed over threads\n\
             tokens: {tokens}, {plain_percent:.1}% on the plain stack\n\
             forest: {nodes} nodes, {edges} edges\n\
             stack: {gss_nodes} nodes, {gss_edges} edges\n\
             work: {descriptors} descriptors, {steps} steps\n",
            self.inputs,
            self.rejected,
            counted(self.bytes, "byte"),
            self.parsing,
        );
        let all: u64 = self.forks.values().sum();
        text += &format!("forks: {all}\n");
        let mut rules: Vec<_> = self.forks.iter().collect();
        rules.sort_by_key(|&(_, forks)| Reverse(forks));
        for (rule, &forks) in rules.into_iter().take(MOST_RULES) {
            text += &format!("{forks:>10} {:>5.1}%  {rule}\n", 100.0 * forks as f64 / all as f64);
        }
        text
    }
}
