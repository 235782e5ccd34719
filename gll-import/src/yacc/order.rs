//! Where no lookahead can rule out the loser of a conflict, the one-tree policy can still pass over it, if the winner's
//! alternative comes first in the rule where the two readings part.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::automaton::State;
use super::bnf::{Bnf, Dot, Production, Symbol};

/// The most dots to look at. After that, alternatives stay in the order written.
const MAX_WORK: usize = 20_000_000;

/// Two readings of one text, each as the dots that it is at in a state.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Contest {
    pub state: usize,
    pub winner: BTreeSet<Dot>,
    pub loser: BTreeSet<Dot>,
}

/// Pairs of productions of one rule, of which the first should come before the second.
#[derive(Default)]
pub struct Order(BTreeSet<(usize, usize)>);

impl Order {
    /// Follows each contest back through the text, to where its readings are alternatives of one rule.
    pub fn new(bnf: &Bnf, states: &[State], mut contests: Vec<Contest>) -> Self {
        let mut sources = vec![Vec::new(); states.len()];
        for (index, state) in states.iter().enumerate() {
            state.next.iter().for_each(|&(_, next)| sources[next].push(index));
        }
        let (mut pairs, mut seen, mut work) = (BTreeSet::new(), HashSet::new(), 0);
        while let Some(contest) = contests.pop().filter(|_| work < MAX_WORK) {
            work += contest.winner.len() + contest.loser.len();
            if !seen.insert(contest.clone()) {
                continue;
            }
            let state = &states[contest.state];
            let [winner, loser] = [contest.winner, contest.loser].map(|dots| with_callers(bnf, state, dots));
            let own = |a: &BTreeSet<Dot>, b| a.difference(b).copied().partition::<Vec<_>, _>(|dot| dot.at == 0);
            let ((firsts, winner), (seconds, loser)) = (own(&winner, &loser), own(&loser, &winner));
            work += state.dots.len() + firsts.len() * seconds.len();
            for first in firsts.iter().map(|dot| dot.production) {
                let is_sibling = |&second: &usize| family(bnf, first) == family(bnf, second);
                pairs.extend(seconds.iter().map(|dot| dot.production).filter(is_sibling).map(|it| (first, it)));
            }
            if !winner.is_empty() && !loser.is_empty() {
                let back = |dots: &[Dot]| dots.iter().map(|&dot| Dot { at: dot.at - 1, ..dot }).collect();
                let earlier = |&state: &usize| Contest { state, winner: back(&winner), loser: back(&loser) };
                contests.extend(sources[contest.state].iter().map(earlier));
            }
        }
        Self(pairs)
    }

    /// Moves each winner among `alternatives` to before its loser.
    pub fn apply<T>(&self, alternatives: &mut [T], production: impl Fn(&T) -> usize) {
        for &(winner, loser) in &self.0 {
            let position = |wanted| alternatives.iter().position(|it| production(it) == wanted);
            if let Some((winner, loser)) =
                position(winner).zip(position(loser)).filter(|(winner, loser)| loser < winner)
            {
                alternatives[loser..=winner].rotate_right(1);
            }
        }
    }
}

/// The rule of `production`, and whether it begins with that: the policy compares no two that differ in either.
fn family(bnf: &Bnf, production: usize) -> (usize, bool) {
    let Production { rule, symbols, .. } = &bnf.productions[production];
    (*rule, symbols.first() == Some(&Symbol::Rule(*rule)))
}

/// `dots`, and those of `state` that predict them, directly or not.
fn with_callers(bnf: &Bnf, state: &State, mut dots: BTreeSet<Dot>) -> BTreeSet<Dot> {
    let mut callers: HashMap<_, Vec<_>> = HashMap::new();
    for &dot in &state.dots {
        if let Some(&Symbol::Rule(rule)) = bnf.rest(dot).first() {
            callers.entry(rule).or_default().push(dot);
        }
    }
    let mut pending: Vec<_> = dots.iter().copied().collect();
    while let Some(dot) = pending.pop() {
        if dot.at == 0 {
            let found = callers.remove(&bnf.productions[dot.production].rule).unwrap_or_default();
            pending.extend(found.into_iter().filter(|&caller| dots.insert(caller)));
        }
    }
    dots
}
