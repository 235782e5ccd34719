//! Why a node has several readings.

mod compare;
mod wording;

use std::ops::Range;

use gll_compiler::Grammar;
use gll_parser::error::Error;
use gll_parser::forest::{Count, Forest, Node};
use gll_parser::input::Input;
use gll_parser::value::Rule;
use gll_runtime::ids::{RuleId, TokenId};

use crate::catalogue::{Catalogue, nodes};
use crate::written::AlternativeId;

/// The most readings of one node to compare with its first. A list may have exponentially many.
const MOST_READINGS: usize = 8;

/// A fault in a grammar. Ambiguities with equal causes have one cure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cause {
    /// The rule derives itself over the same text.
    Cycle(RuleId),
    /// The token takes a keyword, or a word that begins with one.
    Keyword(TokenId),
    /// Both tokens match the same text.
    SameText([TokenId; 2]),
    /// Both tokens match at one place, and the first is the shorter.
    Boundary([TokenId; 2]),
    /// The rule's operators nest either way. They are of these two levels.
    Operators(RuleId, [usize; 2]),
    /// A trailing part goes with an inner or an outer node.
    Dangling([AlternativeId; 2]),
    /// Both alternatives match the same text.
    Overlap([AlternativeId; 2]),
    /// The alternative's symbols share out the text in two ways.
    Division(AlternativeId),
    /// The alternative has the same children in two ways.
    Twice(AlternativeId),
}

/// Two readings of one node.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    /// Why there are two.
    pub cause: Cause,
    /// The node's rule.
    pub rule: RuleId,
    /// The node's bytes.
    pub span: Range<usize>,
    /// The alternatives at fault, which may be one twice.
    pub culprits: [AlternativeId; 2],
    /// The readings, one level deep.
    pub readings: [String; 2],
}

impl Ambiguity {
    /// Those of all nodes of `forest`, the outer ones too.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn all<R: Rule>(forest: &Forest<'_, R>, grammar: &Grammar, catalogue: &Catalogue) -> Result<Vec<Self>, Error> {
        if forest.try_count()? == Count::Finite(1) {
            return Ok(Vec::new());
        }
        Ok(nodes(forest.try_root()?).into_iter().flat_map(|node| Self::of(node, grammar, catalogue)).collect())
    }

    /// One for each cause that sets a reading of `node` against its first.
    pub(crate) fn of<I: Input + ?Sized>(node: Node<'_, I>, grammar: &Grammar, catalogue: &Catalogue) -> Vec<Self> {
        let (mut readings, mut found) = (node.readings(), Vec::<Self>::new());
        let Some(first) = readings.next() else { return found };
        for other in readings.take(MOST_READINGS) {
            let (cause, culprits) = compare::cause([&first, &other], grammar, catalogue);
            if found.iter().all(|known| known.cause != cause) {
                let (rule, span) = (catalogue.rule(node.rule()), node.span().range());
                found.push(Self { cause, rule, span, culprits, readings: [first.to_string(), other.to_string()] });
            }
        }
        found
    }
}
