//! Finds the opening of a bracket that was never closed.

use alloc::format;

use gll_runtime::driver::{Driver, Want};
use gll_runtime::event::{Event, Step};
use gll_runtime::ids::{Pos, TokenId};
use gll_runtime::names::{Names, TokenKind};
use gll_runtime::sppf::{Item, NodeId};

use super::found::Note;
use crate::error::quote_text;
use crate::input::Source;
use crate::input::Span;

const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// The most threads that the search follows.
const MOST_THREADS: usize = 16;
/// How far back it goes for an error between the first and the end, so that many errors cannot make it quadratic.
const REACH: usize = 1 << 12;

/// The innermost bracket that is open at `found`, if that looks like the end of something.
pub(super) fn unclosed(
    driver: &Driver<'_>,
    source: Source<'_>,
    names: &Names,
    found: Span,
    is_first: bool,
) -> Option<Note> {
    let closes = matches!(driver.input().bytes[found.range()], [b')' | b']' | b'}' | b';']);
    if !(found.is_empty() || closes && !matches!(source, Source::Tokens(_))) {
        return None;
    }
    let text = |token: TokenId| Some(&names.tokens[token.index()]).filter(|name| name.kind == TokenKind::Literal);
    let reach = if is_first || found.is_empty() { usize::MAX } else { REACH };
    let literals = |want, callers| {
        own_tokens(driver, want, callers, reach).filter_map(move |(token, span)| Some((&*text(token)?.name, span)))
    };
    let wants = driver.trace().wants.iter().filter(|want| want.at == found.start as Pos && !want.matched);
    let closers = wants.clone().filter_map(|want| Some((want, text(want.token)?.name.chars().next()?)));
    // Where something else could end as well, a `<` is more likely a comparison than a bracket.
    let compares = closers.clone().any(|(_, closer)| ")]};".contains(closer));
    let closers = closers.filter(|&(_, closer)| ")]}\"'".contains(closer) || closer == '>' && !compares);
    let openings =
        closers.take(MOST_THREADS).map(|(want, closer)| match BRACKETS.iter().find(|pair| pair.1 == closer) {
            Some(&pair) => open_bracket(literals(want, found.is_empty()), &[pair]),
            // These may be an operator or open something new, so they pair only within one alternative.
            None if closer == '>' => open_bracket(literals(want, false), &[('<', '>')]),
            None => open_quote(literals(want, false), closer),
        });
    // At the end of the input a bracket is unclosed even if something else has to come first.
    let anyway =
        wants.clone().next().filter(|_| found.is_empty()).map(|want| open_bracket(literals(want, true), &BRACKETS));
    let (text, span) = openings.chain(anyway).flatten().max_by_key(|&(_, span)| span)?;
    Some((span, format!("this {} is not closed", quote_text(text))))
}

/// The first of `literals`, which run backwards, that opens one of `pairs` and is not closed.
fn open_bracket<'n>(mut literals: impl Iterator<Item = Literal<'n>>, pairs: &[(char, char)]) -> Option<Literal<'n>> {
    let mut closed = 0;
    literals.find(|(text, _)| {
        // One literal may do both, as `()` does.
        closed += text.chars().filter(|&c| pairs.iter().any(|pair| pair.1 == c)).count();
        let opened = text.chars().filter(|&c| pairs.iter().any(|pair| pair.0 == c)).count();
        closed.checked_sub(opened).map(|left| closed = left).is_none()
    })
}

/// The last quote, if there is an odd number of them.
fn open_quote<'n>(literals: impl Iterator<Item = Literal<'n>>, quote: char) -> Option<Literal<'n>> {
    let mut quotes = literals.filter(|(text, _)| text.matches(quote).count() % 2 == 1);
    quotes.next().filter(|_| quotes.count() % 2 == 0)
}

/// A literal's text, and where it stands.
type Literal<'n> = (&'n str, Span);

/// The tokens that a thread has taken, last first. Those of finished matches are left out, as
/// their brackets are balanced. With `callers` it goes on through the matches around the thread's own.
fn own_tokens<'e>(
    driver: &'e Driver<'_>,
    want: &'e Want,
    callers: bool,
    reach: usize,
) -> impl Iterator<Item = (TokenId, Span)> + 'e {
    let sppf = driver.sppf();
    let (mut node, mut call, mut run) = (want.left, want.gss, 0..0);
    let steps = core::iter::from_fn(move || {
        if let Some(index) = run.next_back() {
            let step = sppf.events[index as usize].step();
            match step {
                Step::Run { from, to } => run = from..to,
                Step::Reduce { first: Event::WHOLE, .. } => (node, run) = (NodeId::NONE, 0..0),
                Step::Reduce { first, .. } => run.end = first,
                Step::Token { .. } | Step::Mark(_) => {}
            }
            return Some(step);
        }
        if node == NodeId::NONE {
            // The oldest caller is never the call itself.
            let caller = driver.callers(call).last().filter(|_| callers)?;
            (node, call) = (caller.left, caller.gss);
            return Some(Step::Mark(0));
        }
        let packed = sppf.packed[node.index()];
        node = packed.left;
        if let Item::Event(index) = packed.right.item() {
            run = index..index + 1;
        }
        Some(Step::Mark(0))
    });
    steps.take(reach).filter_map(|step| match step {
        Step::Token { token, start, end, inserted: false } => Some((token, Span::new(start, end))),
        _ => None,
    })
}
