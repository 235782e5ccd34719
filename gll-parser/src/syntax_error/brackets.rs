//! Finds the opening of a bracket that was never closed.

use alloc::format;

use gll_runtime::driver::{Driver, Want};
use gll_runtime::ids::Pos;
use gll_runtime::names::Names;

use super::found::Note;
use super::taken::{Literal, literal, own_literals};
use crate::error::quote_text;
use crate::input::Source;
use crate::input::Span;

pub(super) const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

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
    let reach = if is_first || found.is_empty() { usize::MAX } else { REACH };
    let literals = |want, callers| own_literals(driver, names, want, callers, reach);
    let wants = driver.trace().wants.iter().filter(|want| want.at == found.start as Pos && !want.matched);
    let closers = wants.clone().filter_map(|want| Some((want, literal(names, want.token)?.chars().next()?)));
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

/// The innermost bracket that opens before `before`, and that the thread of `want` has not closed by then.
pub(super) fn around(driver: &Driver<'_>, names: &Names, want: &Want, before: usize) -> Option<Span> {
    let literals = own_literals(driver, names, want, true, REACH).filter(|(_, span)| span.start < before);
    Some(open_bracket(literals, &BRACKETS)?.1)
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
