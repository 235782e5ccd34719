//! Carries over how yacc settles each conflict: by the levels if they agree, or else by a lookahead that rules the
//! loser out. A lookahead holds wherever its production is used, so it will only do if the loser never wins.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::automaton::State;
use super::bnf::{Bnf, Dot, Symbol};
use super::conflicts::{Conflict, Conflicts, Outcome};
use super::edges::{Edges, Side};
use super::levels::{Levels, Operator, Rank};
use super::order::{Contest, Order};
use crate::model::Associativity;

/// What the output needs, beside its levels, to parse as yacc does.
#[derive(Default)]
pub struct Settlement {
    /// The tokens that must not come next.
    pub guards: BTreeMap<Dot, BTreeSet<usize>>,
    /// The dots after the operands that must be of a tighter level.
    pub tighter: BTreeSet<Dot>,
    /// The alternatives that the one-tree policy should try first.
    pub order: Order,
    /// For each production and what is amiss with it, the tokens concerned.
    pub losses: BTreeMap<(usize, Loss), BTreeSet<usize>>,
}

/// What could not be carried over.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    /// The levels do not group as yacc does.
    OtherGrouping,
    /// `tighter` also refuses an operand that ends in a looser prefix operator.
    NarrowOperand,
    /// The production should not end before the tokens, but can.
    EndsEarly,
    /// The production should end before the tokens, but need not.
    GoesOn,
}

pub fn settle(edges: &Edges, states: &[State], conflicts: &Conflicts, levels: &BTreeMap<usize, Levels>) -> Settlement {
    let mut homes: HashMap<_, Vec<_>> = HashMap::new();
    for (index, state) in states.iter().enumerate().filter(|_| !conflicts.is_empty()) {
        state.dots.iter().for_each(|&dot| homes.entry(dot).or_default().push(index));
    }
    let (contests, result) = (Vec::new(), Settlement::default());
    let mut settler = Settler { bnf: edges.bnf, edges, states, conflicts, levels, homes, contests, result };
    for (&(state, token), conflict) in conflicts {
        settler.conflict(state, token, conflict);
    }
    Settlement { order: Order::new(edges.bnf, states, settler.contests), ..settler.result }
}

struct Settler<'a> {
    bnf: &'a Bnf,
    edges: &'a Edges<'a>,
    states: &'a [State],
    conflicts: &'a Conflicts,
    levels: &'a BTreeMap<usize, Levels>,
    /// The states that each dot is in.
    homes: HashMap<Dot, Vec<usize>>,
    /// The conflicts that are left to the one-tree policy.
    contests: Vec<Contest>,
    result: Settlement,
}

impl<'a> Settler<'a> {
    fn conflict(&mut self, index: usize, token: usize, Conflict { shifts, reductions, outcome }: &Conflict) {
        let (bnf, state) = (self.bnf, &self.states[index]);
        // A state in which a parse starts has no kernel.
        let sources = if state.kernel == 0 { &state.dots } else { &state.dots[..state.kernel] };
        let shifters: Vec<_> =
            sources.iter().copied().filter(|&it| *shifts && self.edges.opens_with(it, token)).collect();
        // The dots from which a parse goes on as an outcome says.
        let dots_of = |outcome: Outcome| -> BTreeSet<_> {
            let shifts = |dot: &Dot| bnf.rest(*dot).first() == Some(&Symbol::Token(token));
            match outcome {
                Outcome::Shift => state.dots.iter().copied().filter(shifts).collect(),
                Outcome::Reduce(production) => [bnf.end_of(production)].into(),
                Outcome::Error => [].into(),
            }
        };
        let against = |loser| Contest { state: index, winner: dots_of(*outcome), loser: dots_of(loser) };

        for &production in reductions {
            let levels = self.levels_of(production);
            let (takers, others): (Vec<_>, Vec<_>) =
                shifters.iter().partition(|&&dot| levels.is_some_and(|it| it.takes(dot)));
            let ending = Outcome::Reduce(production);
            let wins = *outcome == ending;
            let loses_to_reduction = !wins && matches!(outcome, Outcome::Reduce(_));
            // Whichever production ends, the operand goes no further.
            let grouping = if loses_to_reduction { ending } else { *outcome };
            let is_grouped = |&taker: &Dot| levels.is_some_and(|it| it.agree(bnf, production, taker, token, grouping));
            if !takers.iter().all(is_grouped) {
                self.lose(production, Loss::OtherGrouping, token);
                if !loses_to_reduction {
                    continue;
                }
            }
            let is_delimiter = levels.is_some_and(|it| it.delimiters.contains(token));
            let needs_guard = loses_to_reduction || !others.is_empty() || is_delimiter;
            if !wins && needs_guard && !self.guard(bnf.end_of(production), token) {
                self.lose(production, Loss::EndsEarly, token);
                self.contests.push(against(ending));
            }
            if wins || *outcome == Outcome::Error {
                if !self.forbid_shifts(token, others) {
                    self.lose(production, Loss::GoesOn, token);
                    self.contests.push(against(Outcome::Shift));
                }
                if let Some(levels) = levels.filter(|_| !takers.is_empty()) {
                    self.tighten(levels, state, production, token);
                }
            }
        }
    }

    /// The levels in which `production` ends with a right operand.
    fn levels_of(&self, production: usize) -> Option<&'a Levels> {
        let Some(Symbol::Rule(operand)) = self.bnf.productions[production].symbols.last() else { return None };
        self.levels.get(operand).filter(|levels| levels.ending(self.bnf.end_of(production)).next().is_some())
    }

    /// Guards each of `dots` against `token`, or else all that it predicts, and tells whether that could be done.
    fn forbid_shifts(&mut self, token: usize, mut dots: Vec<Dot>) -> bool {
        let mut opened = HashSet::new();
        while let Some(dot) = dots.pop() {
            let next = self.bnf.rest(dot)[0];
            if opened.contains(&next) || self.guard(dot, token) {
                continue;
            }
            let Symbol::Rule(rule) = next else { return false };
            opened.insert(next);
            let starts = self.bnf.rules[rule].productions.iter().map(|&production| Dot { production, at: 0 });
            dots.extend(starts.filter(|&start| self.edges.opens_with(start, token)));
        }
        true
    }

    /// Forbids `token` at `dot`, unless yacc takes it there in some state.
    fn guard(&mut self, dot: Dot, token: usize) -> bool {
        let is_never_taken = self.homes[&dot].iter().all(|&state| !self.is_taken(state, dot, token));
        if is_never_taken {
            self.result.guards.entry(dot).or_default().insert(token);
        }
        is_never_taken
    }

    /// Whether a parse may go on from `dot` where `token` comes next in `state`.
    fn is_taken(&self, state: usize, dot: Dot, token: usize) -> bool {
        match (self.conflicts.get(&(state, token)).map(|conflict| conflict.outcome), self.bnf.rest(dot).first()) {
            (None, None) => {
                self.states[state].reductions.iter().any(|(it, next)| *it == dot.production && next.contains(token))
            }
            (Some(outcome), None) => outcome == Outcome::Reduce(dot.production),
            (None | Some(Outcome::Shift), Some(_)) => true,
            (Some(Outcome::Reduce(winner)), Some(&Symbol::Rule(next))) => {
                // The winner may be an empty match at the start of what follows the dot.
                let winner = &self.bnf.productions[winner];
                let opens = |&it: &usize| !self.edges.operands(it, winner.rule, Side::Left).is_empty();
                winner.symbols.is_empty() && (next == winner.rule || self.bnf.rules[next].productions.iter().any(opens))
            }
            (Some(_), Some(_)) => false,
        }
    }

    /// Where `a LIKE b` ends before `token`, so does the `b` of `a LIKE b ESCAPE c`, which is in the same state.
    fn tighten(&mut self, levels: &Levels, state: &State, production: usize, token: usize) {
        let end = self.bnf.end_of(production);
        let rank_of = |production| levels.operators.iter().find(|it| it.production == production).map(|it| it.rank);
        for &dot in state.dots[..state.kernel].iter().filter(|&&dot| dot.at > 1 && !self.bnf.rest(dot).is_empty()) {
            let fits = |&rank: &Rank| {
                rank_of(production) == Some(rank)
                    && rank.associativity(self.bnf) != Associativity::Right
                    && self.homes[&dot].iter().all(|state| self.homes[&end].binary_search(state).is_ok())
            };
            let Some(rank) = rank_of(dot.production).filter(fits) else {
                self.lose(production, Loss::GoesOn, token);
                continue;
            };
            self.result.tighter.insert(dot);
            let is_loose_prefix = |it: &&Operator| it.rank <= rank && it.left.is_empty() && !it.right.is_empty();
            for prefix in levels.operators.iter().filter(is_loose_prefix) {
                let tokens = self.edges.first(Dot { production: prefix.production, at: 0 });
                tokens.ones().for_each(|token| self.lose(dot.production, Loss::NarrowOperand, token));
            }
        }
    }

    fn lose(&mut self, production: usize, loss: Loss, token: usize) {
        self.result.losses.entry((production, loss)).or_default().insert(token);
    }
}
