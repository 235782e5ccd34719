//! From the trace of a careful run to a syntax error.

mod brackets;
mod expected;
mod found;
mod reason;

use alloc::format;
use alloc::string::String;

use crate::engine::{Engine, Refusal};
use crate::error::{Error, ErrorKind, Place, quote};
use crate::ids::Pos;
use crate::input::Source;
use crate::names::Names;
use crate::span::Span;
pub(crate) use expected::describe;
pub(crate) use found::token_end;

/// The most things that the message lists as expected. [`Error::expected`] has them all.
const MOST_LISTED: usize = 8;

/// The error of a careful run that has failed. Lines are counted on from `known`.
pub(crate) fn report(engine: &mut Engine<'_>, source: Source<'_>, names: &Names, known: Place) -> Error {
    let at = position(engine);
    let span = Span::new(at, token_end(engine, source, names, at));
    let place = known.advance(source, span.start);
    let expected = expected::at(engine, names, at);
    let found = if span.is_empty() { expected::END.into() } else { quote(source, span) };
    let mut message = match &expected[..] {
        [] => format!("unexpected {}", found.strip_prefix("the ").unwrap_or(&found)),
        _ => format!("expected {}, found {found}", list(&expected)),
    };
    let reason = reason::at(engine, source, names, span);
    if let Some(reason::Reason::Filter(reason)) = &reason {
        message = format!("{message}; {reason}");
    }
    let error = Error::placed(ErrorKind::Syntax, place, span, message).with_expected(expected);
    let related = match reason {
        Some(reason::Reason::Unfinished(span, note)) => Some((span, note)),
        _ => brackets::unclosed(engine, source, names, span),
    };
    match related {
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

/// `a, b or c`.
fn list(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > MOST_LISTED => {
            format!("{} or one of {} others", items[..MOST_LISTED - 1].join(", "), items.len() - MOST_LISTED + 1)
        }
        [most @ .., last] => format!("{} or {last}", most.join(", ")),
    }
}
