//! Proves that a rule is unambiguous.
//!
//! Two trees of one input are two runs of an LR parser that part ways in some state. There they do different
//! things with one next token, or have different next tokens. So a grammar is unambiguous if no state has two
//! actions for tokens that can both come next. Each pass may keep more trees than the grammar has, never fewer.

mod automaton;
mod bnf;
mod flatten;
mod gaps;
mod levels;
mod overlaps;

use gll_compiler::Grammar;
use gll_compiler::analysis::{Components, Nullable};
use gll_compiler::lexicon::Lexicon;
use gll_runtime::ids::{RuleId, TokenId};

use crate::reach::{child_rules, reachable_rules};
use crate::written::AlternativeId;
use automaton::{Builder, Failure, Merge};
use bnf::Bnf;
use gaps::Gaps;
use overlaps::Overlaps;

/// The items to look at for the start rule, and as many again for all other rules together.
const FUEL: usize = 4_000_000;

/// What stands in the way of a proof.
#[derive(Clone, Copy, Debug)]
pub enum Obstacle {
    /// These next tokens do not tell the alternative from another way on. `None` is the end of the input.
    Choice(AlternativeId, [Option<TokenId>; 2]),
    /// The alternative has a form that the proof does not know.
    Unknown(AlternativeId),
    /// The automaton would be too large.
    Size,
}

/// Which rules are unambiguous, each taken as the start.
pub struct Proof {
    /// How many rules stand in trees of the start, outside matches of `ordered` ones.
    pub rules: usize,
    /// Those of them that have no proof, sorted. There are none if the start has one.
    pub left: Vec<RuleId>,
    /// Why the start has none.
    pub obstacle: Option<Obstacle>,
}

struct Prover<'a> {
    grammar: &'a Grammar,
    nullable: &'a Nullable,
    bnf: &'a Bnf,
    unknown: &'a [AlternativeId],
    overlaps: &'a Overlaps<'a>,
}

impl Proof {
    pub(crate) fn attempt(grammar: &Grammar, lexicon: &Lexicon, start: RuleId) -> Self {
        let is_ordered = |rule: RuleId| grammar.rules[rule.index()].ordered;
        let mut left = reachable_rules(grammar, start, |rule| !is_ordered(rule));
        let whole = Self { rules: left.len(), left: Vec::new(), obstacle: None };
        if is_ordered(start) {
            return whole;
        }
        let nullable = &Nullable::of(grammar);
        let (bnf, unknown) = &levels::lower(grammar, nullable);
        let prover = Prover { grammar, nullable, bnf, unknown, overlaps: &Overlaps::new(grammar, lexicon, bnf) };
        let Err(obstacle) = prover.prove(start, &mut { FUEL }) else { return whole };

        let is_deterministic = prover.deterministic_rules(start);
        left.retain(|&rule| !is_ordered(rule) && !is_deterministic[rule.index()]);
        Self { left, obstacle: Some(obstacle), ..whole }
    }
}

impl Prover<'_> {
    fn prove(&self, start: RuleId, fuel: &mut usize) -> Result<(), Obstacle> {
        // A skipped rule bears on every other, so an unknown form anywhere counts.
        if let Some(&alternative) = self.unknown.first() {
            return Err(Obstacle::Unknown(alternative));
        }
        *fuel = fuel.checked_sub(self.grammar.rules.len() + self.grammar.tokens.len()).ok_or(Obstacle::Size)?;
        let gaps = &Gaps::new(self.grammar, self.nullable, self.overlaps, start);
        let mut builder = Builder { bnf: self.bnf, gaps, start: start.index(), fuel };
        // The smaller automaton is nearly always enough.
        let Err(failure) = builder.build(Merge::All) else { return Ok(()) };
        let Failure::Conflict { production, tokens } = failure else { return Err(Obstacle::Size) };
        let (production, tokens) = match builder.build(Merge::Equal) {
            Ok(()) => return Ok(()),
            Err(Failure::Conflict { production, tokens }) => (production, tokens),
            Err(Failure::TooLarge) => (production, tokens),
        };
        let tokens = tokens.map(|token| (token < self.bnf.end).then(|| TokenId::new(token)));
        Err(Obstacle::Choice(self.bnf.productions[production].origin, tokens))
    }

    /// By rule, whether it has a proof. Rules are tried from the leaves up, and not after a part of them failed.
    fn deterministic_rules(&self, start: RuleId) -> Vec<bool> {
        let mut edges = vec![Vec::new(); self.grammar.rules.len()];
        let reached = reachable_rules(self.grammar, start, |_| true);
        for &rule in &reached {
            edges[rule.index()] = child_rules(self.grammar, rule).into_iter().map(RuleId::index).collect();
        }
        let (components, mut is_proved, mut fuel) = (Components::of(&edges), vec![false; edges.len()], FUEL);
        for members in &components.members {
            let is_ready = |&rule: &usize| {
                rule != start.index()
                    && reached.binary_search(&RuleId::new(rule)).is_ok()
                    && edges[rule].iter().all(|&child| is_proved[child] || components.together(rule, child))
            };
            if members.iter().all(is_ready) {
                let proved = members.iter().take_while(|&&rule| self.prove(RuleId::new(rule), &mut fuel).is_ok());
                proved.for_each(|&rule| is_proved[rule] = true);
            }
        }
        is_proved
    }
}
