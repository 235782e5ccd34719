//! Finds the opening of a bracket that was never closed.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::engine::{Engine, Want};
use crate::event::Step;
use crate::ids::{Pos, TokenId};
use crate::input::Source;
use crate::names::{Names, TokenKind};
use crate::span::Span;
use crate::sppf::{Item, NodeId};

const PAIRS: [(char, char); 6] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('"', '"'), ('\'', '\'')];

/// The most events that the search looks at, so that many errors cannot make it quadratic.
const REACH: usize = 1 << 16;

/// The innermost bracket that is open at `found`, if that looks like the end of something.
pub(super) fn unclosed(engine: &Engine<'_>, source: Source<'_>, names: &Names, found: Span) -> Option<(Span, String)> {
    let closes = matches!(engine.input.bytes[found.range()], [b')' | b']' | b'}' | b';']);
    if !(found.is_empty() || closes && !matches!(source, Source::Tokens(_))) {
        return None;
    }
    let literal = |token: TokenId| Some(&names.tokens[token.index()]).filter(|name| name.kind == TokenKind::Literal);
    let mut wants = engine.store.trace.wants.iter().filter(|want| want.at == found.start as Pos && !want.matched);
    let search = |want: &Want, pairs: &[(char, char)]| {
        let mut owed: Vec<char> = Vec::new();
        own_tokens(engine, want, found.is_empty()).find_map(|(token, span)| {
            let text = &literal(token)?.name;
            if let Some(&(open, _)) = pairs.iter().find(|pair| pair.0 != pair.1 && text.starts_with(pair.1)) {
                owed.push(open);
                return None;
            }
            let opens = pairs.iter().any(|pair| text.ends_with(pair.0));
            (opens && owed.pop().is_none()).then(|| (span, format!("this `{text}` is not closed")))
        })
    };
    let first = wants.clone().next();
    let by_closer = wants.find_map(|want| {
        let text = &literal(want.token)?.name;
        search(want, &[*PAIRS.iter().find(|pair| text.starts_with(pair.1))?])
    });
    // At the end of the input a bracket is unclosed even if something else has to come first.
    by_closer.or_else(|| search(first.filter(|_| found.is_empty())?, &PAIRS[..3]))
}

/// The tokens that a thread has taken, last first. Those of finished callees may be left out, as
/// their brackets are balanced. With `callers` it goes on through the matches around the thread's own.
fn own_tokens<'e>(engine: &'e Engine<'_>, want: &Want, callers: bool) -> impl Iterator<Item = (TokenId, Span)> + 'e {
    let (sppf, gss) = (&engine.store.sppf, &engine.store.gss);
    let (mut node, mut call, mut run) = (want.left, want.gss, 0..0);
    let steps = core::iter::from_fn(move || {
        if let Some(index) = run.next_back() {
            let step = sppf.events[index as usize].step();
            if let Step::Reduce { first, .. } = step {
                run.end = run.end.min(first);
            }
            return Some(step);
        }
        if node == NodeId::NONE {
            // The oldest caller is never the call itself.
            let caller = gss.each_caller(call).last().filter(|_| callers)?;
            (node, call) = (caller.left, caller.gss);
            return Some(Step::Mark(0));
        }
        let packed = sppf.packed[node.index()];
        node = packed.left;
        let Item::Event(index) = packed.right.item() else { return Some(Step::Mark(0)) };
        let step = sppf.events[index as usize].step();
        if let Step::Run { from, to } = step {
            run = from..to;
        }
        Some(step)
    });
    steps.take(REACH).filter_map(|step| match step {
        Step::Token { token, start, end, inserted: false } => Some((token, Span::new(start, end))),
        _ => None,
    })
}
