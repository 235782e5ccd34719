//! From a forest back to the grammar: which alternatives it uses, and why it is ambiguous.

use gll_compiler::Grammar;
use gll_compiler::grammar::{Expr, ExprKind};
use gll_parser::error::Error;
use gll_parser::forest::{Alternative, Count, Forest, Token};
use gll_parser::input::Input;
use gll_parser::value::Rule;
use gll_runtime::ids::{RuleId, TokenId};
use gll_runtime::names::TokenKind;

use crate::cause::Ambiguity;
use crate::judge::nodes;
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

    /// The ambiguities of all nodes of `forest`, the outer ones too.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn ambiguities<R: Rule>(&self, grammar: &Grammar, forest: &Forest<'_, R>) -> Result<Vec<Ambiguity>, Error> {
        if forest.try_count()? == Count::Finite(1) {
            return Ok(Vec::new());
        }
        Ok(nodes(forest.try_root()?).into_iter().flat_map(|node| Ambiguity::of(node, grammar, self)).collect())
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

/// The alternatives that may stand in a tree of `start`, sorted. Those that serve only filters or skipping do not.
pub fn reachable_alternatives(grammar: &Grammar, start: RuleId) -> Vec<AlternativeId> {
    let alternatives = |rule: RuleId| {
        (0..grammar.rules[rule.index()].alternatives.len()).map(move |index| AlternativeId { rule, index })
    };
    reachable_rules(grammar, start, |_| true).into_iter().flat_map(alternatives).collect()
}

/// The rules in trees of `start`, sorted, without looking inside those that are not `open`.
pub(crate) fn reachable_rules(grammar: &Grammar, start: RuleId, open: impl Fn(RuleId) -> bool) -> Vec<RuleId> {
    let (mut is_reached, mut pending) = (vec![false; grammar.rules.len()], vec![start]);
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut is_reached[rule.index()], true) && open(rule) {
            pending.extend(child_rules(grammar, rule));
        }
    }
    (0..is_reached.len()).filter(|&rule| is_reached[rule]).map(RuleId::new).collect()
}

/// The rules whose nodes may be children of those of `rule`.
pub(crate) fn child_rules(grammar: &Grammar, rule: RuleId) -> Vec<RuleId> {
    let mut pending: Vec<&Expr> = grammar.rules[rule.index()].alternatives.iter().map(|it| &it.body).collect();
    let mut rules = Vec::new();
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Rule(rule) => rules.push(*rule),
            ExprKind::Except(kept, _) => pending.push(kept),
            ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) => {}
            _ => pending.extend(expr.children()),
        }
    }
    rules
}
