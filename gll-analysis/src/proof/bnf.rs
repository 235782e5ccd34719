//! A plain grammar, and its FIRST and FOLLOW sets.

use gll_compiler::bitset::BitSet;
use gll_runtime::ids::{SkipId, TokenId};

use crate::written::AlternativeId;

/// An index into [`Bnf::alternatives`]. A rule of the grammar keeps its own.
pub type Nonterminal = usize;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Rule(Nonterminal),
}

pub struct Production {
    pub left: Nonterminal,
    pub symbols: Vec<Symbol>,
    /// The tokens that cannot come next, each with what the `!` skips before it.
    pub refused: Vec<(TokenId, SkipId)>,
    /// What it was made from.
    pub origin: AlternativeId,
}

/// Every tree of the grammar is a derivation here, and no two are the same one.
pub struct Bnf {
    pub productions: Vec<Production>,
    /// By nonterminal, its productions.
    pub alternatives: Vec<Vec<usize>>,
    /// The index of the end of the input in a set of tokens. It comes after all the others.
    pub end: usize,
    pub first: Vec<BitSet>,
    is_nullable: Vec<bool>,
}

impl Bnf {
    pub fn new(productions: Vec<Production>, nonterminals: usize, tokens: usize) -> Self {
        let (mut alternatives, mut users) = (vec![Vec::new(); nonterminals], vec![Vec::new(); nonterminals]);
        for (index, production) in productions.iter().enumerate() {
            alternatives[production.left].push(index);
            for symbol in &production.symbols {
                if let Symbol::Rule(rule) = *symbol {
                    users[rule].push(index);
                }
            }
        }
        let (first, is_nullable) = (vec![BitSet::new(tokens + 1); nonterminals], vec![false; nonterminals]);
        let mut bnf = Self { productions, alternatives, end: tokens, first, is_nullable };
        until_stable(bnf.productions.len(), |index, again| {
            let (mut first, left) = (bnf.no_tokens(), bnf.productions[index].left);
            let is_nullable = bnf.add_first(&bnf.productions[index].symbols, &mut first);
            if bnf.first[left].union(&first) | (is_nullable && !std::mem::replace(&mut bnf.is_nullable[left], true)) {
                again.extend(&users[left]);
            }
        });
        bnf
    }

    pub fn no_tokens(&self) -> BitSet {
        BitSet::new(self.end + 1)
    }

    /// Adds the tokens that `symbols` can start with, and tells whether they can be empty.
    pub fn add_first(&self, symbols: &[Symbol], tokens: &mut BitSet) -> bool {
        symbols.iter().all(|symbol| match *symbol {
            Symbol::Token(token) => {
                tokens.insert(token.index());
                false
            }
            Symbol::Rule(rule) => {
                tokens.union(&self.first[rule]);
                self.is_nullable[rule]
            }
        })
    }

    /// By token, those that can come after it anywhere.
    pub fn followers(&self) -> Vec<BitSet> {
        let mut of_tokens = vec![self.no_tokens(); self.end];
        let mut of_rules = vec![self.no_tokens(); self.alternatives.len()];
        until_stable(self.productions.len(), |index, again| {
            let mut next = of_rules[self.productions[index].left].clone();
            for &symbol in self.productions[index].symbols.iter().rev() {
                match symbol {
                    Symbol::Token(token) => _ = of_tokens[token.index()].union(&next),
                    Symbol::Rule(rule) if of_rules[rule].union(&next) => again.extend(&self.alternatives[rule]),
                    Symbol::Rule(_) => {}
                }
                let mut first = self.no_tokens();
                if self.add_first(&[symbol], &mut first) {
                    first.union(&next);
                }
                next = first;
            }
        });
        of_tokens
    }
}

/// Visits each index below `count`, and again those that a visit asks for.
fn until_stable(count: usize, mut visit: impl FnMut(usize, &mut Vec<usize>)) {
    let (mut queue, mut is_queued) = (std::collections::VecDeque::from_iter(0..count), vec![true; count]);
    let mut again = Vec::new();
    while let Some(index) = queue.pop_front() {
        is_queued[index] = false;
        visit(index, &mut again);
        queue.extend(again.drain(..).filter(|&index| !std::mem::replace(&mut is_queued[index], true)));
    }
}
