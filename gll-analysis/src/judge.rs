//! The real parser, behind a trait, so that the rest is compiled once for every kind of parser.

use std::ops::Range;

use gll_compiler::Grammar;
use gll_parser::forest::{Child, Count, Forest};
use gll_parser::input::Input;
use gll_parser::limits::Limits;
use gll_parser::parser::{Miss, Parser};
use gll_parser::value::Rule;
use gll_runtime::ids::{RuleId, TokenId};

use crate::catalogue::{Catalogue, nodes};
use crate::cause::Ambiguity;
use crate::written::AlternativeId;

/// The parser's steps for any draft, and for each of its bytes. A draft that needs more is given up.
const STEPS: (u64, u64) = (200_000, 1000);

/// The inputs that can be generated: `str` and `[u8]`.
pub trait Text: Input + AsRef<[u8]> + ToOwned + 'static {
    #[doc(hidden)]
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
}

impl Text for str {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        str::from_utf8(bytes).ok()
    }
}

impl Text for [u8] {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }
}

/// Where the parts of a sentence lie.
#[derive(Default)]
pub struct Outline {
    /// The tokens of one tree, in order.
    pub tokens: Vec<(TokenId, Range<usize>)>,
    /// The nodes of all trees that took text.
    pub nodes: Vec<(RuleId, Range<usize>)>,
}

/// What a sentence uses.
pub struct Usage {
    /// The alternatives in its trees, sorted.
    pub alternatives: Vec<AlternativeId>,
    /// The parser's steps.
    pub steps: u64,
}

pub trait Judge {
    fn usage(&mut self, rule: RuleId, text: &[u8]) -> Result<Usage, Miss>;

    /// The smallest ambiguities of `text`. It has none if it is no sentence.
    fn ambiguities(&mut self, grammar: &Grammar, rule: RuleId, text: &[u8]) -> Vec<Ambiguity>;

    fn outline(&mut self, rule: RuleId, text: &[u8]) -> Option<Outline>;
}

pub struct RealParser<R: Rule> {
    parser: Parser<R>,
    catalogue: Catalogue,
}

impl<R: Rule<Input: Text>> RealParser<R> {
    pub fn new(grammar: &Grammar, parser: Parser<R>) -> Self {
        Self { parser, catalogue: Catalogue::new(grammar) }
    }

    fn forest<'a>(&mut self, rule: RuleId, text: &'a [u8]) -> Result<Forest<'a, R>, Miss> {
        let limits = Limits::new().steps(STEPS.0 + STEPS.1 * text.len() as u64);
        self.parser.attempt(rule, R::Input::from_bytes(text).ok_or(Miss::Abandoned)?, limits)
    }
}

impl<R: Rule<Input: Text>> Judge for RealParser<R> {
    fn usage(&mut self, rule: RuleId, text: &[u8]) -> Result<Usage, Miss> {
        let forest = self.forest(rule, text)?;
        let alternatives = self.catalogue.alternatives(&forest).map_err(|_| Miss::Abandoned)?;
        Ok(Usage { alternatives, steps: forest.stats().steps() })
    }

    fn ambiguities(&mut self, grammar: &Grammar, rule: RuleId, text: &[u8]) -> Vec<Ambiguity> {
        let Ok(forest) = self.forest(rule, text) else { return Vec::new() };
        if !forest.try_count().is_ok_and(|count| count != Count::Finite(1)) || forest.try_root().is_err() {
            return Vec::new();
        }
        forest.ambiguities().flat_map(|smallest| Ambiguity::of(smallest.node(), grammar, &self.catalogue)).collect()
    }

    fn outline(&mut self, rule: RuleId, text: &[u8]) -> Option<Outline> {
        let forest = self.forest(rule, text).ok()?;
        let nodes = nodes(forest.try_root().ok()?).into_iter().filter(|node| !node.span().is_empty());
        let nodes = nodes.map(|node| (self.catalogue.rule(node.rule()), node.span().range())).collect();
        let tree = forest.try_trees().next()?.ok()?;
        let (mut tokens, mut pending) = (Vec::new(), vec![Child::Node(tree.root())]);
        while let Some(child) = pending.pop() {
            match child {
                Child::Node(node) => pending.extend(node.children().rev()),
                Child::Token(token) => tokens.push((self.catalogue.token(token), token.span().range())),
            }
        }
        Some(Outline { tokens, nodes })
    }
}
