//! A yacc grammar without its code. Tokens, rules and productions are known by their indices.

use crate::model::{Associativity, Comments, Item};
use crate::report::Place;

#[derive(Default)]
pub struct Bnf {
    pub tokens: Vec<Token>,
    /// In the order of their first productions.
    pub rules: Vec<Rule>,
    pub productions: Vec<Production>,
    pub start: usize,
    /// How each line of precedence groups, loosest first. `%precedence` does not say.
    pub ranks: Vec<Option<Associativity>>,
    /// Whether bison would follow both sides of a conflict that precedence leaves.
    pub is_glr: bool,
    /// The comments after the last rule.
    pub last_remarks: Vec<Item>,
}

/// The token at the end of the input.
pub const END: usize = 0;

pub struct Token {
    /// Its name, or else how it was first written.
    pub spelling: String,
    /// The text that it was given in quotes.
    pub text: Option<String>,
    pub has_name: bool,
    /// Its line of precedence.
    pub rank: Option<usize>,
    /// Where it was first written.
    pub place: Place,
}

pub struct Rule {
    pub spelling: String,
    pub place: Place,
    /// The comments before it that stand apart.
    pub remarks: Vec<Item>,
    pub above: Vec<String>,
    /// Its alternatives. There is none if the rule has been left out.
    pub productions: Vec<usize>,
}

pub struct Production {
    pub rule: usize,
    pub symbols: Vec<Symbol>,
    /// For each symbol, its `[name]`.
    pub fields: Vec<Option<String>>,
    /// The line of precedence of its `%prec`, or else of its last token.
    pub rank: Option<usize>,
    /// Where its `%prec` is.
    pub prec: Option<Place>,
    pub place: Place,
    pub comments: Comments,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(usize),
    Rule(usize),
}

/// A place in a production: before the symbol `at`, or at the end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dot {
    pub production: usize,
    pub at: usize,
}

impl Bnf {
    /// The symbols after `dot`.
    pub fn rest(&self, dot: Dot) -> &[Symbol] {
        &self.productions[dot.production].symbols[dot.at..]
    }

    pub fn end_of(&self, production: usize) -> Dot {
        Dot { production, at: self.productions[production].symbols.len() }
    }

    /// The productions that have not been left out.
    pub fn live(&self) -> impl Iterator<Item = usize> {
        self.rules.iter().flat_map(|rule| rule.productions.iter().copied())
    }

    /// For each rule, whether it derives some sequence of tokens that are all `allowed`.
    pub fn derives(&self, allowed: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut found = vec![false; self.rules.len()];
        let mut users = vec![Vec::new(); self.rules.len()];
        for production in self.live() {
            self.productions[production].rules().for_each(|rule| users[rule].push(production));
        }
        let mut pending: Vec<_> = self.live().collect();
        while let Some(production) = pending.pop() {
            let Production { rule, symbols, .. } = &self.productions[production];
            let holds = |symbol: &Symbol| match *symbol {
                Symbol::Token(token) => allowed(token),
                Symbol::Rule(rule) => found[rule],
            };
            if !found[*rule] && symbols.iter().all(holds) {
                found[*rule] = true;
                pending.append(&mut users[*rule]);
            }
        }
        found
    }
}

impl Production {
    /// The rules among its symbols.
    pub fn rules(&self) -> impl Iterator<Item = usize> {
        self.symbols.iter().filter_map(|symbol| if let Symbol::Rule(rule) = *symbol { Some(rule) } else { None })
    }
}
