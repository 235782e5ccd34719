//! The search for the fewest insertions and deletions that let the parse go on.
//!
//! It follows CPCT+ (Diekmann and Tratt, 2020), but may start a few tokens before the error, and
//! counts steps where that counts time. Of the repairs that work, the one that gets furthest wins.

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::ids::Pos;
use gll_runtime::names::TokenKind;

use super::Recovery;
use super::edits::{Edit, Snapshot};
use super::trial::{CONVINCING, Trial};

/// The most insertions and deletions in one repair.
const MOST_EDITS: usize = 6;
/// The most steps that the search for one repair may take.
const BUDGET: u64 = 60_000;
/// A repair after which the parse takes this many tokens ends the search for costlier ones.
const CONCLUSIVE: usize = 24;
/// The most repairs that are parsed on past that, to see which lasts longest.
const MOST_RIVALS: usize = 4;

/// The steps that all searches may take in an input of this length, which keeps recovery linear.
pub(super) fn allowance(length: Pos) -> u64 {
    16 * BUDGET + 256 * u64::from(length)
}

#[derive(Clone)]
struct Candidate {
    /// The index of the boundary that it starts from.
    from: usize,
    edits: Vec<Edit>,
    snapshot: Snapshot,
}

impl Candidate {
    fn then(&self, edit: Edit, snapshot: Snapshot) -> Self {
        Self { from: self.from, edits: [&self.edits[..], &[edit]].concat(), snapshot }
    }

    /// Whether it has edits, and has kept too few tokens since to be a repair.
    fn may_keep(&self) -> bool {
        self.edits.iter().rev().take(CONVINCING - 1).any(|&edit| edit != Edit::Keep)
    }
}

struct Search {
    error: Pos,
    horizon: Pos,
    /// The count of steps at which the search gives up.
    deadline: u64,
    /// The repairs that work, cheapest and nearest first.
    working: Vec<(Candidate, Trial)>,
    /// The stacks that conclusive repairs have left, and how many of those there were.
    rivals: Vec<Option<u64>>,
    conclusive: usize,
}

impl Search {
    /// Whether a repair has been found that nothing can beat.
    fn is_won(&self) -> bool {
        self.working.last().is_some_and(|(_, trial)| trial.reach == Pos::MAX)
    }
}

impl Recovery<'_, '_> {
    /// The best repair from one of `boundaries`, for the error at `error`.
    pub(super) fn search(&mut self, boundaries: &[Snapshot], error: Pos) -> Option<(Snapshot, Vec<Edit>)> {
        let (checkpoint, steps) = (self.session.driver.checkpoint(), self.session.driver.steps());
        let deadline = steps + BUDGET.min(self.allowance);
        let mut search =
            Search { error, horizon: error, deadline, working: Vec::new(), rivals: Vec::new(), conclusive: 0 };
        let starts = boundaries.iter().enumerate().rev();
        let mut tier: Vec<_> =
            starts.map(|(from, start)| Candidate { from, edits: Vec::new(), snapshot: start.clone() }).collect();
        let mut last_cost = MOST_EDITS;
        for cost in 1..=MOST_EDITS {
            tier = self.next_tier(tier, &mut search);
            if !search.working.is_empty() {
                // One more edit may get much further: a replacement counts as two.
                last_cost = last_cost.min(cost + 1);
            }
            if cost == last_cost || search.conclusive > 0 {
                break;
            }
        }
        // The first of those that get furthest.
        let best = search.working.into_iter().rev().max_by_key(|(_, trial)| trial.reach);
        self.session.driver.rewind(checkpoint);
        self.allowance = self.allowance.saturating_sub(self.session.driver.steps() - steps);
        best.map(|(Candidate { from, edits, .. }, _)| (self.replay(boundaries[from].clone(), &edits), edits))
    }

    /// Tries each way to add one edit to those of `tier`. Returns those that need more, deletions first.
    fn next_tier(&mut self, mut tier: Vec<Candidate>, search: &mut Search) -> Vec<Candidate> {
        let (mut deletions, mut insertions) = (Vec::new(), Vec::new());
        let mut index = 0;
        while index < tier.len() && self.session.driver.steps() < search.deadline && self.session.driver.spend(1) {
            let candidate = tier[index].clone();
            index += 1;
            let (kept, edited) = self.extensions(&candidate);
            tier.extend(kept);
            for candidate in edited {
                let trial = self.trial(&candidate.snapshot, search.error, CONCLUSIVE, &mut search.horizon);
                if trial.works() {
                    self.enter(candidate, trial, search);
                    if search.is_won() {
                        return Vec::new();
                    }
                } else if matches!(candidate.edits.last(), Some(Edit::Drop(_))) {
                    deletions.push(candidate);
                } else {
                    insertions.push(candidate);
                }
            }
            // Few repairs take two edits, and many pairs of edits would do as well as the first found.
            if !candidate.edits.is_empty() && search.conclusive > 2 * MOST_RIVALS {
                break;
            }
        }
        deletions.append(&mut insertions);
        deletions
    }

    /// The candidate after keeping a token, and after each edit. A literal is a better guess
    /// than a deletion, and that is better than a name or number with no text.
    fn extensions(&mut self, candidate: &Candidate) -> (Option<Candidate>, Vec<Candidate>) {
        let options = self.options(&candidate.snapshot);
        let keeps = candidate.may_keep() && !options.kept.threads.is_empty();
        let (mut edited, mut last) = (vec![], vec![]);
        for wants in options.wants.chunk_by(|a, b| a.token == b.token) {
            let token = wants[0].token;
            let is_literal = self.session.names.tokens[token.index()].kind == TokenKind::Literal;
            let inserted = candidate.then(Edit::Insert(token), self.inserting(&candidate.snapshot, wants));
            if is_literal { &mut edited } else { &mut last }.push(inserted);
        }
        // A deletion after an insertion is the same as one before it.
        if candidate.edits.last().and_then(|edit| edit.inserted()).is_none()
            && let Some(span) = self.next_token(candidate.snapshot.end())
        {
            edited.push(candidate.then(Edit::Drop(span), candidate.snapshot.dropping_to(span.end as Pos)));
        }
        edited.append(&mut last);
        (keeps.then(|| candidate.then(Edit::Keep, options.kept)), edited)
    }

    /// Records a repair that works. Those that leave different brackets open can only be told
    /// apart much later, so a conclusive one is parsed on as far as it goes.
    fn enter(&mut self, candidate: Candidate, mut trial: Trial, search: &mut Search) {
        let is_conclusive = trial.tokens >= CONCLUSIVE || trial.reach == Pos::MAX;
        search.conclusive += usize::from(is_conclusive);
        if is_conclusive && trial.stacks.is_some() {
            if search.rivals.len() == MOST_RIVALS || search.rivals.contains(&trial.stacks) {
                return;
            }
            search.rivals.push(trial.stacks);
            let steps = self.session.driver.steps();
            trial = self.trial(&candidate.snapshot, search.error, CONCLUSIVE, &mut { Pos::MAX });
            search.deadline += self.session.driver.steps() - steps;
        }
        search.working.push((candidate, trial));
    }
}
