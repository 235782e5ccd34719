//! The conflicts of the automaton, and how yacc settles each.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::automaton::State;
use super::bnf::{Bnf, Symbol};
use crate::model::Associativity;

/// The conflicts, by their state and the next token.
pub type Conflicts = BTreeMap<(usize, usize), Conflict>;

pub struct Conflict {
    /// Whether the token can be shifted.
    pub shifts: bool,
    /// The productions that can end before it.
    pub reductions: Vec<usize>,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Shift,
    Reduce(usize),
    /// By `%nonassoc`.
    Error,
}

pub fn find(bnf: &Bnf, states: &[State]) -> Conflicts {
    let mut conflicts = Conflicts::new();
    for (index, state) in states.iter().enumerate().filter(|(_, state)| !state.reductions.is_empty()) {
        let mut taken = FixedBitSet::with_capacity(bnf.tokens.len());
        taken.extend(
            state.next.iter().filter_map(|&(it, _)| if let Symbol::Token(token) = it { Some(token) } else { None }),
        );
        let mut contested = FixedBitSet::with_capacity(bnf.tokens.len());
        for (_, tokens) in &state.reductions {
            contested.extend(taken.intersection(tokens));
            taken.union_with(tokens);
        }
        for token in contested.ones() {
            let shifts = state.after(Symbol::Token(token)).is_some();
            let reductions = state.reductions.iter().filter(|(_, tokens)| tokens.contains(token));
            let reductions: Vec<_> = reductions.map(|&(production, _)| production).collect();
            if let Some(outcome) = settle(bnf, token, shifts, &reductions) {
                conflicts.insert((index, token), Conflict { shifts, reductions, outcome });
            }
        }
    }
    conflicts
}

/// Precedence decides first. Of what is left, a shift wins, and then the earliest production; but not under GLR.
fn settle(bnf: &Bnf, token: usize, mut shifts: bool, reductions: &[usize]) -> Option<Outcome> {
    let mut left = Vec::new();
    for &production in reductions {
        let ranks = bnf.productions[production].rank.zip(bnf.tokens[token].rank).filter(|_| shifts);
        match ranks.and_then(|(own, other)| compare(production, own.cmp(&other), bnf.ranks[own])) {
            Some(Outcome::Shift) => continue,
            Some(Outcome::Error) => return Some(Outcome::Error),
            Some(Outcome::Reduce(_)) => shifts = false,
            None => {}
        }
        left.push(production);
    }
    if bnf.is_glr && left.len() + usize::from(shifts) > 1 {
        return None;
    }
    if shifts { Some(Outcome::Shift) } else { left.first().copied().map(Outcome::Reduce) }
}

/// What precedence says where `production` binds as `order` to the next token, if it says anything.
pub fn compare(production: usize, order: Ordering, associativity: Option<Associativity>) -> Option<Outcome> {
    match (order, associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Some(Associativity::Left)) => Some(Outcome::Reduce(production)),
        (Ordering::Less, _) | (Ordering::Equal, Some(Associativity::Right)) => Some(Outcome::Shift),
        (Ordering::Equal, Some(Associativity::None)) => Some(Outcome::Error),
        (Ordering::Equal, None) => None,
    }
}
