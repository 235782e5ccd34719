//! Why text that looks right was not taken.

use alloc::format;
use alloc::vec::Vec;

use gll_runtime::driver::{Driver, Pending, Refusal};
use gll_runtime::ids::{Pos, TokenId};
use gll_runtime::lexer::Miss;
use gll_runtime::names::{Names, TokenKind};

use super::found::{Note, opening};
use crate::collections::sorted_set;
use crate::error::quote;
use crate::input::Source;
use crate::input::Span;

pub(super) enum Reason {
    /// Precedence refused the operator that was found.
    Precedence,
    /// A `!X`, or a filter inside a token, refused what was found.
    Shunned,
    /// A `&X` did not find its X here.
    Awaited,
    /// An `X - Y` refused this text.
    Excepted(Span),
    /// A block cannot start at what was found.
    Block,
    /// This text was to give the length of a list.
    Count(Span),
    /// A word was wanted, and what was found is a keyword.
    Keyword,
    /// A token starts at the error and gets only as far as `reached`, as an unclosed string does.
    Unfinished { reached: usize, wanted: bool },
}

/// The reason why `found` was not taken, if there is more to say than what was expected.
///
/// `stuck` tells that no thread wanted anything here.
pub(super) fn at(
    driver: &mut Driver<'_>,
    source: Source<'_>,
    names: &Names,
    found: Span,
    stuck: bool,
) -> Option<Reason> {
    refusal(driver, found, stuck).or_else(|| miss(driver, source, names, found))
}

/// Which reason is given does not depend on the order in which the threads ran.
fn refusal(driver: &mut Driver<'_>, found: Span, stuck: bool) -> Option<Reason> {
    if precedence_forbids(driver, found) {
        return Some(Reason::Precedence);
    }
    let at = found.start as Pos;
    let refusals = || driver.trace().refusals.iter().map(|&(_, refusal)| refusal);
    let looked = |for_it| {
        refusals().any(|it| matches!(it, Refusal::Lookahead { at: place, wanted } if (place, wanted) == (at, for_it)))
    };
    let in_context = refusals().filter(|_| stuck).filter_map(|refusal| match refusal {
        Refusal::Block { at: place } if place == at => Some(None),
        Refusal::Count { start, end } => Some(Some(Span::new(start, end))),
        _ => None,
    });
    if let Some(number) = in_context.max() {
        return Some(number.map_or(Reason::Block, Reason::Count));
    }
    // Where another thread has got past it, a filter only ended a wrong guess, of which the reader knows nothing.
    let excepted = refusals().filter_map(|refusal| match refusal {
        Refusal::Except { start, end } if end == driver.furthest() && (end > at || stuck) => {
            Some(Span::new(start, end))
        }
        _ => None,
    });
    if looked(false) && !found.is_empty() {
        Some(Reason::Shunned)
    } else {
        excepted.max().map(Reason::Excepted).or((stuck && looked(true)).then_some(Reason::Awaited))
    }
}

/// Whether precedence ended a thread that would have taken a token at `found`.
fn precedence_forbids(driver: &mut Driver<'_>, found: Span) -> bool {
    let end = driver.furthest();
    let refused = driver.trace().refusals.iter().filter_map(|&(after, refusal)| match refusal {
        Refusal::Precedence { slot, gss, left } if after == end => Some(Pending { end, slot, gss, left, right: None }),
        _ => None,
    });
    let refused: Vec<_> = refused.collect();
    if refused.is_empty() {
        return false;
    }
    driver.try_round(&refused).wants.iter().any(|want| want.matched && want.at as usize == found.start)
}

/// A note on an unclosed token whose opening holds the error, as when `/*` has been read as `/` and then `*`.
pub(super) fn split_opening(driver: &Driver<'_>, source: Source<'_>, names: &Names, found: Span) -> Option<Note> {
    let bytes = driver.input().bytes;
    let runs_out = |start: usize| {
        let miss = |token| driver.tokens().miss(TokenId::new(token), driver.input(), start as Pos);
        (0..names.tokens.len()).any(|token| miss(token) == Miss::Unfinished { reached: driver.input_end() })
    };
    let starts = (found.start.saturating_sub(2)..found.start).filter(|_| !matches!(source, Source::Tokens(_)));
    let mut openings = starts.filter_map(|start| opening(bytes, start..bytes.len()));
    let opening = openings.find(|opening| opening.end > found.start && runs_out(opening.start))?;
    Some((opening, format!("this {} is not closed", quote(source, opening))))
}

/// A note on the field that a token which was wanted at `at` reads.
pub(super) fn recalled(driver: &Driver<'_>, source: Source<'_>, at: Pos) -> Option<Note> {
    let (start, end) = driver.trace().recalled.iter().filter(|it| it.0 == at).map(|it| it.2).max()?;
    let field = Some(Span::new(start, end)).filter(|field| !field.is_empty())?;
    Some((field, format!("that field holds {}", quote(source, field))))
}

fn miss(driver: &Driver<'_>, source: Source<'_>, names: &Names, found: Span) -> Option<Reason> {
    let at = found.start as Pos;
    let miss = |token| driver.tokens().miss(token, driver.input(), at);
    let wants = driver.trace().wants.iter().filter(|want| want.at == at && !want.matched);
    let mut wanted = sorted_set(wants.map(|want| want.token).collect());
    // Without their fields, these would miss for other reasons than they did.
    wanted.retain(|&token| driver.trace().recalled.iter().all(|it| it.1 != token));
    let filtered = wanted.iter().find_map(|&token| match miss(token) {
        Miss::Keyword { .. } => Some(Reason::Keyword),
        // A token that refused a shorter text only kept out of another's way, as an integer does in `1.5`.
        Miss::Filtered { end } if end as usize >= found.end => Some(Reason::Shunned),
        _ => None,
    });
    filtered.or_else(|| {
        let quoted = matches!(driver.input().bytes.get(found.start..found.end), Some([b'"' | b'\'' | b'`']));
        // Any token counts, since an unclosed comment is never among the wanted ones.
        let tokens = (0..names.tokens.len()).filter(|&token| names.tokens[token].kind != TokenKind::Literal);
        let reaches = tokens.map(TokenId::new).filter_map(|token| {
            let Miss::Unfinished { reached } = miss(token) else { return None };
            let (reached, wanted) = (reached as usize, wanted.contains(&token));
            (reached > found.end || quoted || wanted && was_begun(driver, names, token, found, reached))
                .then_some((reached, wanted))
        });
        let (mut reached, wanted) = reaches.max()?;
        if let Source::Text(text) = source {
            reached = (0..=reached).rev().find(|&offset| text.is_char_boundary(offset))?;
        }
        (reached > found.start).then_some(Reason::Unfinished { reached, wanted })
    })
}

/// Whether `found` is better called the start of `token`, which read it up to `reached`, than something else.
fn was_begun(driver: &Driver<'_>, names: &Names, token: TokenId, found: Span, reached: usize) -> bool {
    let name = &names.tokens[token.index()];
    // "Expected a digit" would be no help where a digit stands.
    let is_named_by_its_start = name.kind == TokenKind::Regex
        && name.description.as_deref().is_some_and(|choices| choices.lines().all(|choice| !choice.starts_with('`')));
    let matches = |other| {
        driver.tokens().token_at(TokenId::new(other), driver.input(), found.start as Pos) == Some(found.end as Pos)
    };
    is_named_by_its_start || reached == found.end && !(0..names.tokens.len()).any(matches)
}
