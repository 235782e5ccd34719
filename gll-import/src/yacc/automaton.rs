//! The LALR(1) automaton that yacc would build.
//!
//! It is our own, since the crates that build one settle its conflicts and keep no record of how.

use std::collections::{BTreeMap, HashMap};

use fixedbitset::FixedBitSet;
use indexmap::{IndexMap, IndexSet};

use super::bnf::{Bnf, Dot, END, Symbol};

/// The most dots in all states together. PostgreSQL's grammar has about a million.
const MAX_DOTS: usize = 10_000_000;

pub struct State {
    /// Where a parse can be. The first `kernel` of them predict the others.
    pub dots: Vec<Dot>,
    pub kernel: usize,
    /// The state after each symbol, sorted.
    pub next: Vec<(Symbol, usize)>,
    /// The productions that end here, in the order written, each with the tokens that may follow.
    pub reductions: Vec<(usize, FixedBitSet)>,
}

impl State {
    pub fn after(&self, symbol: Symbol) -> Option<usize> {
        self.next.binary_search_by_key(&symbol, |&(symbol, _)| symbol).ok().map(|index| self.next[index].1)
    }
}

/// The states, unless there are too many. The first are those in which a parse starts, and have no kernel.
pub fn build(bnf: &Bnf) -> Option<Vec<State>> {
    let roots = roots(bnf);
    let (mut states, mut kernels, mut size) = (Vec::new(), IndexSet::<Vec<Dot>>::new(), 0);
    while states.len() < roots.len() + kernels.len() {
        let root = roots.get(states.len()).copied();
        let kernel = if root.is_some() { &[] } else { &kernels[states.len() - roots.len()][..] };
        let (dots, kernel) = (closure(bnf, kernel, root), kernel.len());
        size += dots.len();
        if size > MAX_DOTS {
            return None;
        }
        let mut moves: BTreeMap<_, _> = root.map(|root| (Symbol::Rule(root), Vec::new())).into_iter().collect();
        let mut reductions = Vec::new();
        for &dot in &dots {
            match bnf.rest(dot).first() {
                Some(&symbol) => moves.entry(symbol).or_default().push(Dot { at: dot.at + 1, ..dot }),
                None => reductions.push((dot.production, FixedBitSet::with_capacity(bnf.tokens.len()))),
            }
        }
        reductions.sort_by_key(|&(production, _)| production);
        let next = moves.into_iter().map(|(symbol, mut kernel)| {
            kernel.sort();
            (symbol, roots.len() + kernels.insert_full(kernel).0)
        });
        states.push(State { dots, kernel, next: next.collect(), reductions });
    }
    add_lookaheads(bnf, &mut states, &roots);
    Some(states)
}

/// The start rule, and enough others to reach every rule: any may be the start of a parse in the output.
fn roots(bnf: &Bnf) -> Vec<usize> {
    let (mut roots, mut is_reached) = (Vec::new(), vec![false; bnf.rules.len()]);
    for root in [bnf.start].into_iter().chain(0..bnf.rules.len()) {
        if is_reached[root] || bnf.rules[root].productions.is_empty() {
            continue;
        }
        roots.push(root);
        let mut pending = vec![root];
        while let Some(rule) = pending.pop() {
            if !std::mem::replace(&mut is_reached[rule], true) {
                pending.extend(bnf.rules[rule].productions.iter().flat_map(|&it| bnf.productions[it].rules()));
            }
        }
    }
    roots
}

fn closure(bnf: &Bnf, kernel: &[Dot], root: Option<usize>) -> Vec<Dot> {
    let mut dots = kernel.to_vec();
    let mut is_predicted = FixedBitSet::with_capacity(bnf.rules.len());
    let mut predict = |dots: &mut Vec<Dot>, rule: usize| {
        if !is_predicted.put(rule) {
            dots.extend(bnf.rules[rule].productions.iter().map(|&production| Dot { production, at: 0 }));
        }
    };
    root.into_iter().for_each(|root| predict(&mut dots, root));
    let mut done = 0;
    while let Some(&dot) = dots.get(done) {
        if let Some(&Symbol::Rule(rule)) = bnf.rest(dot).first() {
            predict(&mut dots, rule);
        }
        done += 1;
    }
    dots
}

/// After DeRemer and Pennello: finds what may follow each move over a rule, and gives that to the rule's ends.
fn add_lookaheads(bnf: &Bnf, states: &mut [State], roots: &[usize]) {
    let is_nullable = bnf.derives(|_| false);
    let is_optional = |symbol: &Symbol| matches!(*symbol, Symbol::Rule(rule) if is_nullable[rule]);
    // Each move as its state and rule, with the state that it leads to.
    let mut moves = IndexMap::new();
    for (index, state) in states.iter().enumerate() {
        moves.extend(
            state
                .next
                .iter()
                .filter_map(|&(it, to)| if let Symbol::Rule(rule) = it { Some(((index, rule), to)) } else { None }),
        );
    }
    let index_of = |state: usize, symbol: Symbol| match symbol {
        Symbol::Rule(rule) => moves.get_index_of(&(state, rule)),
        Symbol::Token(_) => None,
    };

    let mut follow = vec![FixedBitSet::with_capacity(bnf.tokens.len()); moves.len()];
    let mut readers = vec![Vec::new(); moves.len()];
    for (index, (&(from, rule), &to)) in moves.iter().enumerate() {
        follow[index].set(END, roots.get(from) == Some(&rule));
        for &(symbol, _) in &states[to].next {
            match symbol {
                Symbol::Token(token) => follow[index].insert(token),
                _ => index_of(to, symbol)
                    .filter(|_| is_optional(&symbol))
                    .into_iter()
                    .for_each(|it| readers[it].push(index)),
            }
        }
    }
    spread(&mut follow, &readers);

    let mut heirs = vec![Vec::new(); moves.len()];
    let mut ends: HashMap<_, Vec<_>> = HashMap::new();
    for (index, &(from, rule)) in moves.keys().enumerate() {
        for &production in &bnf.rules[rule].productions {
            let symbols = &bnf.productions[production].symbols;
            let tail = symbols.iter().rposition(|symbol| !is_optional(symbol)).unwrap_or(0);
            let end = symbols.iter().enumerate().try_fold(from, |state, (at, &symbol)| {
                heirs[index].extend(index_of(state, symbol).filter(|_| at >= tail));
                states[state].after(symbol)
            });
            end.into_iter().for_each(|end| ends.entry((end, production)).or_default().push(index));
        }
    }
    spread(&mut follow, &heirs);

    for (index, state) in states.iter_mut().enumerate() {
        for (production, tokens) in &mut state.reductions {
            ends.get(&(index, *production)).into_iter().flatten().for_each(|&it| tokens.union_with(&follow[it]));
        }
    }
}

/// Adds each set to those of its `heirs`, until none grows.
pub fn spread(sets: &mut [FixedBitSet], heirs: &[Vec<usize>]) {
    let mut pending: IndexSet<_> = (0..sets.len()).rev().collect();
    while let Some(index) = pending.pop() {
        let set = sets[index].clone();
        for &heir in &heirs[index] {
            if !set.is_subset(&sets[heir]) {
                sets[heir].union_with(&set);
                pending.insert(heir);
            }
        }
    }
}
