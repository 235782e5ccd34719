//! Drops what only values need, and sets apart as hidden rules the parts that need a node.

mod context;

use gll_runtime::context::Scope;
use gll_runtime::ids::{AltId, RuleId};
use gll_runtime::names::{AltName, Names, RuleKind, RuleName, TokenName};
use gll_runtime::stretch::Stretches;

use self::context::{look, marked};
use super::order;
use super::term::{Alt, Filter, List, Rule, Target, Term, TermKind};
use crate::analysis::{Nullable, cycles};
use crate::grammar::{Associativity, Branch, Expr, ExprKind, Grammar, Label, Manner};
use crate::wording;

/// A list writes its item out several times. Past this size the item becomes a rule,
/// so that nested lists do not grow exponentially.
const LARGEST_COPIED_ITEM: usize = 24;

/// The named rules, then the hidden ones.
pub(super) fn lower(grammar: &Grammar) -> Vec<Rule> {
    let nullable = Nullable::of(grammar);
    let named_alts = grammar.rules.iter().map(|rule| rule.alternatives.len()).sum();
    let mut lowering = Lowering {
        grammar,
        nullable,
        owner: RuleId(0),
        level: 0,
        hidden: Vec::new(),
        next_alt: named_alts,
        open_fields: 0,
    };
    let mut rules = Vec::new();
    let mut first_alt = 0;
    for (index, rule) in grammar.rules.iter().enumerate() {
        let owner = RuleId::new(index);
        lowering.owner = owner;
        let bodies = rule.alternatives.iter().map(|alt| {
            lowering.level = alt.level as u8 + 1;
            (lowering.term(&alt.body), alt.level, alt.yields)
        });
        let alts = number(first_alt, bodies);
        first_alt += alts.len();
        let nullable = lowering.nullable.rule(owner);
        rules.push(Rule {
            owner,
            kind: RuleKind::Named,
            skip: rule.skip,
            alts,
            filter: None,
            nullable,
            enclosed: false,
            scope: rule.inherited_skip.map(Scope::Skip),
        });
    }
    rules.append(&mut lowering.hidden);
    rules
}

/// Makes alternatives from bodies, their levels, and whether `/` stands before them.
fn number(first: usize, bodies: impl Iterator<Item = (Term, usize, bool)>) -> Vec<Alt> {
    let mut chain = AltId::new(first);
    let alts = bodies.enumerate().map(|(index, (body, level, yields))| {
        let id = AltId::new(first + index);
        chain = if yields { chain } else { id };
        Alt { id, chain, level: level as u8 + 1, body }
    });
    alts.collect()
}

struct Lowering<'g> {
    grammar: &'g Grammar,
    nullable: Nullable,
    owner: RuleId,
    /// That of the alternative in hand, from 1.
    level: u8,
    hidden: Vec<Rule>,
    next_alt: usize,
    /// How many fields that are read again are in force.
    open_fields: usize,
}

impl Lowering<'_> {
    fn term(&mut self, expr: &Expr) -> Term {
        let mut term = self.bare_term(expr);
        match (expr.manner, &mut term.kind) {
            (Some(Manner::Lazy), TermKind::List(list)) => list.lazy = true,
            (Some(Manner::Tighter), TermKind::Rule(_, than)) => *than = Some((self.owner, self.level)),
            (Some(Manner::Enclosed), _) => {
                term = self.hide(RuleKind::Group, term, None);
                self.hidden.last_mut().expect("a rule was just hidden").enclosed = true;
            }
            (Some(Manner::Block), _) => term = self.block(term),
            _ => {}
        }
        term
    }

    fn bare_term(&mut self, expr: &Expr) -> Term {
        match &expr.kind {
            ExprKind::Token(token) => Term { kind: TermKind::Token(*token, None), nullable: false, size: 1 },
            ExprKind::Rule(rule) => Term::rule(*rule, self.nullable.rule(*rule)),
            ExprKind::Sequence(parts) => self.parts(parts),
            ExprKind::Choice(branches) => self.choice(branches),
            ExprKind::Optional(item) => self.list(item, None, 0, Some(1)),
            ExprKind::List(list) => match list.count {
                Some(count) => self.counted(&list.item, count),
                None => self.list(&list.item, list.separator.as_ref(), list.min, list.max),
            },
            ExprKind::Recall(token, field) => self.recall(*token, *field),
            ExprKind::After(_) => self.look(expr, true),
            ExprKind::Text(inner) => {
                let inner = self.term(inner);
                self.hide(RuleKind::Text, inner, None)
            }
            ExprKind::Longest(inner) => {
                let inner = self.term(inner);
                let (rule, inner) = self.as_rule(inner);
                self.hide(RuleKind::Group, inner, Some(Filter::Longest(rule)))
            }
            ExprKind::Except(inner, excluded) => {
                let (inner, excluded) = (self.term(inner), self.target(excluded));
                self.hide(RuleKind::Group, inner, Some(Filter::Except(excluded)))
            }
            ExprKind::FollowedBy(inner) => self.look(inner, true),
            ExprKind::NotFollowedBy(inner) => self.look(inner, false),
        }
    }

    fn choice(&mut self, branches: &[Branch]) -> Term {
        let choices: Vec<_> = branches.iter().map(|branch| self.term(&branch.expr)).collect();
        let nullable = choices.iter().any(|choice| choice.nullable);
        if !branches.iter().any(|branch| branch.yields) {
            let size = choices.iter().map(|choice| choice.size + 1).sum();
            return Term { kind: TermKind::Choice(choices), nullable, size };
        }
        // `/` compares matches of one rule, so the group becomes a rule with an alternative for each choice.
        let bodies = choices.into_iter().zip(branches).enumerate().map(|(index, (choice, branch))| {
            (sequence(vec![(choice, false), (marked(index as u32), false)]), 0, branch.yields)
        });
        let alts = number(self.next_alt, bodies);
        self.add_rule(RuleKind::Group, alts, None)
    }

    fn list(&mut self, item: &Expr, separator: Option<&Expr>, min: u32, max: Option<u32>) -> Term {
        let mut list =
            List { item: self.term(item), separator: separator.map(|expr| self.term(expr)), min, max, lazy: false };
        if list.copies() > 1 && list.item.size > LARGEST_COPIED_ITEM / list.copies().div_ceil(2) {
            list.item = self.as_rule(list.item).1;
        }
        let size = list.copies() * (list.item.size + 2) + list.separator.as_ref().map_or(0, |term| term.size);
        Term { nullable: min == 0 || list.item.nullable, size, kind: TermKind::List(Box::new(list)) }
    }

    fn look(&mut self, inner: &Expr, wanted: bool) -> Term {
        let target =
            if let ExprKind::After(token) = inner.kind { Target::Empty(token, None) } else { self.target(inner) };
        look(target, wanted)
    }

    fn target(&mut self, expr: &Expr) -> Target {
        if let Some(tokens) = expr.as_tokens() {
            return Target::Tokens(tokens);
        }
        let term = self.term(expr);
        Target::Rule(self.as_rule(term).0)
    }

    /// A rule that matches what `term` does, and a use of it.
    fn as_rule(&mut self, term: Term) -> (RuleId, Term) {
        match term.kind {
            TermKind::Rule(rule, None) => (rule, term),
            _ => (self.next_rule(), self.hide(RuleKind::Group, term, None)),
        }
    }

    fn hide(&mut self, kind: RuleKind, body: Term, filter: Option<Filter>) -> Term {
        self.add_rule(kind, number(self.next_alt, [(body, 0, false)].into_iter()), filter)
    }

    fn add_rule(&mut self, kind: RuleKind, alts: Vec<Alt>, filter: Option<Filter>) -> Term {
        let (id, owner) = (self.next_rule(), self.owner);
        let nullable = alts.iter().any(|alt| alt.body.nullable);
        self.next_alt += alts.len();
        self.hidden.push(Rule {
            owner,
            kind,
            skip: self.grammar.rules[owner.index()].skip,
            alts,
            filter,
            nullable,
            enclosed: false,
            scope: None,
        });
        Term::rule(id, nullable)
    }

    fn next_rule(&self) -> RuleId {
        RuleId::new(self.grammar.rules.len() + self.hidden.len())
    }
}

fn sequence(mut parts: Vec<(Term, bool)>) -> Term {
    if parts.len() == 1 {
        return parts.swap_remove(0).0;
    }
    let nullable = parts.iter().all(|(part, _)| part.nullable);
    Term { nullable, size: parts.iter().map(|(part, _)| part.size).sum(), kind: TermKind::Sequence(parts) }
}

pub(super) fn names(rules: &[Rule], grammar: &Grammar, stretches: Stretches) -> Names {
    let mut alts = Vec::new();
    let mut rule_names = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        let written = &grammar.rules[rule.owner.index()];
        let named = rule.kind == RuleKind::Named;
        let description = written.description.clone().filter(|_| named).map(Into::into);
        rule_names.push(RuleName {
            name: written.name.text.clone().into(),
            description,
            kind: rule.kind,
            ordered: named && written.ordered,
        });
        for (place, alt) in rule.alts.iter().enumerate() {
            let label = match written.alternatives.get(place).map(|alt| &alt.label) {
                Some(Label::Named(name)) if named => Some(name.text.clone().into()),
                _ => None,
            };
            let is_turn = alt.body.begins_with(RuleId::new(index));
            alts.push(AltName { rule: RuleId::new(index), label, chain: alt.chain, is_turn });
        }
    }
    let tokens = grammar.tokens.iter().map(|token| TokenName {
        name: token.name.text.clone().into(),
        description: wording::token(token, &grammar.input).map(Into::into),
        kind: token.kind,
    });
    let has_precedence = grammar.rules.iter().any(|rule| rule.levels != [Associativity::Unmarked]);
    let is_ordered = grammar.rules.iter().any(|rule| rule.ordered);
    let has_copies = has_precedence || rules.iter().any(|rule| rule.scope.is_some());
    let has_cycles = (has_copies || is_ordered) && !cycles(grammar).is_empty();
    let has_preferences = rules.iter().flat_map(|rule| &rule.alts).any(|alt| alt.chain != alt.id);
    Names {
        rules: rule_names.into(),
        alts: alts.into(),
        tokens: tokens.collect(),
        may_cut_cycles: has_copies && has_cycles,
        order: if is_ordered { order::arrows(rules) } else { Vec::new() }.into(),
        is_order_local: grammar.optimize && is_ordered && !has_cycles && !has_preferences,
        stretches,
        is_optimized: grammar.optimize,
        anatomy: super::anatomy::of(grammar),
    }
}
