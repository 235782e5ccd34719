//! From the trace of a careful run to a syntax error.

mod brackets;
mod expected;
mod found;
mod message;
mod reason;

use crate::engine::{Engine, Refusal};
use crate::error::{Error, ErrorKind, Place};
use crate::ids::Pos;
use crate::input::Source;
use crate::names::Names;
use crate::span::Span;
pub(crate) use expected::describe;
pub(crate) use found::token_end;
use message::Facts;

/// The error of a careful run that has failed. Lines are counted on from `known`.
pub(crate) fn report(engine: &mut Engine<'_>, source: Source<'_>, names: &Names, known: Place) -> Error {
    let at = position(engine);
    let span = Span::new(at, token_end(engine, source, names, at));
    let place = known.advance(source, span.start);
    let expected = expected::at(engine, names, at);
    let reason = reason::at(engine, source, names, span, expected.is_empty());
    let (message, note) = Facts { source, bytes: engine.input.bytes, found: span, expected: &expected }.message(reason);
    let error = Error::placed(ErrorKind::Syntax, place, span, message).with_expected(expected);
    let note = reason::split_opening(engine, source, names, span).or(note);
    match note.or_else(|| brackets::unclosed(engine, source, names, span, known == Place::START)) {
        Some((span, note)) => error.with_related(place.advance(source, span.start), span, note),
        None => error,
    }
}

/// Where the error lies.
pub(crate) fn position(engine: &mut Engine<'_>) -> Pos {
    last_wanted(engine).unwrap_or(engine.furthest)
}

/// The furthest place where a token was wanted or a filter refused one, as far as the trace tells.
pub(crate) fn last_wanted(engine: &Engine<'_>) -> Option<Pos> {
    let trace = &engine.store.trace;
    let wanted = trace.wants.iter().map(|want| want.at).max().max(trace.end_wanted);
    let looked = trace.refusals.iter().filter_map(|(_, refusal)| match refusal {
        Refusal::Lookahead { at, .. } => Some(*at),
        _ => None,
    });
    wanted.max(looked.max())
}
