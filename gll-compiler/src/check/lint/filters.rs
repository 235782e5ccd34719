//! Filters that let everything through, or nothing.

use gll_runtime::ids::TokenId;

use super::language::Take;
use super::names::Lint;
use super::report::Report;
use super::subject::{Subject, Symbol, quote_text};
use super::symbols::{as_token, bare, choices, spread};
use crate::grammar::{Case, Expr, ExprKind, Part, Pattern};
use crate::lexicon::shape::{branches, is_regular};

pub fn check(subject: &Subject<'_>, report: &mut Report) {
    let has_filter = rules_with_filters(subject);
    for symbol in &subject.symbols {
        match &symbol.expr.kind {
            ExprKind::FollowedBy(inner) | ExprKind::NotFollowedBy(inner)
                if is_ever_empty(subject, inner, &has_filter) =>
            {
                let (lint, verdict) = match symbol.expr.kind {
                    ExprKind::FollowedBy(_) => (Lint::IdleFilter, "always"),
                    _ => (Lint::ImpassableFilter, "never"),
                };
                let message = format!(
                    "this lookahead {verdict} holds, since {} matches the empty text",
                    subject.quote(inner.location)
                );
                report.warn(
                    lint,
                    symbol.site(symbol.expr),
                    message,
                    "look for something that takes text: `X`, not `X?` or `X*`",
                );
            }
            ExprKind::Except(kept, refused) => difference(subject, symbol, kept, refused, report),
            ExprKind::Sequence(parts) => parts.windows(2).for_each(|pair| _ = guard(subject, symbol, pair, report)),
            _ => {}
        }
    }
    for (id, token) in subject.tokens() {
        let [Pattern::Except(kept, refused)] = branches(&token.pattern)[..] else { continue };
        let is_idle = |text: &[u8]| is_regular(kept) && subject.lexis.kept_length(id, text) != Some(text.len());
        let idle = branches(refused).into_iter().find_map(|branch| match branch {
            Pattern::Literal { bytes, case: Case::Exact } if is_idle(bytes) => Some(bytes),
            _ => None,
        });
        if let Some(text) = idle {
            let message = format!(
                "taking {} from `{}` does nothing, since it never matches that",
                quote_text(text),
                token.name.text
            );
            report.warn(Lint::IdleFilter, token.name.location, message, WHOLE_MATCHES);
        }
    }
}

const WHOLE_MATCHES: &str = "`X - Y` compares whole matches: remove it, or write `!Y X` to refuse what begins with Y";

/// By `RuleId`, whether a lookahead, a `-` or a context can have a say in what it matches.
fn rules_with_filters(subject: &Subject<'_>) -> Vec<bool> {
    let count = subject.grammar.rules.len();
    let (mut has_filter, mut callers) = (vec![false; count], vec![Vec::new(); count]);
    for symbol in &subject.symbols {
        has_filter[symbol.rule.index()] |= is_filter(symbol.expr);
        if let ExprKind::Rule(callee) = symbol.expr.kind {
            callers[callee.index()].push(symbol.rule.index());
        }
    }
    spread(&mut has_filter, &callers);
    has_filter
}

fn is_filter(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::List(list) => list.count.is_some(),
        ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) | ExprKind::Except(..) => true,
        kind => matches!(kind, ExprKind::Recall(..) | ExprKind::After(_)),
    }
}

/// Whether `expr` has a match wherever it is tried.
fn is_ever_empty(subject: &Subject<'_>, expr: &Expr, has_filter: &[bool]) -> bool {
    let mut inner = expr.children().into_iter().map(|child| is_ever_empty(subject, child, has_filter));
    match &expr.kind {
        ExprKind::Token(_) => false,
        _ if is_filter(expr) => false,
        &ExprKind::Rule(rule) => subject.nullable.rule(rule) && !has_filter[rule.index()],
        ExprKind::Optional(_) => true,
        ExprKind::List(list) => list.min == 0 || inner.next() == Some(true),
        ExprKind::Choice(_) => inner.any(|is_empty| is_empty),
        _ => inner.all(|is_empty| is_empty),
    }
}

fn difference(subject: &Subject<'_>, symbol: &Symbol<'_>, kept: &Expr, refused: &Expr, report: &mut Report) {
    let Some(token) = as_token(kept) else { return };
    let name = || subject.quote_token(token);
    if refuses_all(subject, token, refused, Take::Whole) {
        let message =
            format!("this matches nothing, since {} matches all that {} does", subject.quote(refused.location), name());
        return report.warn(
            Lint::ImpassableFilter,
            symbol.site(symbol.expr),
            message,
            "swap the two, or narrow the second",
        );
    }
    for choice in choices(refused).into_iter().filter(|_| is_regular(&subject.token(token).pattern)) {
        let text = as_token(choice).and_then(|other| subject.literal(other));
        if text.is_some_and(|text| subject.lexis.pattern_length(token, text) != Some(text.len())) {
            let message = format!(
                "taking {} from {} does nothing, since it never matches that",
                subject.quote(choice.location),
                name()
            );
            report.warn(Lint::IdleFilter, symbol.site(choice), message, WHOLE_MATCHES);
        }
    }
}

/// `!X` before a token that always begins with an X.
fn guard(subject: &Subject<'_>, symbol: &Symbol<'_>, pair: &[Part], report: &mut Report) -> Option<()> {
    let (ExprKind::NotFollowedBy(refused), token) = (&bare(&pair[0].expr).kind, as_token(&pair[1].expr)?) else {
        return None;
    };
    // A lookahead that is glued on looks at another place than the token after it.
    (!pair[0].glued && refuses_all(subject, token, refused, Take::Start)).then(|| {
        let (name, refused) = (subject.quote_token(token), subject.quote(refused.location));
        let message = format!("{name} can never match here, since it always begins with {refused}");
        report.warn(Lint::ImpassableFilter, symbol.site(&pair[0].expr), message, "remove the lookahead, or narrow it");
    })
}

fn refuses_all(subject: &Subject<'_>, token: TokenId, refused: &Expr, take: Take) -> bool {
    let (lexis, refused): (_, Vec<_>) = (&subject.lexis, choices(refused).into_iter().filter_map(as_token).collect());
    let taker = |text: &[u8]| {
        let is_enough = |length: usize| take == Take::Start || length == text.len();
        subject.fuel.burn(refused.len())?;
        refused
            .iter()
            .copied()
            .find(|&other| lexis.is_plain(other) && lexis.pattern_length(other, text).is_some_and(is_enough))
    };
    refused.contains(&token) || lexis.takers(&subject.token(token).pattern, take, &subject.fuel, &taker).is_some()
}
