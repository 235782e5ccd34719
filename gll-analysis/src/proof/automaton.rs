//! Builds an LR(1) automaton as far as its first conflict. Tokens that may both come next count as one.

use std::collections::{BTreeMap, BTreeSet};

use gll_compiler::bitset::BitSet;

use super::bnf::{Bnf, Nonterminal, Symbol};
use super::gaps::Gaps;
use crate::IndexMap;

/// A production, and how many of its symbols have been read.
type Item = (usize, usize);

/// Why there is no deterministic parser. Its parts are indices of productions and tokens.
pub enum Failure {
    /// `production` and something else can both go on with these next tokens, which may be one.
    Conflict {
        production: usize,
        tokens: [usize; 2],
    },
    TooLarge,
}

/// Which states with the same items are one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Merge {
    /// All, as in LALR(1).
    All,
    /// Those with the same lookaheads, as in Knuth's construction.
    Equal,
}

pub struct Builder<'a> {
    pub bnf: &'a Bnf,
    pub gaps: &'a Gaps<'a>,
    pub start: Nonterminal,
    /// How many more items may be looked at.
    pub fuel: &'a mut usize,
}

impl Builder<'_> {
    pub fn build(&mut self, merge: Merge) -> Result<(), Failure> {
        // From the items of each state's kernel, and what else sets it apart, to their lookaheads.
        let mut states = IndexMap::<(Vec<Item>, Vec<BitSet>), Vec<BitSet>>::default();
        states.insert(<_>::default(), Vec::new());
        let mut pending = BTreeSet::from([0]);
        while let Some(index) = pending.pop_first() {
            let ((kernel, _), lookaheads) = states.get_index(index).expect("only states are pending");
            let items = self.closure(kernel.iter().copied().zip(lookaheads.iter().cloned()).collect());
            *self.fuel = self.fuel.checked_sub(items.len() * (1 + self.bnf.end / 512)).ok_or(Failure::TooLarge)?;
            self.taken(&items)?;

            let mut moves = BTreeMap::<_, Vec<_>>::new();
            for ((production, read), next) in items {
                if let Some(&symbol) = self.bnf.productions[production].symbols.get(read) {
                    moves.entry(symbol).or_default().push(((production, read + 1), next));
                }
            }
            if index == 0 {
                self.check_acceptance(moves.get(&Symbol::Rule(self.start)))?;
            }
            for mut items in moves.into_values() {
                items.sort_unstable_by_key(|(item, _)| *item);
                let (kernel, lookaheads): (Vec<_>, Vec<_>) = items.into_iter().unzip();
                let entry = states.entry((kernel, if merge == Merge::All { Vec::new() } else { lookaheads.clone() }));
                let (target, mut has_grown) = (entry.index(), true);
                entry
                    .and_modify(|old| {
                        has_grown = old.iter_mut().zip(&lookaheads).fold(false, |any, (a, b)| a.union(b) | any)
                    })
                    .or_insert(lookaheads);
                pending.extend(has_grown.then_some(target));
            }
        }
        Ok(())
    }

    /// The kernel and all that it predicts. The first state has no kernel, and predicts the start.
    fn closure(&self, mut items: Vec<(Item, BitSet)>) -> Vec<(Item, BitSet)> {
        let (bnf, mut predicted, mut pending) = (self.bnf, IndexMap::default(), BTreeSet::new());
        let predict =
            |symbols: &[Symbol], after: &BitSet, predicted: &mut IndexMap<_, BitSet>, pending: &mut BTreeSet<_>| {
                let Some((&Symbol::Rule(rule), rest)) = symbols.split_first() else { return };
                let mut next = bnf.no_tokens();
                if bnf.add_first(rest, &mut next) {
                    next.union(after);
                }
                let entry = predicted.entry(rule);
                let index = entry.index();
                pending.extend(entry.or_insert_with(|| bnf.no_tokens()).union(&next).then_some(index));
            };
        if items.is_empty() {
            predict(&[Symbol::Rule(self.start)], &self.end(), &mut predicted, &mut pending);
        }
        for ((production, read), after) in &items {
            predict(&bnf.productions[*production].symbols[*read..], after, &mut predicted, &mut pending);
        }
        while let Some(index) = pending.pop_first() {
            let (&rule, after) = predicted.get_index(index).expect("only predictions are pending");
            let after = after.clone();
            for &production in &bnf.alternatives[rule] {
                predict(&bnf.productions[production].symbols, &after, &mut predicted, &mut pending);
            }
        }
        for (rule, after) in predicted {
            items.extend(bnf.alternatives[rule].iter().map(|&production| ((production, 0), after.clone())));
        }
        items
    }

    fn end(&self) -> BitSet {
        let mut end = self.bnf.no_tokens();
        end.insert(self.bnf.end);
        end
    }

    /// The tokens on which the state acts, unless two actions can both be right.
    fn taken(&self, items: &[(Item, BitSet)]) -> Result<BitSet, Failure> {
        let mut taken = self.bnf.no_tokens();
        for &((production, read), _) in items {
            if let Some(Symbol::Token(token)) = self.bnf.productions[production].symbols.get(read)
                && taken.insert(token.index())
                && let Some(rival) = common(self.gaps.rivals(token.index()), &taken)
            {
                return Err(Failure::Conflict { production, tokens: [token.index(), rival] });
            }
        }
        for &((production, read), ref next) in items {
            let ended = &self.bnf.productions[production];
            if read == ended.symbols.len() {
                let mut next = next.clone();
                let refused = ended.refused.iter().filter(|(token, skip)| self.gaps.is_always(token.index(), *skip));
                refused.for_each(|(token, _)| next.remove(token.index()));
                self.claim(production, &next, &mut taken)?;
            }
        }
        Ok(taken)
    }

    /// Gives `tokens` to one action, unless another has one of them or a rival.
    fn claim(&self, production: usize, tokens: &BitSet, taken: &mut BitSet) -> Result<(), Failure> {
        for token in tokens.items() {
            if let Some(rival) =
                taken.contains(token).then_some(token).or_else(|| common(self.gaps.rivals(token), taken))
            {
                return Err(Failure::Conflict { production, tokens: [token, rival] });
            }
        }
        taken.union(tokens);
        Ok(())
    }

    /// After the start rule, accepting the input is one more action. `kernel` has the other items there.
    fn check_acceptance(&self, kernel: Option<&Vec<(Item, BitSet)>>) -> Result<(), Failure> {
        let Some(kernel) = kernel else { return Ok(()) };
        self.claim(kernel[0].0.0, &self.end(), &mut self.taken(&self.closure(kernel.clone()))?)
    }
}

fn common(one: &BitSet, other: &BitSet) -> Option<usize> {
    one.intersects(other).then(|| one.and(other).items()[0])
}
