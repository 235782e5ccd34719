//! Looks for ambiguous sentences.
//!
//! Most ambiguities need only two or three constructs side by side. So a draft is one alternative inside a
//! few others, with little else, and is parsed as the rule at its top. One that is ambiguous is
//! shrunk, set in a whole sentence, and shrunk again. A few drafts are instead made to fit two branches of a choice.

mod shrink;

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use gll_runtime::ids::{RuleId, TokenId};

use crate::cause::{Ambiguity, Cause};
use crate::sample::{Branches, Meeting, Path, Sampler, Spacing, Spelling, Style, top};
use crate::subject::Subject;
use crate::{HashMap, HashSet};

/// The default steps: for each alternative, and the least and the most in all.
const STEPS_PER_ALTERNATIVE: u64 = 20_000;
const DEFAULT_STEPS: (u64, u64) = (1_000_000, 20_000_000);
/// Once there is a witness, the search ends when this share of its steps has brought no better or other one.
const PATIENCE: u64 = 8;
/// More causes than this would only be mended together with the first.
const MOST_CAUSES: usize = 20;
/// How many paths down to plan at once, since they share most of the work.
const PLANNED: usize = 16;
/// The contexts to try an ambiguous text in.
const CONTEXTS: usize = 24;
/// Drafts may grow by a token for so many more that were old than new, and by this many tokens at most.
const REPEATS_PER_TOKEN: usize = 64;
const FURTHEST_REACH: usize = 48;
/// Looking for texts of two branches gets this share of the steps.
const MEETINGS: u64 = 8;
/// Two branches get so many steps at first, and twice as many each time after, up to the most. That bounds the memory.
const MEETING_STEPS: (usize, usize) = (64, 1 << 20);
/// The most drafts to remember. It bounds the memory of a long search.
const MOST_REMEMBERED: usize = 1 << 22;

/// How hard to look.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    /// Equal seeds give equal searches.
    pub seed: u64,
    /// The most steps, of which each is about one token tried. The default grows with the grammar.
    pub steps: Option<u64>,
}

/// A sentence of the start rule that the parser found ambiguous.
#[derive(Clone, Debug)]
pub struct Witness {
    /// The sentence.
    pub text: Vec<u8>,
    /// How many tokens it has.
    pub tokens: usize,
    /// Its ambiguity.
    pub ambiguity: Ambiguity,
}

/// What a search came to.
#[derive(Default)]
pub struct Findings {
    /// One for each cause, shortest first.
    pub witnesses: Vec<Witness>,
    pub steps: u64,
    /// How many different texts were parsed.
    pub inputs: u64,
    /// The `extern` tokens and others for which no text is known.
    pub unspelt: Vec<TokenId>,
}

struct Search<'a> {
    subject: &'a mut Subject,
    sampler: Sampler,
    /// Paths for the next drafts.
    planned: Vec<Path>,
    witnesses: BTreeMap<Cause, Witness>,
    /// For each cause as drafts show it, how often it was met, and the size of the smallest text.
    leads: HashMap<Cause, (u64, usize)>,
    /// For each pair of branches that has been tried, the steps for its next try, if that could bring more.
    meetings: HashMap<Branches, Option<usize>>,
    meeting_steps: u64,
    steps: u64,
    inputs: u64,
}

/// Searches the rules that are `left` without a proof.
pub fn run(subject: &mut Subject, left: &[RuleId], effort: Effort, progress: &mut dyn FnMut(u64, u64)) -> Findings {
    let sampler = subject.sampler(effort.seed);
    let usual = (STEPS_PER_ALTERNATIVE * sampler.targets.len() as u64).clamp(DEFAULT_STEPS.0, DEFAULT_STEPS.1);
    let most = effort.steps.unwrap_or(usual);
    let (planned, witnesses, leads, meetings) = Default::default();
    let mut search =
        Search { subject, sampler, planned, witnesses, leads, meetings, meeting_steps: 0, steps: 0, inputs: 0 };

    let (mut seen, mut end, mut repeats) = (HashSet::default(), most, 0);
    while search.steps < end && search.witnesses.len() < MOST_CAUSES && !search.sampler.targets.is_empty() {
        progress(search.steps, most);
        let Some((rule, text)) = search.draft(left, repeats / REPEATS_PER_TOKEN) else { continue };
        if seen.len() == MOST_REMEMBERED {
            seen.clear();
        }
        // A small grammar soon has no short drafts left to try.
        let is_new = seen.insert(rustc_hash::FxBuildHasher.hash_one((rule, &text)));
        repeats =
            if is_new { repeats.saturating_sub(1) } else { (repeats + 1).min(FURTHEST_REACH * REPEATS_PER_TOKEN) };
        if is_new && search.examine(rule, &text) {
            end = most.min(search.steps.saturating_add(most / PATIENCE));
        }
    }

    let Search { subject, sampler, witnesses, steps, inputs, .. } = search;
    let mut witnesses = Vec::from_iter(witnesses.into_values());
    witnesses.sort_by_key(|witness| (witness.tokens, witness.ambiguity.culprits));
    Findings { witnesses, steps, inputs, unspelt: sampler.unspelt(subject.start) }
}

impl Search<'_> {
    /// A random text for one of the rules that are `left`. It may have up to `reach` more tokens than is usual.
    fn draft(&mut self, left: &[RuleId], reach: usize) -> Option<(RuleId, Vec<u8>)> {
        self.steps += 1;
        if self.meeting_steps < self.steps / MEETINGS {
            return self.meeting(left);
        }
        let (path, surplus) = match self.planned.pop() {
            Some(path) => (path, self.sampler.rng.usize(..8).saturating_sub(5)),
            None => self.climb(reach)?,
        };
        let style = self.style();
        left.binary_search(&top(&path)).ok()?;
        let draft = self.sampler.draft(&path, surplus, style, None);
        self.steps += draft.words.len().max(draft.nodes.len() / 8) as u64;
        Some((top(&path), self.sampler.text(&draft).0))
    }

    /// A text that two random branches of a choice both derive, if one is found in the steps that they get.
    fn meeting(&mut self, left: &[RuleId]) -> Option<(RuleId, Vec<u8>)> {
        self.meeting_steps += 1;
        let (branches, path) = self.sampler.any_branches()?;
        let rule = left[left.binary_search(&top(&path)).ok()?];
        let next = self.meetings.entry(branches).or_insert(Some(MEETING_STEPS.0));
        let given = next.take()?;
        let mut unused = given;
        let meeting = self.sampler.meet(branches, &mut unused);
        self.steps += (given - unused) as u64;
        self.meeting_steps += (given - unused) as u64;
        match meeting {
            Meeting::Found(tokens) => {
                let draft = self.sampler.draft(&path, 0, Style::PLAIN, Some(&self.sampler.spell(&tokens, rule)));
                return Some((rule, self.sampler.text(&draft).0));
            }
            Meeting::NotYet => *next = Some(2 * given).filter(|&steps| steps <= MEETING_STEPS.1),
            Meeting::Never => {}
        }
        None
    }

    /// A path up from a random alternative, and a surplus. Now and then it plans some paths down instead.
    fn climb(&mut self, reach: usize) -> Option<(Path, usize)> {
        let Sampler { rng, targets, .. } = &mut self.sampler;
        let target = *rng.choice(&*targets)?;
        let (levels, surplus) = match rng.u8(..100) {
            0..40 => (rng.usize(..=3), 0),
            40..75 => (rng.usize(..=3), rng.usize(1..=4)),
            75..90 => (rng.usize(..=8), rng.usize(..=12)),
            90..93 => (rng.usize(..=16), rng.usize(..=24)),
            93 => (rng.usize(..=4), rng.usize(..=64)),
            _ => {
                let breadth = 50 << rng.usize(..4);
                self.planned = self.sampler.paths_through_a_use(breadth, PLANNED);
                return None;
            }
        };
        let surplus = surplus + rng.usize(..=reach);
        Some((self.sampler.path_from(target, levels), surplus))
    }

    fn style(&mut self) -> Style {
        let rng = &mut self.sampler.rng;
        let spacing = match rng.u8(..10) {
            0..3 => Spacing::Wide,
            3..8 => Spacing::Compact,
            8 => Spacing::Mixed,
            _ => Spacing::None,
        };
        Style { spacing, variety: [0, 0, 30, 100][rng.usize(..4)], is_typical: rng.bool() }
    }

    /// Whether `text` led to a new witness or a shorter one.
    fn examine(&mut self, rule: RuleId, text: &[u8]) -> bool {
        let mut has_gained = false;
        for ambiguity in self.ambiguities(rule, text) {
            // The node alone is the better start, unless it needs what stands around it.
            let starts = [(ambiguity.rule, &text[ambiguity.span.clone()]), (rule, text)];
            let is_promising = self.is_promising(&ambiguity, starts[0].1);
            let witness = starts.into_iter().filter(|_| is_promising).find_map(|(rule, text)| {
                let core = self.shrink(rule, text, &ambiguity)?;
                self.embed(rule, core)
            });
            if let Some(witness) = witness
                && self.witnesses.get(&witness.ambiguity.cause).is_none_or(|known| witness.tokens < known.tokens)
            {
                self.witnesses.insert(witness.ambiguity.cause, witness);
                has_gained = true;
            }
        }
        has_gained
    }

    /// A cause is followed up when it shows in a shorter text than before, and ever more rarely otherwise.
    fn is_promising(&mut self, ambiguity: &Ambiguity, text: &[u8]) -> bool {
        let size = text.len() + 2 * self.sampler.around(ambiguity.rule).unwrap_or(0);
        let (count, smallest) = self.leads.entry(ambiguity.cause).or_insert((0, usize::MAX));
        *count += 1;
        size < std::mem::replace(smallest, size.min(*smallest)) || count.is_power_of_two()
    }

    /// A whole sentence around `core`, which is an ambiguous text of `rule`. A filter may leave none.
    fn embed(&mut self, rule: RuleId, core: Witness) -> Option<Witness> {
        let filling = Spelling::from(core.text);
        (0..CONTEXTS).find_map(|attempt| {
            let style = if attempt == 0 { Style::PLAIN } else { self.style() };
            let path = self.sampler.path_from_rule(rule, attempt / 6);
            let draft = self.sampler.draft(&self.sampler.completed(path), attempt / 4, style, Some(&filling));
            self.shrink(self.subject.start, &self.sampler.text(&draft).0, &core.ambiguity)
        })
    }

    fn ambiguities(&mut self, rule: RuleId, text: &[u8]) -> Vec<Ambiguity> {
        self.inputs += 1;
        let found = self.subject.judge.ambiguities(&self.subject.written.grammar, rule, text);
        // An ambiguous forest costs far more than a tree.
        self.steps += (text.len() * found.len().min(8)) as u64;
        found
    }
}
