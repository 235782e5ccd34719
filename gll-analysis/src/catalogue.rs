//! From a forest back to the grammar: which rules, tokens and alternatives it uses.

use gll_compiler::Grammar;
use gll_parser::error::Error;
use gll_parser::forest::{Alternative, Child, Forest, Node, Token};
use gll_parser::input::Input;
use gll_parser::value::Rule;
use gll_runtime::ids::{RuleId, TokenId};
use gll_runtime::names::TokenKind;

use crate::written::AlternativeId;
use crate::{HashMap, HashSet};

/// The rules and tokens of a grammar, by the names that its forests give them.
pub struct Catalogue {
    rules: HashMap<String, RuleId>,
    /// `"a"` and `"a"i` have one name, and count as one token here.
    tokens: HashMap<TokenKind, HashMap<String, TokenId>>,
}

impl Catalogue {
    /// The catalogue of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let rules = grammar.rules.iter().zip(0..).map(|(rule, id)| (rule.name.text.clone(), RuleId(id))).collect();
        let mut tokens = HashMap::<_, HashMap<_, _>>::default();
        for (token, id) in grammar.tokens.iter().zip(0..) {
            tokens.entry(token.kind).or_default().insert(token.name.text.clone(), TokenId(id));
        }
        Self { rules, tokens }
    }

    /// The alternatives in the trees of `forest`, sorted.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn alternatives<R: Rule>(&self, forest: &Forest<'_, R>) -> Result<Vec<AlternativeId>, Error> {
        forest.try_root()?;
        let mut used = HashSet::default();
        // Scoring meets every alternative without listing the readings, which may be exponentially many.
        let _ = forest.best_by(|alternative| {
            used.insert(self.alternative(alternative));
            0.0
        });
        let mut used = Vec::from_iter(used);
        used.sort_unstable();
        Ok(used)
    }

    pub(crate) fn rule(&self, name: &str) -> RuleId {
        self.rules[name]
    }

    pub(crate) fn token<I: Input + ?Sized>(&self, token: Token<'_, I>) -> TokenId {
        self.tokens[&token.kind()][token.name()]
    }

    pub(crate) fn alternative<I: Input + ?Sized>(&self, alternative: Alternative<'_, I>) -> AlternativeId {
        AlternativeId { rule: self.rule(alternative.rule()), index: alternative.index() }
    }
}

/// Every node from `root` down, once each.
pub fn nodes<I: Input + ?Sized>(root: Node<'_, I>) -> Vec<Node<'_, I>> {
    let (mut nodes, mut seen, mut done) = (vec![root], HashSet::from_iter([root.id()]), 0);
    while let Some(&node) = nodes.get(done) {
        nodes.extend(node.children().filter_map(Child::node).filter(|child| seen.insert(child.id())));
        done += 1;
    }
    nodes
}
