//! Skipping that takes what a rule wants.

use gll_runtime::ids::{SkipId, TokenId};

use super::gaps::{Gap, Use, Uses};
use super::language::Take;
use super::names::Lint;
use super::report::Report;
use super::samples::spellings;
use super::subject::{Subject, quote_text};
use super::symbols::bare;
use crate::collections::IndexMap;
use crate::grammar::{Expr, ExprKind, Part, Pattern};
use crate::lexicon::shape::branches;

pub fn check(subject: &Subject<'_>, uses: &Uses, report: &mut Report) {
    let mut known = IndexMap::default();
    let always_skips = |it: &&Use| it.before.may_skip() && !it.before.has(Gap::GLUED | Gap::BARE) && !it.is_refused;
    for &Use { token, site, before, .. } in uses.all.iter().filter(always_skips) {
        let mut losses =
            before.skips().map(|skip| *known.entry((token, skip)).or_insert_with(|| loss(subject, token, skip)));
        let Some(Some((branch, taker))) = losses.next() else { continue };
        let is_allowed = report.allows(Lint::SkippedToken, &[token, taker].map(|it| subject.token(it).definition));
        if !is_allowed && losses.all(|loss| loss.is_some_and(|(other, _)| other == branch)) {
            let (name, taker) = (subject.quote_token(token), subject.quote_token(taker));
            let text = branch.and_then(|branch| spellings(branches(&subject.token(token).pattern)[branch]).pop());
            let what = text.map_or(String::new(), |text| format!(" {}", quote_text(&text)));
            let message =
                format!("{name} can never match{what} here, since skipping takes that text first, as {taker}");
            let help =
                format!("narrow {taker} so that it leaves that text, or give this rule a `#[skip(…)]` without it");
            report.warn(Lint::SkippedToken, site, message, help);
        }
    }
}

/// Which branch of `token`, or `None` for all of it, `skip` always takes the start of, and as which token.
fn loss(subject: &Subject<'_>, token: TokenId, skip: SkipId) -> Option<(Option<usize>, TokenId)> {
    let (lexis, pattern, skipped) = (&subject.lexis, &subject.token(token).pattern, sure_to_be_skipped(subject, skip));
    subject.fuel.burn(skipped.len())?;
    if skipped.contains(&token) {
        return Some((None, token));
    }
    if let Pattern::Line(_) = pattern {
        return skipped.into_iter().find(|&other| lexis.takes(other, b"\n")).map(|taker| (None, taker));
    }
    if subject.grammar.competing {
        // Two tokens win together only if they are one pattern.
        let text = lexis.sample(token).filter(|text| lexis.takes(token, text))?;
        return skipped.into_iter().find(|&other| lexis.takes(other, text)).map(|taker| (None, taker));
    }
    let taker = |text: &[u8]| {
        subject.fuel.burn(skipped.len())?;
        skipped.iter().copied().find(|&other| lexis.pattern_length(other, text).is_some())
    };
    let taken = |pattern| Some(lexis.takers(pattern, Take::Start, &subject.fuel, &taker)?[0]);
    let of_a_branch = || {
        let mut spelt =
            branches(pattern).into_iter().enumerate().filter(|(_, it)| matches!(it, Pattern::Literal { .. }));
        spelt.find_map(|(index, branch)| Some((Some(index), taken(branch)?)))
    };
    taken(pattern).map(|taker| (None, taker)).or_else(of_a_branch)
}

/// The tokens of `skip`, and those that are a match of one of its rules by themselves.
fn sure_to_be_skipped(subject: &Subject<'_>, skip: SkipId) -> Vec<TokenId> {
    fn alone(subject: &Subject<'_>, expr: &Expr, depth: u32, found: &mut Vec<TokenId>) {
        let is_optional = |part: &Part| match &bare(&part.expr).kind {
            ExprKind::List(list) => list.min == 0,
            kind => matches!(kind, ExprKind::Optional(_)),
        };
        match &bare(expr).kind {
            _ if depth == 0 || subject.fuel.burn(1).is_none() => {}
            &ExprKind::Token(token) if subject.lexis.is_plain(token) => found.push(token),
            &ExprKind::Rule(rule) => {
                subject.rule(rule).alternatives.iter().for_each(|it| alone(subject, &it.body, depth - 1, found));
            }
            ExprKind::Sequence(parts) if !parts.is_empty() && parts[1..].iter().all(is_optional) => {
                alone(subject, &parts[0].expr, depth - 1, found);
            }
            ExprKind::Choice(branches) => branches.iter().for_each(|it| alone(subject, &it.expr, depth - 1, found)),
            ExprKind::List(list) if list.min <= 1 && list.max != Some(0) => {
                alone(subject, &list.item, depth - 1, found)
            }
            ExprKind::Optional(item) => alone(subject, item, depth - 1, found),
            _ => {}
        }
    }
    let mut found = subject.skip(skip).tokens.clone();
    for alternative in subject.skip(skip).rules.iter().flat_map(|&rule| &subject.rule(rule).alternatives) {
        alone(subject, &alternative.body, 6, &mut found);
    }
    found
}
