//! Rules without fields, labels or values, in which each filter applies to a rule or to tokens.

use gll_runtime::context::{FieldId, Scope};
use gll_runtime::ids::{AltId, RuleId, SkipId, TokenId};
use gll_runtime::names::RuleKind;

/// A named or hidden rule.
pub(super) struct Rule {
    /// The named rule that it is, or was written in.
    pub owner: RuleId,
    pub kind: RuleKind,
    pub skip: SkipId,
    pub alts: Vec<Alt>,
    /// The test that each of its matches has to pass.
    pub filter: Option<Filter>,
    pub nullable: bool,
    /// Whether it stands for an `enclosed`, in which no operand is sought.
    pub enclosed: bool,
    /// How it changes the context.
    pub scope: Option<Scope>,
}

pub(super) struct Alt {
    pub id: AltId,
    /// The first of the alternatives that `/` joins it to.
    pub chain: AltId,
    /// Its precedence level, from 1.
    pub level: u8,
    pub body: Term,
}

pub(super) enum Filter {
    /// Of the matches of this rule from one place, only the longest.
    Longest(RuleId),
    Except(Target),
    /// None of these comes next, after the grammar's own skip. A block takes every line that it can.
    NotBefore(Vec<TokenId>),
}

/// What a filter tries to match.
#[derive(Clone)]
pub(super) enum Target {
    Tokens(Vec<TokenId>),
    Rule(RuleId),
    /// As in [`gll_runtime::automaton::Probe`].
    Empty(TokenId, Option<FieldId>),
    Remaining,
}

pub(super) struct Term {
    pub kind: TermKind,
    pub nullable: bool,
    /// About how many slots it takes.
    pub size: usize,
}

pub(super) enum TermKind {
    /// With the field that it reads, if any.
    Token(TokenId, Option<FieldId>),
    /// With the level that it has to be tighter than, if any.
    Rule(RuleId, Option<Level>),
    /// Each part, and whether `~` joins it to the one before.
    Sequence(Vec<(Term, bool)>),
    Choice(Vec<Term>),
    /// Any repetition. `X?` has a `max` of 1.
    List(Box<List>),
    Look {
        target: Target,
        wanted: bool,
    },
    Mark(u32),
}

/// A precedence level of a rule, from 1.
pub(super) type Level = (RuleId, u8);

pub(super) struct List {
    pub item: Term,
    pub separator: Option<Term>,
    pub min: u32,
    pub max: Option<u32>,
    pub lazy: bool,
}

impl List {
    /// How many times its item is written out.
    pub fn copies(&self) -> usize {
        self.max.unwrap_or(self.min.max(1) + 1) as usize
    }
}

impl Term {
    pub fn rule(rule: RuleId, nullable: bool) -> Self {
        Self { kind: TermKind::Rule(rule, None), nullable, size: 1 }
    }

    /// Whether `test` holds for it, or for any term inside it.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match &self.kind {
                TermKind::Sequence(parts) => parts.iter().any(|(part, _)| part.any(test)),
                TermKind::Choice(choices) => choices.iter().any(|choice| choice.any(test)),
                TermKind::List(list) => list.item.any(test) || list.separator.iter().any(|it| it.any(test)),
                _ => false,
            }
    }

    /// Whether its first symbol is `rule`.
    pub fn begins_with(&self, rule: RuleId) -> bool {
        match &self.kind {
            TermKind::Rule(used, _) => *used == rule,
            TermKind::Sequence(parts) => parts.first().is_some_and(|(first, _)| first.begins_with(rule)),
            _ => false,
        }
    }

    /// The rules that can be its first child with text, or its `last`.
    pub fn edge_rules(&self, last: bool, found: &mut Vec<RuleId>) {
        match &self.kind {
            TermKind::Token(..) | TermKind::Look { .. } | TermKind::Mark(_) => {}
            TermKind::Rule(rule, _) => found.push(*rule),
            TermKind::Choice(choices) => choices.iter().for_each(|choice| choice.edge_rules(last, found)),
            TermKind::Sequence(parts) => {
                for index in 0..parts.len() {
                    let (part, _) = &parts[if last { parts.len() - 1 - index } else { index }];
                    part.edge_rules(last, found);
                    if !part.nullable {
                        break;
                    }
                }
            }
            TermKind::List(list) => {
                list.item.edge_rules(last, found);
                if let Some(separator) = list.separator.as_ref().filter(|_| list.item.nullable) {
                    separator.edge_rules(last, found);
                }
            }
        }
    }
}
