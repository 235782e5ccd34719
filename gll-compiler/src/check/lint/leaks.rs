//! Skipping that happens where a rule seems to forbid it.

use regex_syntax::hir::HirKind;

use super::gaps::Uses;
use super::names::Lint;
use super::report::{Report, Site};
use super::subject::Subject;
use super::symbols::{as_token, bare, choices, is_lookahead};
use crate::grammar::{Alternative, Expr, ExprKind, Part, Pattern, Rule};
use crate::lexicon::shape::branches;

pub fn check(subject: &Subject<'_>, uses: &Uses, report: &mut Report) {
    strings(subject, uses, report);
    for symbol in subject.symbols.iter().filter(|symbol| uses.inside[symbol.rule.index()].may_skip()) {
        if let ExprKind::Sequence(parts) = &symbol.expr.kind {
            for (index, part) in parts.iter().enumerate().filter(|(_, part)| part.glued) {
                if let Some((message, help)) = leak(subject, &parts[..index], part) {
                    report.warn(Lint::LeakyGlue, symbol.site(&part.expr), message, help);
                }
            }
        }
    }
}

/// How text can be skipped in spite of the `~` between `earlier` and `part`, and the cure.
fn leak(subject: &Subject<'_>, earlier: &[Part], part: &Part) -> Option<(String, String)> {
    let (previous, before) = earlier.split_last()?;
    let (this, that) = (|| subject.quote(part.expr.location), || subject.quote(previous.expr.location));
    if is_lookahead(&previous.expr) {
        let message = format!("text can be skipped before {}, since a lookahead takes no text for `~` to join", this());
        return Some((message, "put the `~` before a group that holds both, as in `A ~ (!X B)`".to_owned()));
    }
    if previous.glued && !before.is_empty() && subject.nullable.expr(&previous.expr) {
        let message = format!("text can be skipped before {} when {} is empty, in spite of the `~`", this(), that());
        return Some((message, "group what comes before, as in `(A ~ B?) ~ C`, or make it all one token".to_owned()));
    }
    let ExprKind::List(list) = &bare(&part.expr).kind else { return None };
    let is_character =
        |item: &Expr| as_token(item).is_some_and(|token| is_one_character(&subject.token(token).pattern));
    let is_run = list.separator.is_none()
        && list.max.is_none_or(|max| max > 1)
        && choices(&list.item).into_iter().all(is_character);
    is_run.then(|| {
        let message =
            format!("text can be skipped between the characters of {}: the `~` holds only before the first", this());
        (message, "make it a token, or give this rule `#[skip()]`".to_owned())
    })
}

fn is_one_character(pattern: &Pattern) -> bool {
    let is_class = |it: &Pattern| matches!(it, Pattern::Regex(regex) if matches!(regex.kind(), HirKind::Class(_)));
    branches(pattern).into_iter().all(is_class)
}

/// The rules of strings and of their escapes, when they lack `#[skip()]`.
fn strings(subject: &Subject<'_>, uses: &Uses, report: &mut Report) {
    // Whether a rule that skips nothing calls it, and whether another does.
    let mut callers = vec![[false; 2]; subject.calls.len()];
    for (callees, inside) in subject.calls.iter().zip(&uses.inside) {
        callees.iter().for_each(|&callee| callers[callee][usize::from(inside.may_skip())] = true);
    }
    for (id, rule) in subject.rules().filter(|(id, rule)| rule.skip.index() == 0 && uses.inside[id.index()].may_skip())
    {
        for alternative in &rule.alternatives {
            let ExprKind::Sequence(parts) = &bare(&alternative.body).kind else { continue };
            let [first, second, ..] = &parts[..] else { continue };
            let Some(opening) = literal(subject, &first.expr).filter(|_| !second.glued) else { continue };
            let is_escape = opening == b"\\" || (parts.len() == 2 && matches!(opening, b"$" | b"%" | b"&" | b"."));
            let cause = if is_escape && callers[id.index()] == [true, false] {
                "a rule does not inherit `#[skip()]` from its caller"
            } else if is_string(subject, rule, alternative, opening, parts) {
                "the string loses it"
            } else {
                continue;
            };
            let message = format!("text is skipped after this {}: {cause}", subject.quote(first.expr.location));
            let help = format!("give `{}` the attribute `#[skip()]`, or make it a token", rule.name.text);
            report.warn(
                Lint::SkipInString,
                Site { at: first.expr.location, within: alternative.location },
                message,
                help,
            );
        }
    }
}

/// Whether it stands between quotes, and has a token that is meant to take what is skipped.
fn is_string(subject: &Subject<'_>, rule: &Rule, alternative: &Alternative, opening: &[u8], parts: &[Part]) -> bool {
    let is_closed = parts.last().and_then(|last| literal(subject, &last.expr)) == Some(opening);
    if !(is_closed && opening.iter().all(|byte| b"\"'`".contains(byte))) {
        return false;
    }
    let (lexis, skipped) = (&subject.lexis, &subject.skip(rule.skip).tokens);
    let takes_skipped = |token| {
        subject.fuel.burn(skipped.len()).is_some()
            && skipped.iter().filter_map(|&other| lexis.sample(other)).any(|text| lexis.takes(token, text))
    };
    let mut found = false;
    alternative.body.visit(&mut |expr| found |= matches!(expr.kind, ExprKind::Token(token) if takes_skipped(token)));
    found
}

fn literal<'g>(subject: &Subject<'g>, expr: &Expr) -> Option<&'g [u8]> {
    subject.literal(as_token(expr)?)
}
