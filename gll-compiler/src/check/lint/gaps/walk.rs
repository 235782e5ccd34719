//! Finds the gap on one side of every symbol.

use gll_runtime::ids::{RuleId, TokenId};

use super::gap::Gap;
use crate::check::lint::report::Site;
use crate::check::lint::subject::Subject;
use crate::check::lint::symbols::{Side, edge, is_lookahead, spread};
use crate::diagnostic::Location;
use crate::grammar::{Expr, ExprKind, Part};

/// One side of a token in a rule.
pub struct Found {
    pub token: TokenId,
    pub site: Site,
    pub gap: Gap,
    pub is_refused: bool,
    rule: RuleId,
}

pub struct Walk<'a> {
    subject: &'a Subject<'a>,
    side: Side,
    /// What sort of neighbour each token is, and each rule.
    tokens: &'a [Gap],
    rules: Vec<Gap>,
    /// By `RuleId`, the gaps at its calls.
    outside: Vec<Gap>,
    /// By `RuleId`, the rules that can share its gap.
    at_edge: Vec<Vec<usize>>,
    found: Vec<Found>,
}

/// What a symbol stands in.
#[derive(Clone, Copy)]
struct Scope {
    rule: RuleId,
    alternative: Location,
    /// The gap between two of the rule's symbols.
    inside: Gap,
    is_refused: bool,
}

impl<'a> Walk<'a> {
    /// The uses of tokens, in the same order for either side.
    pub fn over(
        subject: &'a Subject<'a>,
        side: Side,
        tokens: &'a [Gap],
        inside: &[Gap],
        outside: Vec<Gap>,
    ) -> Vec<Found> {
        let (rules, at_edge) = (sorts_of_rules(subject, side.opposite(), tokens), vec![Vec::new(); inside.len()]);
        let mut walk = Self { subject, side, tokens, rules, outside, at_edge, found: Vec::new() };
        for (rule, definition) in subject.rules() {
            for alternative in &definition.alternatives {
                let scope =
                    Scope { rule, alternative: alternative.location, inside: inside[rule.index()], is_refused: false };
                walk.symbol(&alternative.body, Gap::OUTSIDE, scope);
            }
        }
        spread(&mut walk.outside, &walk.at_edge);
        for found in walk.found.iter_mut().filter(|found| found.gap.has(Gap::OUTSIDE)) {
            found.gap = found.gap | walk.outside[found.rule.index()];
        }
        walk.found
    }

    fn symbol(&mut self, expr: &Expr, gap: Gap, scope: Scope) {
        // Nothing has to follow what is only looked at.
        let looked_at = if self.side == Side::Left { gap } else { Gap::WATCHED };
        match &expr.kind {
            &ExprKind::Token(token) => {
                let site = Site { at: expr.location, within: scope.alternative };
                self.found.push(Found { token, site, gap, is_refused: scope.is_refused, rule: scope.rule });
            }
            ExprKind::Rule(callee) => {
                self.outside[callee.index()] = self.outside[callee.index()] | gap;
                self.at_edge[scope.rule.index()].extend(gap.has(Gap::OUTSIDE).then_some(callee.index()));
            }
            ExprKind::Sequence(parts) => {
                for (part, gap) in parts.iter().zip(self.gaps_of_parts(parts, gap, scope.inside)) {
                    self.symbol(&part.expr, gap, scope);
                }
            }
            ExprKind::List(list) if list.max != Some(1) => {
                let after_item = scope.inside | self.sort(&list.item);
                let between = list.separator.as_ref().map_or(after_item, |it| scope.inside | self.sort(it));
                self.symbol(&list.item, gap | between, scope);
                if let Some(separator) = &list.separator {
                    let may_be_alone = self.subject.nullable.expr(&list.item);
                    self.symbol(separator, if may_be_alone { after_item | between | gap } else { after_item }, scope);
                }
            }
            ExprKind::Except(kept, refused) => {
                self.symbol(kept, gap, scope);
                self.symbol(refused, looked_at, Scope { is_refused: true, ..scope });
            }
            ExprKind::FollowedBy(inner) | ExprKind::NotFollowedBy(inner) => self.symbol(inner, looked_at, scope),
            _ => expr.children().into_iter().for_each(|child| self.symbol(child, gap, scope)),
        }
    }

    /// A `~` holds only between the two parts that it joins. Past an empty part, the rule skips as usual.
    fn gaps_of_parts(&self, parts: &[Part], outer: Gap, inside: Gap) -> Vec<Gap> {
        let mut gaps = vec![outer; parts.len()];
        let mut beyond = outer;
        for (near, index) in self.side.inwards(parts.len()).zip(self.side.inwards(parts.len()).skip(1)) {
            let neighbour = &parts[near].expr;
            if !self.subject.nullable.expr(neighbour) {
                beyond = Gap::default();
            }
            if is_lookahead(neighbour) {
                beyond = beyond | Gap::WATCHED;
                gaps[index] = beyond;
            } else {
                let sort = self.sort(neighbour);
                gaps[index] = beyond | sort | if parts[near.max(index)].glued { Gap::GLUED } else { inside };
                beyond = beyond | sort | inside;
            }
        }
        gaps
    }

    /// What sort of neighbour `expr` is.
    fn sort(&self, expr: &Expr) -> Gap {
        let mut sort = Gap::default();
        edge(expr, self.side.opposite(), &self.subject.nullable, &mut |leaf| match leaf.kind {
            ExprKind::Token(token) => sort = sort | self.tokens[token.index()],
            ExprKind::Rule(rule) => sort = sort | self.rules[rule.index()],
            _ => {}
        });
        sort
    }
}

/// The sorts of the tokens at this end of each rule.
fn sorts_of_rules(subject: &Subject<'_>, side: Side, tokens: &[Gap]) -> Vec<Gap> {
    let count = subject.grammar.rules.len();
    let (mut sorts, mut users) = (vec![Gap::default(); count], vec![Vec::new(); count]);
    for (index, rule) in subject.grammar.rules.iter().enumerate() {
        for alternative in &rule.alternatives {
            edge(&alternative.body, side, &subject.nullable, &mut |leaf| match leaf.kind {
                ExprKind::Token(token) => sorts[index] = sorts[index] | tokens[token.index()],
                ExprKind::Rule(used) => users[used.index()].push(index),
                _ => {}
            });
        }
    }
    spread(&mut sorts, &users);
    sorts
}
