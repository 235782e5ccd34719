//! What forests and errors know of a grammar.

use crate::anatomy::Anatomy;
use crate::ids::{AltId, RuleId};
use crate::order::Arrow;
use crate::stretch::Stretches;
use crate::{Table, Text};

/// The names of a grammar's rules, alternatives and tokens.
#[derive(Clone, Debug)]
pub struct Names {
    /// By `RuleId`.
    pub rules: Table<RuleName>,
    /// By `AltId`.
    pub alts: Table<AltName>,
    /// By `TokenId`.
    pub tokens: Table<TokenName>,
    /// Whether precedence may end a cycle after a few rounds, as in `E = "a" > left E`, or a context change on
    /// the way round. A rule then derives itself over the same text, though that node does not lead back to itself.
    pub may_cut_cycles: bool,
    /// The arrows of all rules, sorted by their targets. There are none unless some rule is ordered.
    pub order: Table<Arrow>,
    /// Whether an ordered match's first tree may be sought in that match alone, as there is no cycle and no `/`.
    pub is_order_local: bool,
    /// What each [`Step::Stretch`](crate::event::Step::Stretch) stands for.
    pub stretches: Stretches,
    /// False under `#![unoptimized]`, where every view is made the general way.
    pub is_optimized: bool,
    /// What syntax trees are built by.
    pub anatomy: Anatomy,
}

/// A rule, as users see it.
#[derive(Clone, Debug)]
pub struct RuleName {
    /// The name in the grammar. A hidden rule has that of the rule it was written in.
    pub name: Text,
    /// What `#[name]` tells messages to call it.
    pub description: Option<Text>,
    /// Whether it leaves a node in trees.
    pub kind: RuleKind,
    /// Whether each of its matches keeps only its first tree.
    pub ordered: bool,
}

/// Where a rule comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The grammar defines it.
    Named,
    /// Hidden: part of a named rule, set apart by the compiler.
    Group,
    /// Hidden: the inside of a `text(X)`.
    Text,
}

/// An alternative, as users see it.
#[derive(Clone, Debug)]
pub struct AltName {
    /// Its rule.
    pub rule: RuleId,
    /// Its label, if one was written.
    pub label: Option<Text>,
    /// The first of the alternatives that `/` joins it to, or itself.
    pub chain: AltId,
    /// Whether it begins with its own rule, so that the order takes it for a turn of a loop.
    pub is_turn: bool,
}

/// A token, as users see it.
#[derive(Clone, Debug)]
pub struct TokenName {
    /// A named token's name, a literal's text, or a regex's source.
    pub name: Text,
    /// What `#[name]` tells messages to call it. For a regex, words for what it matches, one choice a line.
    pub description: Option<Text>,
    /// How it was written.
    pub kind: TokenKind,
}

/// How a token was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// In a `token` item.
    Named,
    /// As a literal in a rule. Bytes outside printable ASCII are named `\xNN`.
    Literal,
    /// As a regex in a rule.
    Regex,
}

impl Names {
    /// Whether a match of `winner` removes a match of `loser` over the same text.
    pub fn prefers(&self, winner: AltId, loser: AltId) -> bool {
        winner < loser && self.alts[winner.index()].chain == self.alts[loser.index()].chain
    }
}
