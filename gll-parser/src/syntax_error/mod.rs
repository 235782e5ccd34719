//! From the trace of a careful run to a syntax error.

mod brackets;
mod expected;
mod found;
mod indentation;
mod lines;
mod message;
mod reason;
mod taken;

use gll_runtime::driver::{Driver, Refusal};
use gll_runtime::ids::Pos;
use gll_runtime::names::Names;

use crate::error::{Error, ErrorKind, Place};
use crate::input::Source;
use crate::input::Span;
pub(crate) use expected::{describe, spelling};
use found::token_end;
pub(crate) use found::{matched_end, word_end};
pub(crate) use lines::misindented;
use message::Facts;

/// The error of a careful run that has failed. Lines are counted on from `known`.
pub(crate) fn report(driver: &mut Driver<'_>, source: Source<'_>, names: &Names, known: Place) -> Error {
    let at = position(driver);
    if let Some((line, message)) = misindented(driver, at) {
        let span = Span::new(line.text, token_end(driver, source, names, line.text));
        let error = Error::placed(ErrorKind::Syntax, source, known.advance(source, span.start), span, message.into());
        return error.with_expected(expected::at(driver, names, at));
    }
    let span = Span::new(at, token_end(driver, source, names, at));
    let place = known.advance(source, span.start);
    let expected = expected::at(driver, names, at);
    let reason = reason::at(driver, source, names, span, expected.is_empty());
    let (message, note) =
        Facts { source, bytes: driver.input().bytes, found: span, expected: &expected }.message(reason);
    let error = Error::placed(ErrorKind::Syntax, source, place, span, message).with_expected(expected);
    let note =
        reason::split_opening(driver, source, names, span).or(note).or_else(|| reason::recalled(driver, source, at));
    let bracket = || {
        let is_first = known == Place::START;
        let unclosed = brackets::unclosed(driver, source, names, span, is_first);
        indentation::misplaced(driver, source, names, place, is_first, unclosed.as_ref()).or(unclosed)
    };
    match note.or_else(bracket) {
        Some((span, note)) => error.with_related(place.advance(source, span.start), span, note),
        None => error,
    }
}

/// Where the error lies.
pub(crate) fn position(driver: &mut Driver<'_>) -> Pos {
    last_wanted(driver).unwrap_or(driver.furthest())
}

/// The furthest place where a token was wanted or a filter refused one, as far as the trace tells.
pub(crate) fn last_wanted(driver: &Driver<'_>) -> Option<Pos> {
    let trace = driver.trace();
    let wanted = trace.wants.iter().map(|want| want.at).max().max(trace.end_wanted);
    let looked = trace.refusals.iter().filter_map(|(_, refusal)| match refusal {
        Refusal::Lookahead { at, .. } | Refusal::Block { at } | Refusal::Count { end: at, .. } => Some(*at),
        _ => None,
    });
    wanted.max(looked.max())
}
