//! An alternative as an automaton over its tokens and rules, after Glushkov.

use gll_runtime::ids::{RuleId, TokenId};

use super::subject::Subject;
use super::symbols::{as_rule, as_token, choices};
use crate::collections::IndexSet;
use crate::grammar::{Alternative, Expr, ExprKind, Manner};

pub struct Form<'g> {
    pub alternative: &'g Alternative,
    /// Its level in the rule whose forms were asked for.
    pub level: usize,
    pub places: Vec<Place<'g>>,
    /// Whether it has a lookahead, a `-`, a `/`, `longest` or `enclosed`, which may settle anything.
    pub has_filter: bool,
}

/// A token or a rule in a [`Form`].
pub struct Place<'g> {
    pub expr: &'g Expr,
    /// What it can be. A rule that is a choice of tokens stands for them.
    pub symbols: Vec<Leaf>,
    /// The places that can come next.
    pub next: Vec<usize>,
    pub can_be_first: bool,
    pub can_be_last: bool,
    /// Whether it is the next of any place.
    pub can_follow: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Leaf {
    Token(TokenId),
    Rule(RuleId),
}

/// The places that a symbol can begin and end with.
#[derive(Default)]
struct Ends {
    first: Vec<usize>,
    last: Vec<usize>,
}

/// The forms of `rule`. Where an alternative is just another rule, that rule's forms stand for it.
pub fn forms<'g>(subject: &Subject<'g>, rule: RuleId) -> Option<Vec<Form<'g>>> {
    let (mut forms, mut seen) = (Vec::new(), IndexSet::from_iter([rule]));
    let mut pending: Vec<_> = subject.rule(rule).alternatives.iter().rev().map(|it| (it, it.level)).collect();
    while let Some((alternative, level)) = pending.pop() {
        let mut form = Form { alternative, level, places: Vec::new(), has_filter: alternative.yields };
        let Ends { first, last } = form.add(subject, &alternative.body)?;
        first.into_iter().for_each(|place| form.places[place].can_be_first = true);
        last.into_iter().for_each(|place| form.places[place].can_be_last = true);
        forms.push(form);
        if let Some(other) = as_rule(&alternative.body).filter(|&other| seen.insert(other)) {
            pending.extend(subject.rule(other).alternatives.iter().rev().map(|it| (it, level)));
        }
    }
    Some(forms)
}

impl<'g> Form<'g> {
    fn add(&mut self, subject: &Subject<'g>, expr: &'g Expr) -> Option<Ends> {
        let is_nullable = |expr| subject.nullable.expr(expr);
        let mut ends = Ends::default();
        self.has_filter |= matches!(expr.manner, Some(Manner::Enclosed | Manner::Block));
        match &expr.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) => {
                let (symbols, index) = (leaves(subject, expr), self.places.len());
                subject.fuel.burn(symbols.len())?;
                self.places.push(Place {
                    expr,
                    symbols,
                    next: Vec::new(),
                    can_be_first: false,
                    can_be_last: false,
                    can_follow: false,
                });
                ends = Ends { first: vec![index], last: vec![index] };
            }
            ExprKind::Sequence(parts) => {
                let mut may_be_first = true;
                for part in parts {
                    let Ends { first, last } = self.add(subject, &part.expr)?;
                    self.link(subject, &ends.last, &first)?;
                    ends.first.extend(first.iter().filter(|_| may_be_first));
                    if !is_nullable(&part.expr) {
                        (may_be_first, ends.last) = (false, Vec::new());
                    }
                    ends.last.extend(last);
                }
            }
            ExprKind::List(list) => {
                self.has_filter |= list.count.is_some();
                ends = self.add(subject, &list.item)?;
                if let Some(separator) = &list.separator {
                    let between = self.add(subject, separator)?;
                    self.link(subject, &ends.last, &between.first)?;
                    self.link(subject, &between.last, &ends.first)?;
                }
                if list.max.is_none_or(|max| max > 1) && list.separator.as_ref().is_none_or(is_nullable) {
                    self.link(subject, &ends.last, &ends.first)?;
                }
            }
            ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) | ExprKind::After(_) => self.has_filter = true,
            // Only the input tells what it matches.
            ExprKind::Recall(..) => return None,
            ExprKind::Except(kept, _) | ExprKind::Longest(kept) => {
                (self.has_filter, ends) = (true, self.add(subject, kept)?)
            }
            kind => {
                self.has_filter |= matches!(kind, ExprKind::Choice(branches) if branches.iter().any(|it| it.yields));
                for child in expr.children() {
                    let Ends { first, last } = self.add(subject, child)?;
                    ends.first.extend(first);
                    ends.last.extend(last);
                }
            }
        }
        Some(ends)
    }

    fn link(&mut self, subject: &Subject<'_>, from: &[usize], to: &[usize]) -> Option<()> {
        subject.fuel.burn(from.len() * to.len())?;
        for &place in from {
            self.places[place].next.extend(to);
            to.iter().for_each(|&next| self.places[next].can_follow = true);
        }
        Some(())
    }

    /// The places that can come after an `operand` at its start.
    pub fn after_left(&self, operand: RuleId) -> Vec<usize> {
        self.places.iter().filter(|it| it.can_be_first && it.is(operand)).flat_map(|it| it.next.clone()).collect()
    }

    pub fn ends_with(&self, operand: RuleId) -> bool {
        self.places.iter().any(|place| place.can_be_last && place.is(operand))
    }

    pub fn firsts(&self) -> Vec<usize> {
        (0..self.places.len()).filter(|&place| self.places[place].can_be_first).collect()
    }

    /// Whether this from one of `starts` on, and `other` from one of `others` on, can be the same symbols.
    pub fn meets(&self, subject: &Subject<'_>, starts: &[usize], other: &Self, others: &[usize]) -> Option<bool> {
        let (mut pairs, mut done) = (IndexSet::default(), 0);
        let mut next = (starts, others);
        loop {
            subject.fuel.burn(1 + next.0.len() * next.1.len())?;
            let all = next.0.iter().flat_map(|&ours| next.1.iter().map(move |&theirs| (ours, theirs)));
            pairs.extend(all.filter(|&(ours, theirs)| self.places[ours].overlaps(&other.places[theirs])));
            let Some(&(ours, theirs)) = pairs.get_index(done) else { return Some(false) };
            let (ours, theirs) = (&self.places[ours], &other.places[theirs]);
            if ours.can_be_last && theirs.can_be_last {
                return Some(true);
            }
            (next, done) = ((&ours.next[..], &theirs.next[..]), done + 1);
        }
    }
}

impl Place<'_> {
    pub fn is(&self, rule: RuleId) -> bool {
        as_rule(self.expr) == Some(rule)
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.symbols.iter().any(|symbol| other.symbols.contains(symbol))
    }
}

/// A rule with more alternatives is no list of operators.
const MOST_OPERATORS: usize = 64;

fn leaves(subject: &Subject<'_>, expr: &Expr) -> Vec<Leaf> {
    let Some(rule) = as_rule(expr) else { return as_token(expr).map(Leaf::Token).into_iter().collect() };
    let ways = subject.rule(rule).alternatives.iter().flat_map(|alternative| choices(&alternative.body));
    let tokens: Option<Vec<_>> = ways.take(MOST_OPERATORS + 1).map(|way| as_token(way).map(Leaf::Token)).collect();
    tokens.filter(|tokens| tokens.len() <= MOST_OPERATORS).unwrap_or_else(|| vec![Leaf::Rule(rule)])
}
