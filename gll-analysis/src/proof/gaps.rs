//! What is skipped before each token. Where that differs between two parses, their next tokens start apart.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use gll_compiler::Grammar;
use gll_compiler::analysis::Nullable;
use gll_compiler::bitset::BitSet;
use gll_compiler::grammar::{Expr, ExprKind, Skip};
use gll_runtime::ids::{RuleId, SkipId};

use super::overlaps::Overlaps;

/// Skips that may fill a gap. `None` is for a gap in which nothing is skipped.
type Fillers = BTreeSet<Option<SkipId>>;

/// The tokens in sentences of one start rule.
pub struct Gaps<'a> {
    grammar: &'a Grammar,
    nullable: &'a Nullable,
    overlaps: &'a Overlaps<'a>,
    /// By token, and then for the end of the input.
    before_tokens: Vec<Fillers>,
    before_rules: Vec<Fillers>,
    /// The rules whose fillers have grown.
    pending: BTreeSet<RuleId>,
    is_uniform: bool,
    rivals: Vec<OnceCell<BitSet>>,
}

impl<'a> Gaps<'a> {
    pub fn new(grammar: &'a Grammar, nullable: &'a Nullable, overlaps: &'a Overlaps<'a>, start: RuleId) -> Self {
        let outer = Fillers::from([filler(grammar, SkipId::GRAMMAR)]);
        let mut gaps = Self {
            grammar,
            nullable,
            overlaps,
            before_tokens: vec![Fillers::new(); grammar.tokens.len() + 1],
            before_rules: vec![Fillers::new(); grammar.rules.len()],
            pending: BTreeSet::from([start]),
            is_uniform: true,
            rivals: vec![OnceCell::new(); grammar.tokens.len() + 1],
        };
        gaps.before_tokens[grammar.tokens.len()] = outer.clone();
        gaps.before_rules[start.index()] = outer.clone();
        while let Some(id) = gaps.pending.pop_first() {
            let (rule, before) = (&grammar.rules[id.index()], gaps.before_rules[id.index()].clone());
            rule.alternatives.iter().for_each(|it| gaps.spread(&it.body, &before, filler(grammar, rule.skip)));
        }
        gaps.is_uniform = gaps.before_tokens.iter().all(|fillers| fillers.is_subset(&outer));
        gaps
    }

    /// Whether `skip`, and no other, fills the gap before `token`.
    pub fn is_always(&self, token: usize, skip: SkipId) -> bool {
        self.before_tokens[token].iter().all(|&it| it == filler(self.grammar, skip))
    }

    /// The tokens that can come next in one parse, where `token` does in another with the same tokens so far.
    /// It is among them itself only if it can start at two places.
    pub fn rivals(&self, token: usize) -> &BitSet {
        if self.is_uniform {
            return self.overlaps.rivals(token);
        }
        self.rivals[token].get_or_init(|| {
            let mut rivals = self.overlaps.rivals(token).clone();
            let apart = (0..self.before_tokens.len()).filter(|&other| self.may_start_apart(token, other));
            apart.for_each(|other| _ = rivals.insert(other));
            rivals
        })
    }

    fn may_start_apart(&self, one: usize, other: usize) -> bool {
        let differ = |ours, theirs| match (ours, theirs) {
            (None, Some(SkipId(skip))) => self.overlaps.starts_in_skip(one, skip as usize),
            (Some(SkipId(skip)), None) => self.overlaps.starts_in_skip(other, skip as usize),
            _ => ours != theirs,
        };
        self.before_tokens[one].iter().any(|&ours| self.before_tokens[other].iter().any(|&theirs| differ(ours, theirs)))
    }

    /// Notes that `before` may fill the gap before `expr`, and `own` the gaps inside it.
    fn spread(&mut self, expr: &Expr, before: &Fillers, own: Option<SkipId>) {
        match &expr.kind {
            ExprKind::Token(token) => self.before_tokens[token.index()].extend(before),
            ExprKind::Rule(rule) => {
                if !before.is_subset(&self.before_rules[rule.index()]) {
                    self.before_rules[rule.index()].extend(before);
                    self.pending.insert(*rule);
                }
            }
            ExprKind::Sequence(parts) => {
                // What fills the next gap, unless the part before it took text.
                let (mut otherwise, mut follows_part) = (before.clone(), false);
                for part in parts {
                    let mut here = otherwise.clone();
                    here.extend(follows_part.then_some(own.filter(|_| !part.glued)));
                    self.spread(&part.expr, &here, own);
                    otherwise.extend(follows_part.then_some(own));
                    otherwise.retain(|_| self.nullable.expr(&part.expr));
                    follows_part = true;
                }
            }
            ExprKind::List(_) => {
                let any = before.iter().copied().chain([own]).collect();
                expr.children().into_iter().for_each(|child| self.spread(child, &any, own));
            }
            ExprKind::Except(kept, _) => self.spread(kept, before, own),
            ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) => {}
            _ => expr.children().into_iter().for_each(|child| self.spread(child, before, own)),
        }
    }
}

fn filler(grammar: &Grammar, skip: SkipId) -> Option<SkipId> {
    (grammar.skips[skip.index()] != Skip::default()).then_some(skip)
}
