//! Rules and alternatives that give no tree of their own, or endless ones.

use std::mem::{Discriminant, discriminant};

use gll_runtime::ids::{RuleId, TokenId};

use super::names::Lint;
use super::report::{Report, Site};
use super::subject::Subject;
use super::symbols::{as_token, bare};
use crate::analysis;
use crate::collections::IndexMap;
use crate::diagnostic::Location;
use crate::grammar::{Expr, ExprKind};

/// An alternative of a rule, or a choice of a group.
struct Way<'g> {
    expr: &'g Expr,
    /// Whether the way before it is preferred to it.
    yields: bool,
    site: Site,
}

pub fn check(subject: &Subject<'_>, report: &mut Report) {
    if subject.grammar.rules.is_empty() {
        report.warn(Lint::NoRules, Location::default(), "the grammar has no rules", "add one: `Name = symbols;`");
    }
    cycles(subject, report);
    for (_, rule) in subject.rules() {
        let ways = rule.alternatives.iter();
        compare(
            subject,
            ways.map(|it| Way { expr: &it.body, yields: it.yields || rule.ordered, site: it.location.into() }),
            report,
        );
    }
    for symbol in &subject.symbols {
        if let ExprKind::Choice(branches) = &symbol.expr.kind {
            let ordered = subject.rule(symbol.rule).ordered;
            let ways = branches.iter().map(|it| Way {
                expr: &it.expr,
                yields: it.yields || ordered,
                site: symbol.site(&it.expr),
            });
            compare(subject, ways, report);
        }
    }
}

fn cycles(subject: &Subject<'_>, report: &mut Report) {
    let rules = &subject.grammar.rules;
    // The first tree never goes round a cycle.
    for (rule, next) in
        analysis::cycles(subject.grammar).into_iter().filter(|&(rule, _)| subject.keeps_all_trees(RuleId::new(rule)))
    {
        let name = &rules[rule].name;
        let through = if next == rule { String::new() } else { format!(" through `{}`", rules[next].name.text) };
        let message = format!("`{}` can derive itself{through} over the same text", name.text);
        report.warn(
            Lint::Cycle,
            name.location,
            message,
            "such text has infinitely many trees: make the cycle take a token",
        );
    }
}

fn compare<'g>(subject: &Subject<'_>, ways: impl Iterator<Item = Way<'g>>, report: &mut Report) {
    let mut seen = IndexMap::default();
    // Where the current run of `/` began, and its lone tokens that are no literals.
    let (mut run, mut preferred) = (0, Vec::<TokenId>::new());
    for (index, Way { expr, yields, site }) in ways.enumerate() {
        if !yields {
            run = index;
            preferred.clear();
        }
        let mut shape = Vec::new();
        outline(expr, &mut shape);
        let (token, text) = (as_token(expr), as_token(expr).and_then(|token| subject.literal(token)));
        let rival = text.filter(|_| subject.fuel.burn(preferred.len()).is_some());
        let rival = rival.and_then(|text| preferred.iter().find(|&&other| subject.lexis.takes(other, text)));
        match (seen.insert(shape, index), rival) {
            (Some(twin), _) if twin >= run => {
                report.warn(
                    Lint::DeadAlternative,
                    site,
                    "this is never chosen, since an earlier one is the same",
                    "remove it",
                );
            }
            (Some(_), _) => {
                let message = "this is the same as an earlier alternative, so all that it matches has two trees";
                report.warn(Lint::DuplicateAlternative, site, message, "remove it");
            }
            (None, Some(&rival)) => {
                let rival = subject.quote_token(rival);
                let message = format!("{rival} matches {} too, and is preferred", subject.quote(expr.location));
                report.warn(Lint::DeadAlternative, site, message, format!("put it before {rival}"));
            }
            (None, None) => {}
        }
        preferred.extend(token.filter(|_| text.is_none()));
    }
}

/// A list that two symbols share only if they are written alike, but for their fields.
fn outline(expr: &Expr, shape: &mut Vec<(Discriminant<ExprKind>, Option<&'static str>, Vec<usize>)>) {
    let expr = if expr.manner.is_none() { bare(expr) } else { expr };
    let details = match &expr.kind {
        ExprKind::Token(token) | ExprKind::Recall(token, _) | ExprKind::After(token) => vec![token.index()],
        ExprKind::Rule(rule) => vec![rule.index()],
        ExprKind::List(list) if list.count.is_some() => list.count.iter().map(|count| count.field.index()).collect(),
        ExprKind::Sequence(parts) => parts.iter().map(|part| part.glued.into()).collect(),
        ExprKind::Choice(branches) => branches.iter().map(|branch| branch.yields.into()).collect(),
        ExprKind::List(list) => {
            vec![list.min as usize, list.max.map_or(usize::MAX, |max| max as usize), list.separator.is_some().into()]
        }
        _ => Vec::new(),
    };
    shape.push((discriminant(&expr.kind), expr.manner.map(|manner| manner.word()), details));
    expr.children().into_iter().for_each(|child| outline(child, shape));
}
