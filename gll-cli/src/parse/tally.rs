//! Sums over the inputs, for the exit status and for `--stats`.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::time::Duration;

use gll::forest::Stats;

use super::survey::Survey;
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
    pub survey: Survey,
    /// Tokens, those on the plain stack, forest nodes and edges, stack nodes and edges, descriptors and steps.
    work: [u64; 8],
    steps: Ranking,
    forks: Ranking,
}

/// A count for each rule.
#[derive(Default)]
struct Ranking(BTreeMap<String, u64>);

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
        self.add(Self { work, ..Self::default() });
        self.steps.add(stats.costs());
        self.forks.add(stats.forks());
    }

    pub fn add(&mut self, other: Self) {
        self.inputs += other.inputs;
        self.rejected += other.rejected;
        self.unreadable += other.unreadable;
        self.bytes += other.bytes;
        self.parsing += other.parsing;
        self.survey.add(other.survey);
        self.work.iter_mut().zip(other.work).for_each(|(sum, more)| *sum += more);
        self.steps.add(other.steps.0);
        self.forks.add(other.forks.0);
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
        format!(
            "inputs: {}, {} rejected, {}\n\
             time: {loading:.1?} to load the grammar, {:.1?} to parse, summed over threads\n\
             tokens: {tokens}, {plain_percent:.1}% on the plain stack\n\
             forest: {nodes} nodes, {edges} edges\n\
             stack: {gss_nodes} nodes, {gss_edges} edges\n\
             work: {descriptors} descriptors, {steps} steps\n{}\
             forks: {}\n{}",
            self.inputs,
            self.rejected,
            counted(self.bytes, "byte"),
            self.parsing,
            self.steps.table(),
            self.forks.total(),
            self.forks.table(),
        )
    }
}

impl Ranking {
    fn add(&mut self, counts: impl IntoIterator<Item = (impl Into<String>, u64)>) {
        counts.into_iter().for_each(|(rule, count)| *self.0.entry(rule.into()).or_default() += count);
    }

    fn total(&self) -> u64 {
        self.0.values().sum()
    }

    /// A line for each of the rules that count most.
    fn table(&self) -> String {
        let (mut rules, total): (Vec<_>, _) = (self.0.iter().collect(), self.total() as f64);
        rules.sort_by_key(|&(_, count)| Reverse(count));
        let line = |(rule, &count): (_, &u64)| format!("{count:>10} {:>5.1}%  {rule}\n", 100.0 * count as f64 / total);
        rules.into_iter().take(MOST_RULES).map(line).collect()
    }
}
