//! Levels for the rules whose operators are in conflict.
//!
//! In yacc, an operator holds its left operand by the precedence of its token, and its right one by that of its
//! production. A level is one precedence for both, so it is exact where they are the same or one is missing.

use std::collections::{BTreeMap, BTreeSet};

use fixedbitset::FixedBitSet;

use super::automaton::State;
use super::bnf::{Bnf, Dot, Symbol};
use super::conflicts::{Conflicts, Outcome, compare};
use super::edges::{Edges, Side};
use super::tidy::{has_operators, holders};
use crate::model::Associativity;

/// How tightly a level binds. With no precedence yacc shifts, so such a token binds most, and such a production least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Loosest,
    Declared(usize),
    Tightest,
}

impl Rank {
    pub fn associativity(self, bnf: &Bnf) -> Associativity {
        if let Self::Declared(rank) = self { bnf.ranks[rank] } else { None }.unwrap_or(Associativity::Right)
    }
}

/// The levels of one rule.
pub struct Levels {
    /// The rule that has the levels: the operand, or a rule inside it.
    pub rule: usize,
    /// Its alternatives, in the order written.
    pub operators: Vec<Operator>,
    /// The tokens that can follow an operand without being its operator. Levels let any operand end before those.
    pub delimiters: FixedBitSet,
}

/// An alternative on a level. It need have no operand.
pub struct Operator {
    pub production: usize,
    pub rank: Rank,
    /// The dots after its left operand, and after its right one. There are several where other rules lead to it.
    pub left: Vec<Dot>,
    pub right: Vec<Dot>,
    /// If the alternative is on several levels: the tokens after the operand that put it on this one.
    pub tokens: Option<Vec<usize>>,
}

/// The levels, by the rule that is their operand.
pub fn find(edges: &Edges, states: &[State], conflicts: &Conflicts) -> BTreeMap<usize, Levels> {
    let bnf = edges.bnf;
    // The states in which a production can end with an operand, while another could take that as its first.
    let mut rivals = BTreeSet::new();
    for (&(state, token), conflict) in conflicts.iter().filter(|(_, conflict)| conflict.shifts) {
        let kernel = &states[state].dots[..states[state].kernel];
        for &reduction in &conflict.reductions {
            let production = &bnf.productions[reduction];
            let [first, .., Symbol::Rule(operand)] = production.symbols[..] else { continue };
            // A lookahead says better that an odd production with no precedence takes all it can.
            if production.rank.is_some() || first == Symbol::Rule(operand) {
                let takers = kernel.iter().filter(|&&dot| dot.at == 1 && edges.opens_with(dot, token));
                rivals.extend(takers.map(|&dot| (operand, reduction, dot)));
            }
        }
    }
    let mut all = BTreeMap::new();
    for operand in rivals.iter().map(|&(operand, ..)| operand).collect::<BTreeSet<_>>() {
        let levels = Levels::new(edges, operand);
        let is_settled = |&(other, reduction, taker): &(usize, usize, Dot)| {
            other == operand && levels.ending(bnf.end_of(reduction)).next().is_some() && levels.takes(taker)
        };
        if rivals.iter().any(is_settled) && all.values().all(|other: &Levels| other.rule != levels.rule) {
            all.insert(operand, levels);
        }
    }
    all
}

impl Levels {
    fn new(edges: &Edges, operand: usize) -> Self {
        let bnf = edges.bnf;
        let rule = match holders(bnf, operand)[..] {
            [holder] if !has_operators(bnf, operand, operand) => holder,
            _ => operand,
        };
        let operators: Vec<_> =
            bnf.rules[rule].productions.iter().flat_map(|&it| operators(edges, it, operand)).collect();
        let takers: BTreeSet<_> = operators.iter().flat_map(|operator| &operator.left).collect();
        let mut delimiters = FixedBitSet::with_capacity(bnf.tokens.len());
        for production in bnf.live() {
            let uses = (1..).zip(&bnf.productions[production].symbols).filter(|&(_, &it)| it == Symbol::Rule(operand));
            for dot in uses.map(|(at, _)| Dot { production, at }).filter(|dot| !takers.contains(dot)) {
                delimiters.union_with(&edges.first(dot));
            }
        }
        Self { rule, operators, delimiters }
    }

    /// The operators whose right operand ends at `dot`.
    pub fn ending(&self, dot: Dot) -> impl Iterator<Item = &Operator> {
        self.operators.iter().filter(move |operator| operator.right.contains(&dot))
    }

    /// Whether the left operand of an operator ends at `dot`.
    pub fn takes(&self, dot: Dot) -> bool {
        self.operators.iter().any(|operator| operator.left.contains(&dot))
    }

    /// Whether the levels choose as `outcome` between ending `production` and going on from `taker` with `token`.
    pub fn agree(&self, bnf: &Bnf, production: usize, taker: Dot, token: usize, outcome: Outcome) -> bool {
        let goes_on =
            |it: &&Operator| it.left.contains(&taker) && it.tokens.as_ref().is_none_or(|it| it.contains(&token));
        self.ending(bnf.end_of(production)).all(|ending| {
            let choice = |next: &Operator| {
                compare(production, ending.rank.cmp(&next.rank), Some(ending.rank.associativity(bnf)))
            };
            self.operators.iter().filter(goes_on).all(|next| choice(next) == Some(outcome))
        })
    }
}

/// The alternative `production` on its level, or on each of them.
fn operators(edges: &Edges, production: usize, operand: usize) -> Vec<Operator> {
    let bnf = edges.bnf;
    let [left, right] = [Side::Left, Side::Right].map(|side| edges.operands(production, operand, side));
    let mut by_token: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for token in left.iter().flat_map(|&dot| edges.first(dot).into_ones()) {
        by_token.entry(bnf.tokens[token].rank.map_or(Rank::Tightest, Rank::Declared)).or_default().push(token);
    }
    // After an operand, a part that may be empty is a production of its own, which seldom has a precedence.
    let rank_at = |dot: &Dot| bnf.productions[dot.production].rank.filter(|_| bnf.rest(*dot).is_empty());
    let own = right.iter().map(|dot| rank_at(dot).map_or(Rank::Loosest, Rank::Declared)).min();
    let on = |rank, tokens| Operator { production, rank, left: left.clone(), right: right.clone(), tokens };
    match (own, &by_token.keys().copied().collect::<Vec<_>>()[..]) {
        (None, [_, _, ..]) if left == [Dot { production, at: 1 }] => {
            by_token.into_iter().map(|(rank, tokens)| on(rank, Some(tokens))).collect()
        }
        (None, ranks) => vec![on(ranks.first().copied().unwrap_or(Rank::Tightest), None)],
        (Some(_), &[rank @ Rank::Declared(_)]) | (Some(rank), _) => vec![on(rank, None)],
    }
}
