//! Repetitions that are not as lazy, or not as greedy, as they look.

use regex_syntax::hir::{Hir, HirKind};

use super::names::Lint;
use super::report::Report;
use super::samples::holds;
use super::subject::Subject;
use crate::grammar::{ExprKind, Manner, Pattern};
use crate::lexicon::shape::{branches, parts};

const NOT_LAZY: &str = "`X*?` is `(X*)?`, which is not lazy as in a regex";

pub fn check(subject: &Subject<'_>, report: &mut Report) {
    for symbol in &subject.symbols {
        let (expr, rule) = (symbol.expr, subject.rule(symbol.rule));
        if expr.manner == Some(Manner::Lazy) && subject.keeps_all_trees(symbol.rule) {
            let message = format!("`lazy` does nothing, since `{}` keeps all of its trees", rule.name.text);
            let help = format!("write `ordered {} = …`, or `ordered rules;`", rule.name.text);
            report.warn(Lint::IdleLazy, symbol.site(expr), message, help);
        } else if matches!(expr.kind, ExprKind::Optional(_)) && ends_in_lazy_star(subject.sources.text(expr.location)) {
            report.warn(Lint::IdleLazy, symbol.site(expr), NOT_LAZY, "write `lazy(X*)` in an `ordered` rule, or `X*`");
        }
    }
    for (id, token) in subject.tokens() {
        let (at, name) = (token.name.location, || subject.quote_token(id));
        if ends_lazily(&token.pattern) {
            let message = format!("the lazy repetition at the end of {} always takes as little as it may", name());
            report.warn(Lint::IdleLazy, at, message, "make it greedy, or add what should end it");
        } else if token.pattern.any(&is_optional_star) && has_lazy_star(subject.sources.text(token.definition)) {
            report.warn(Lint::IdleLazy, at, NOT_LAZY, "write `lazy(X*)`, or `X*`");
        }
        if branches(&token.pattern).into_iter().any(overruns) {
            let message = format!("{} goes on to the last closing delimiter that it can reach, not the first", name());
            report.warn(
                Lint::GreedyToken,
                at,
                message,
                "make the repetition lazy, as in `.*?`, or leave the delimiter out of it",
            );
        }
    }
}

fn ends_in_lazy_star(text: &str) -> bool {
    text.strip_suffix('?').is_some_and(|text| text.trim_end().ends_with('*'))
}

fn has_lazy_star(text: &str) -> bool {
    text.split_inclusive('?').any(ends_in_lazy_star)
}

fn is_optional_star(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Repeat { item, min: 0, max: Some(1), .. } if matches!(**item, Pattern::Repeat { min: 0, max: None, .. }))
}

fn ends_lazily(pattern: &Pattern) -> bool {
    fn in_regex(regex: &Hir) -> bool {
        match regex.kind() {
            HirKind::Repetition(repetition) => !repetition.greedy && repetition.max != Some(repetition.min),
            HirKind::Concat(items) => items.last().is_some_and(in_regex),
            kind => kind.subs().iter().any(in_regex),
        }
    }
    match pattern {
        Pattern::Regex(regex) => in_regex(regex),
        Pattern::Repeat { min, max, lazy, .. } => *lazy && *max != Some(*min),
        Pattern::Sequence(items) => items.last().is_some_and(ends_lazily),
        Pattern::Choice(items) => items.iter().any(ends_lazily),
        _ => false,
    }
}

/// A piece of a token, whether it was written in the notation or in a regex.
enum Piece<'g> {
    Text(&'g [u8]),
    /// A greedy loop over this, with no bound.
    Loop(&'g Hir),
    Other,
}

/// Whether it is a delimiter, a greedy loop over any text, and a delimiter that the loop matches too.
fn overruns(pattern: &Pattern) -> bool {
    let pieces: Vec<_> = parts(pattern).into_iter().flat_map(pieces).collect();
    let [Piece::Text(_), Piece::Loop(item), Piece::Text(closing)] = pieces[..] else { return false };
    let HirKind::Class(class) = item.kind() else { return false };
    (b' '..=b'~').chain(closing.iter().copied()).all(|byte| holds(class, byte))
}

fn pieces(pattern: &Pattern) -> Vec<Piece<'_>> {
    fn of_regex(regex: &Hir) -> Vec<Piece<'_>> {
        match regex.kind() {
            HirKind::Literal(literal) => vec![Piece::Text(&literal.0)],
            HirKind::Repetition(it) if it.greedy && it.max.is_none() => vec![Piece::Loop(&it.sub)],
            kind @ (HirKind::Concat(_) | HirKind::Capture(_)) => kind.subs().iter().flat_map(of_regex).collect(),
            _ => vec![Piece::Other],
        }
    }
    match pattern {
        Pattern::Literal { bytes, .. } => vec![Piece::Text(bytes)],
        Pattern::Regex(regex) => of_regex(regex),
        Pattern::Repeat { item, max: None, lazy: false, .. } => match &**item {
            Pattern::Regex(item) => vec![Piece::Loop(item)],
            _ => vec![Piece::Other],
        },
        _ => vec![Piece::Other],
    }
}
