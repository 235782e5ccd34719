//! What can stand at the two ends of rules and productions.

use std::collections::HashSet;

use fixedbitset::FixedBitSet;

use super::automaton::spread;
use super::bnf::{Bnf, Dot, Symbol};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

pub struct Edges<'a> {
    pub bnf: &'a Bnf,
    is_nullable: Vec<bool>,
    /// The tokens that each rule can begin with.
    first: Vec<FixedBitSet>,
}

impl<'a> Edges<'a> {
    pub fn new(bnf: &'a Bnf) -> Self {
        let mut edges = Self { bnf, is_nullable: bnf.derives(|_| false), first: Vec::new() };
        let mut first = vec![FixedBitSet::with_capacity(bnf.tokens.len()); bnf.rules.len()];
        let mut heirs = vec![Vec::new(); bnf.rules.len()];
        for production in bnf.live().map(|production| &bnf.productions[production]) {
            for at in edges.outermost(&production.symbols, Side::Left) {
                match production.symbols[at] {
                    Symbol::Token(token) => first[production.rule].insert(token),
                    Symbol::Rule(rule) => heirs[rule].push(production.rule),
                }
            }
        }
        spread(&mut first, &heirs);
        edges.first = first;
        edges
    }

    /// The tokens that can come first after `dot`, within its production.
    pub fn first(&self, dot: Dot) -> FixedBitSet {
        let rest = self.bnf.rest(dot);
        let mut tokens = FixedBitSet::with_capacity(self.bnf.tokens.len());
        for at in self.outermost(rest, Side::Left) {
            match rest[at] {
                Symbol::Token(token) => tokens.insert(token),
                Symbol::Rule(rule) => tokens.union_with(&self.first[rule]),
            }
        }
        tokens
    }

    /// Whether the symbol after `dot` can begin with `token`.
    pub fn opens_with(&self, dot: Dot, token: usize) -> bool {
        self.bnf.rest(dot).first().is_some_and(|symbol| match *symbol {
            Symbol::Token(own) => own == token,
            Symbol::Rule(rule) => self.first[rule].contains(token),
        })
    }

    /// The dots after each use of `operand` that can be at the `side` of `production`, also by way of other rules.
    pub fn operands(&self, production: usize, operand: usize, side: Side) -> Vec<Dot> {
        let (mut found, mut pending, mut seen) = (Vec::new(), vec![production], HashSet::new());
        while let Some(production) = pending.pop() {
            let symbols = &self.bnf.productions[production].symbols;
            for at in self.outermost(symbols, side) {
                match symbols[at] {
                    Symbol::Rule(rule) if rule == operand => found.push(Dot { production, at: at + 1 }),
                    Symbol::Rule(rule) if seen.insert(rule) => pending.extend(&self.bnf.rules[rule].productions),
                    _ => {}
                }
            }
        }
        found
    }

    /// The indices of the symbols that can be the last to take text on `side`.
    fn outermost(&self, symbols: &[Symbol], side: Side) -> std::ops::Range<usize> {
        let takes_text = |symbol: &Symbol| !matches!(*symbol, Symbol::Rule(rule) if self.is_nullable[rule]);
        match side {
            Side::Left => 0..symbols.iter().position(takes_text).map_or(symbols.len(), |at| at + 1),
            Side::Right => symbols.iter().rposition(takes_text).unwrap_or(0)..symbols.len(),
        }
    }
}
