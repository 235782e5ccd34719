//! Why text that looks right was not taken.

use alloc::format;
use alloc::string::String;

use super::describe;
use crate::automaton::Cursor;
use crate::engine::{Engine, Refusal};
use crate::error::quote;
use crate::ids::{Pos, TokenId};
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

fn refusal(engine: &mut Engine<'_>, source: Source<'_>, names: &Names, found: Span) -> Option<String> {
    let at = found.start as Pos;
    let class = engine.peek_at(at).class;
    let trace = &engine.store.trace;
    let is_last_token = |end| end == engine.furthest;
    trace.refusals.iter().rev().find_map(|&(end, refusal)| match refusal {
        Refusal::Precedence(operator) => {
            let slot = engine.automaton.slot(operator);
            let fits =
                is_last_token(end) && slot.cursor == Cursor::Skipped && engine.automaton.holds(slot.ahead, class);
            let rule = &names.rules[slot.rule.index()].name;
            (fits && !found.is_empty()).then(|| {
                format!("the precedence of {rule} does not let {} follow here, so add brackets", quote(source, found))
            })
        }
        Refusal::Lookahead { at: place, wanted: false } if place == at && !found.is_empty() => {
            Some(format!("the grammar rules out {} here", quote(source, found)))
        }
        Refusal::Except { start, end } if is_last_token(end) => {
            Some(format!("the grammar rules out {} here", quote(source, Span::new(start, end))))
        }
        _ => None,
    })
}

fn miss(engine: &Engine<'_>, source: Source<'_>, names: &Names, found: Span) -> Option<Reason> {
    let at = found.start as Pos;
    let miss = |token| (token, engine.lexer.tables().miss(token, &engine.input, at));
    let wanted = engine.store.trace.wants.iter().filter(|want| want.at == at && !want.matched);
    let mut tokens: alloc::vec::Vec<TokenId> = wanted.map(|want| want.token).collect();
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
