//! Tokens that nothing uses, and tokens whose text another always takes.

use gll_runtime::ids::{SkipId, TokenId};
use gll_runtime::names::TokenKind;

use super::gaps::Uses;
use super::language::Take;
use super::names::Lint;
use super::report::Report;
use super::samples::sample;
use super::subject::{Subject, quote_text};
use super::symbols::as_token;
use crate::collections::IndexMap;
use crate::grammar::{ExprKind, Part, Pattern};
use crate::lexicon::shape::branches;

pub fn check(subject: &Subject<'_>, uses: &Uses, report: &mut Report) {
    // A token that competes has an effect, whether or not a rule names it.
    if subject.grammar.competing {
        let is_engines = subject.grammar.engine_tokens();
        subject
            .tokens()
            .filter(|(id, _)| !is_engines[id.index()])
            .for_each(|(token, _)| losing(subject, token, report));
    } else {
        unused(subject, uses, report);
    }
    swallowed(subject, uses, report);
    two_breaks(subject, uses, report);
}

fn unused(subject: &Subject<'_>, uses: &Uses, report: &mut Report) {
    // A `#[word]` token shapes the keywords even if no rule names it.
    let mut used: Vec<_> = subject.tokens().map(|(_, it)| !it.has_item() || it.word.is_some()).collect();
    let skipped = subject.grammar.skips.iter().flat_map(|skip| &skip.tokens);
    skipped.chain(uses.all.iter().map(|it| &it.token)).for_each(|token| used[token.index()] = true);

    // Where another token names this one, its pattern has been written out.
    let named = || subject.tokens().filter(|(_, token)| token.kind == TokenKind::Named);
    let mut pending: Vec<_> = named().filter(|(id, _)| used[id.index()]).map(|(_, token)| &token.pattern).collect();
    let mut pieces = Vec::new();
    while let Some(piece) = pending.pop() {
        pending.extend(piece.children());
        pieces.push(piece);
    }
    for (_, token) in named().filter(|(id, _)| !used[id.index()]) {
        if subject.fuel.burn(pieces.len() / 8).is_some() && !pieces.contains(&&token.pattern) {
            let message = format!("the token `{}` is never used", token.name.text);
            report.warn(Lint::UnusedToken, token.name.location, message, "use it in a rule or in `skip`, or remove it");
        }
    }
}

/// A competing token, or a literal in one, that always loses the tie.
fn losing(subject: &Subject<'_>, id: TokenId, report: &mut Report) {
    let (lexis, token) = (&subject.lexis, subject.token(id));
    let winner = |text: &[u8]| {
        if lexis.takes(id, text) || lexis.pattern_length(id, text) != Some(text.len()) {
            return None;
        }
        subject.fuel.burn(subject.grammar.tokens.len())?;
        let mut rivals = subject.tokens().filter(|(_, rival)| !matches!(rival.pattern, Pattern::Any(_)));
        rivals.find(|&(rival, _)| lexis.takes(rival, text)).map(|(rival, _)| rival)
    };
    let winners = |pattern| lexis.takers(pattern, Take::Whole, &subject.fuel, &winner);
    let of_a_literal = || {
        let mut literals = branches(&token.pattern).into_iter().filter(|it| matches!(it, Pattern::Literal { .. }));
        literals.find_map(|it| Some((winners(it)?, format!(" on {}", quote_text(&sample(it)?)))))
    };
    let Some((winners, on)) = winners(&token.pattern).map(|all| (all, String::new())).or_else(of_a_literal) else {
        return;
    };

    let (name, first) = (subject.quote_token(id), subject.quote_token(winners[0]));
    let rivals = if winners.len() > 1 { format!("{first} and others match") } else { format!("{first} matches") };
    let help = match (subject.token(winners[0]).kind, token.kind) {
        (TokenKind::Named, TokenKind::Named) => format!("define {name} before {first}, or remove it"),
        (TokenKind::Named, _) => format!("make it a `token`, defined before {first}"),
        _ => format!("write {name} in the place of {first}, or let a rule take both"),
    };
    let message = format!("{name} can never win{on}, since {rivals} the same text and the tie goes against it");
    report.warn(Lint::LosingToken, token.name.location, message, help);
}

/// A token that takes the start of the next, as in `r"x+" "x"`.
fn swallowed(subject: &Subject<'_>, uses: &Uses, report: &mut Report) {
    let mut known = IndexMap::default();
    for symbol in &subject.symbols {
        let ExprKind::Sequence(parts) = &symbol.expr.kind else { continue };
        for pair in parts.windows(2) {
            let Some(first) = as_token(&pair[0].expr).filter(|&first| subject.literal(first).is_none()) else {
                continue;
            };
            let Some(second) = as_token(&pair[1].expr) else { continue };
            let skip = Some(subject.rule(symbol.rule).skip)
                .filter(|_| !pair[1].glued && uses.inside[symbol.rule.index()].may_skip());
            let is_swallowed = known.entry((first, second, skip)).or_insert_with(|| {
                // The first token can also end where skipped text begins.
                let skip = skip.map(|skip| subject.skip(skip));
                let followers: Vec<_> =
                    [second].into_iter().chain(skip.into_iter().flat_map(|it| it.tokens.clone())).collect();
                skip.is_none_or(|skip| skip.rules.is_empty())
                    && subject.lexis.swallows(first, &followers, &subject.fuel) == Some(true)
            });
            if *is_swallowed {
                let (first, second) = (subject.quote_token(first), subject.quote_token(second));
                let message =
                    format!("{second} can never match here, since {first} takes that text too, and gives none back");
                let help = format!("narrow {first} so that it stops before {second}, or make the two one token");
                report.warn(Lint::SwallowedToken, symbol.site(&pair[1].expr), message, help);
            }
        }
    }
}

/// `newline indent`, as a grammar for a lexer with such tokens has it. Here each of the two is a whole line break.
fn two_breaks(subject: &Subject<'_>, uses: &Uses, report: &mut Report) {
    let as_break =
        |part: &Part| as_token(&part.expr).filter(|&it| matches!(subject.token(it).pattern, Pattern::Line(_)));
    for symbol in &subject.symbols {
        let ExprKind::Sequence(parts) = &symbol.expr.kind else { continue };
        // Another skip may take a whole line that the first break has stopped at.
        if uses.inside[symbol.rule.index()].skips().any(|skip| skip != SkipId::GRAMMAR) {
            continue;
        }
        for pair in parts.windows(2) {
            let (Some(first), Some(second)) = (as_break(&pair[0]), as_break(&pair[1])) else { continue };
            let (first, second) = (subject.quote_token(first), subject.quote_token(second));
            let message = format!("{second} can never match here, since {first} takes the break and all blank lines");
            let help = "keep one of them; a block is `indent block(Statement ++ newline)`";
            report.warn(Lint::SwallowedToken, symbol.site(&pair[1].expr), message, help);
        }
    }
}
