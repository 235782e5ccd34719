//! Sentences that the parser accepts.

use gll_parser::parser::Miss;

use crate::judge::Usage;
use crate::reach::reachable_alternatives;
use crate::sample::{Draft, Sampler, Spacing, Style};
use crate::subject::Subject;
use crate::written::AlternativeId;

/// The greatest size of a sentence. A larger one that is asked for counts as this.
pub const MOST_TOKENS: usize = 1_000_000;

/// The drafts to try for one alternative, and for a sentence of any kind.
const ATTEMPTS: (usize, usize) = (80, 400);
/// So many attempts are made at the full size, and as many again at each half of it.
const ATTEMPTS_PER_SIZE: usize = 4;
/// The parser's steps that may go to sentences which lack their target: in any case, and for each token of the size.
/// The policy or a `/` can hide an alternative in every sentence, and such grammars are slow to parse.
const WASTE: (u64, u64) = (50_000, 200);
/// How much deeper a target is set, at most, to make room for the size.
const MORE_LEVELS: usize = 8;
/// How many repairs in a row may bring the parser no further. A short draft gets fewer.
const PATIENCE: usize = 12;

/// Seeded sentences of a rule. The first ones each use an alternative that none before has.
///
/// It ends only if no draft can be made to parse.
pub struct Generator {
    subject: Subject,
    sampler: Sampler,
    size: usize,
    /// The alternatives that no sentence has used, sorted.
    unused: Vec<AlternativeId>,
    /// Those that are still to be aimed at.
    targets: Vec<AlternativeId>,
}

impl Generator {
    /// Sentences of about `size` tokens.
    pub fn new(subject: Subject, seed: u64, size: usize) -> Self {
        let mut sampler = subject.sampler(seed);
        let mut targets = sampler.targets.clone();
        sampler.rng.shuffle(&mut targets);
        let unused = reachable_alternatives(&subject.written.grammar, subject.start);
        Self { subject, sampler, size: size.min(MOST_TOKENS), unused, targets }
    }

    /// The alternatives that no sentence so far has used.
    pub fn unused(&self) -> &[AlternativeId] {
        &self.unused
    }

    /// A sentence that uses a new alternative, unless none is left that can be reached.
    pub fn next_covering(&mut self) -> Option<Vec<u8>> {
        while let Some(target) = self.targets.pop() {
            if self.unused.binary_search(&target).is_ok()
                && let Some(text) = self.sentence(Some(target), ATTEMPTS.0)
            {
                return Some(text);
            }
        }
        None
    }

    fn sentence(&mut self, target: Option<AlternativeId>, attempts: usize) -> Option<Vec<u8>> {
        let mut spare = WASTE.0 + WASTE.1 * self.size as u64;
        for attempt in 0..attempts {
            let Some((text, Usage { alternatives, steps })) = self.attempt(target, attempt) else { continue };
            if target.is_none_or(|target| alternatives.binary_search(&target).is_ok()) {
                self.unused.retain(|alternative| alternatives.binary_search(alternative).is_err());
                return Some(text);
            }
            spare = spare.checked_sub(steps)?;
        }
        None
    }

    fn attempt(&mut self, target: Option<AlternativeId>, attempt: usize) -> Option<(Vec<u8>, Usage)> {
        // Filters and tokens may leave only sentences that are small, oddly spaced or in a rare context.
        let halvings = attempt / ATTEMPTS_PER_SIZE;
        let rng = &mut self.sampler.rng;
        let spacings = [Spacing::Wide, Spacing::Compact, Spacing::Mixed, Spacing::None];
        let style = Style { spacing: spacings[rng.usize(..=halvings.min(3))], variety: 60, is_typical: false };
        let (levels, leeway) = (rng.usize(..=attempt.min(4)), rng.usize(..=halvings.min(12)));
        let size = self.size >> halvings.min(31);
        let mut draft = self.draft(target, levels, size, leeway, style)?;
        // An alternative such as a lone token has no room for the size, but those around it may have.
        for more in 1..=MORE_LEVELS {
            if target.is_none() || draft.words.len() + 1 >= size {
                break;
            }
            let roomier = self.draft(target, levels + more, size, leeway, style)?;
            draft = std::cmp::max_by_key(roomier, draft, |it| it.words.len());
        }
        self.mend(draft, style)
    }

    /// A draft with up to `levels` random alternatives around `target`, and at least `leeway` tokens to spare.
    fn draft(
        &mut self,
        target: Option<AlternativeId>,
        levels: usize,
        size: usize,
        leeway: usize,
        style: Style,
    ) -> Option<Draft> {
        let path = match target {
            Some(target) => self.sampler.path_from(target, levels),
            None => self.sampler.least(self.subject.start).map(|_| vec![self.subject.start.index()])?,
        };
        let path = self.sampler.completed(path);
        let surplus = size.saturating_sub(self.sampler.least_along(&path)).max(leeway);
        Some(self.sampler.draft(&path, surplus, style, None))
    }

    /// Drafts anew the node at which the parser stops, or one around it, until all parses.
    fn mend(&mut self, mut draft: Draft, style: Style) -> Option<(Vec<u8>, Usage)> {
        let (mut fewest_left, mut failures) = (usize::MAX, 0);
        loop {
            let (text, ends) = self.sampler.text(&draft);
            let stop = match self.subject.judge.usage(self.subject.start, &text) {
                Ok(usage) => return Some((text, usage)),
                Err(Miss::Rejected(offset)) => ends.partition_point(|&end| end <= offset),
                Err(Miss::Abandoned) => return None,
            };
            let left = ends.len() - stop;
            (fewest_left, failures) = if left < fewest_left { (left, 0) } else { (fewest_left, failures + 1) };
            // The word at fault is the one that the parser stopped at, or the one before.
            let word = stop.saturating_sub(failures % 2).min(ends.len().checked_sub(1)?);
            let mut around = Vec::from_iter((0..draft.nodes.len()).filter(|&it| draft.nodes[it].1.contains(&word)));
            around.reverse();
            around.dedup_by_key(|index| draft.nodes[*index].1.clone());
            let index = *around.iter().rev().nth(failures / 2).filter(|_| failures < PATIENCE.min(ends.len()))?;
            let (rule, words) = draft.nodes[index].clone();
            let surplus = words.len().saturating_sub(self.sampler.least(rule)?);
            draft.replace(index, self.sampler.draft(&[rule.index()], surplus, style, None));
        }
    }
}

impl Iterator for Generator {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        self.next_covering().or_else(|| self.sentence(None, ATTEMPTS.1))
    }
}
