//! Why text that looks right was not taken.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::describe;
use crate::engine::{Engine, Pending, Refusal};
use crate::error::quote;
use crate::ids::{Pos, RuleId, TokenId};
use crate::input::Source;
use crate::lexer::Miss;
use crate::names::{Names, TokenKind};
use crate::span::Span;

pub(super) enum Reason {
    /// Only a filter stood in the way.
    Filter(String),
    /// A token starts at the error and breaks off at this span, as an unclosed string does.
    Unfinished(Span, String),
}

/// The reason why `found` was not taken, if there is more to say than what was expected.
pub(super) fn at(engine: &mut Engine<'_>, source: Source<'_>, names: &Names, found: Span) -> Option<Reason> {
    refusal(engine, source, names, found).map(Reason::Filter).or_else(|| miss(engine, source, names, found))
}

/// Which reason is given does not depend on the order in which the threads ran.
fn refusal(engine: &mut Engine<'_>, source: Source<'_>, names: &Names, found: Span) -> Option<String> {
    if let Some(rule) = forbidding_rule(engine, found) {
        let rule = &names.rules[rule.index()].name;
        return Some(format!(
            "the precedence of {rule} does not let {} follow here, so add brackets",
            quote(source, found)
        ));
    }
    let ruled_out = engine.store.trace.refusals.iter().filter_map(|&(_, refusal)| match refusal {
        Refusal::Lookahead { at, wanted: false } if at as usize == found.start && !found.is_empty() => Some(found),
        Refusal::Except { start, end } if end == engine.furthest => Some(Span::new(start, end)),
        _ => None,
    });
    let last = ruled_out.max_by_key(|span| (span.start, span.end))?;
    Some(format!("the grammar rules out {} here", quote(source, last)))
}

/// The first rule whose precedence ended a thread that would have taken a token at `found`.
fn forbidding_rule(engine: &mut Engine<'_>, found: Span) -> Option<RuleId> {
    let (trace, end) = (core::mem::take(&mut engine.store.trace), engine.furthest);
    let mut refused: BTreeMap<RuleId, Vec<Pending>> = BTreeMap::new();
    for &(_, refusal) in trace.refusals.iter().filter(|(after, _)| *after == end) {
        if let Refusal::Precedence { slot, gss, left } = refusal {
            let thread = Pending { end, slot, gss, left, right: None };
            refused.entry(engine.automaton.slot(slot).rule).or_default().push(thread);
        }
    }
    let forbidding = refused.into_iter().find(|(_, threads)| {
        let checkpoint = engine.checkpoint();
        engine.store.pending.extend(threads);
        engine.step();
        engine.rewind(checkpoint);
        engine.store.trace.wants.iter().any(|want| want.matched && want.at as usize == found.start)
    });
    (engine.store.trace, engine.furthest) = (trace, end);
    forbidding.map(|(rule, _)| rule)
}

fn miss(engine: &Engine<'_>, source: Source<'_>, names: &Names, found: Span) -> Option<Reason> {
    let at = found.start as Pos;
    let miss = |token| (token, engine.lexer.tables().miss(token, &engine.input, at));
    let wanted = engine.store.trace.wants.iter().filter(|want| want.at == at && !want.matched);
    let mut tokens: Vec<TokenId> = wanted.map(|want| want.token).collect();
    tokens.sort();
    tokens.dedup();
    let filtered = tokens.iter().find_map(|&token| match miss(token) {
        (_, Miss::Keyword { end }) => Some(format!("{} is a keyword", quote(source, Span::new(at, end)))),
        (_, Miss::Filtered { end }) if names.tokens[token.index()].kind == TokenKind::Named => {
            Some(format!("{} is ruled out as {}", quote(source, Span::new(at, end)), describe(names, token)))
        }
        _ => None,
    });
    filtered.map(Reason::Filter).or_else(|| {
        // Any token counts, since an unclosed comment is never among the wanted ones.
        let tokens = (0..names.tokens.len()).filter(|&token| names.tokens[token].kind != TokenKind::Literal);
        let reaches = tokens.filter_map(|token| match miss(TokenId::new(token)).1 {
            Miss::Unfinished { reached } => Some(reached as usize),
            _ => None,
        });
        let quoted = matches!(engine.input.bytes.get(found.start..found.end), Some([b'"' | b'\'' | b'`']));
        let mut reached = reaches.max().filter(|&reached| reached > found.end || quoted)?;
        if let Source::Text(text) = source {
            reached = (0..=reached).rev().find(|&offset| text.is_char_boundary(offset))?;
        }
        let note = match engine.input.bytes.get(reached) {
            None => "the input ends before it is closed",
            Some(b'\n' | b'\r') => "the line ends before it is closed",
            Some(_) => "it breaks off here",
        };
        Some(Reason::Unfinished(Span { start: reached, end: reached }, note.into()))
    })
}
