//! Whether the end of the input has cut a token short.

use gll_runtime::driver::Driver;
use gll_runtime::ids::{Pos, SkipId, TokenId};
use gll_runtime::lexer::{Captured, Dfa, Haystack, Matcher, MatcherId, Matchers, Skipped};

/// Whether more input could give `token` a match at `at` that goes past the present end.
pub(super) fn token(driver: &Driver<'_>, token: TokenId, at: Pos) -> bool {
    let tables = driver.tokens();
    at == driver.input_end()
        || is_cut(&tables.matchers, tables.tokens[token.index()].matcher, driver.input(), at as usize)
}

/// The same, for any of the tokens of `skip`.
pub(super) fn skipped(driver: &Driver<'_>, skip: SkipId, at: Pos) -> bool {
    let tables = driver.tokens();
    match tables.skips[skip.index()].tokens {
        Skipped::Longest(matcher) => is_cut(&tables.matchers, matcher, driver.input(), at as usize),
        Skipped::Winners(tokens) => tokens.of(&tables.token_lists).iter().any(|&it| token(driver, it, at)),
    }
}

fn is_cut(matchers: &Matchers, id: MatcherId, input: &Haystack<'_>, mut at: usize) -> bool {
    let (rest, length) = (&input.bytes[at..], input.bytes.len());
    let characters = |bytes| matchers.encoding.characters(bytes);
    let is_an_item_cut = move |item, most: u32| {
        let next = |&at: &usize| matchers.within(item, input, at, length).filter(|&end| end > at);
        core::iter::successors(Some(at), next).take(most as usize).any(|at| is_cut(matchers, item, input, at))
    };
    match matchers.all[id.index()] {
        Matcher::Literal(text) => text.of(&matchers.texts).strip_prefix(rest).is_some_and(|more| !more.is_empty()),
        Matcher::AsciiCase(text) | Matcher::AnyCase(text) => {
            let mut wanted = characters(text.of(&matchers.texts)).map(|character| matchers.fold(character));
            characters(rest).all(|found| wanted.next() == Some(matchers.fold(found))) && wanted.next().is_some()
        }
        Matcher::Dfa(dfa) => {
            let dfa = &matchers.dfas[dfa as usize];
            let step = |state, character| Some(dfa.step(state, character)).filter(|&next| next != Dfa::DEAD);
            let exits = |state: usize| &dfa.next[state * dfa.width..][..dfa.width];
            let last = characters(rest).try_fold(Dfa::START, step);
            last.is_some_and(|state| exits(state).iter().any(|&next| usize::from(next) != Dfa::DEAD))
        }
        // There is no telling what a function would make of more text.
        Matcher::External(_) | Matcher::Foreign(_) => rest.is_empty(),
        Matcher::Sequence(parts) => {
            for &part in parts.of(&matchers.lists) {
                match matchers.within(part, input, at, length) {
                    _ if is_cut(matchers, part, input, at) => return true,
                    Some(end) => at = end,
                    None => break,
                }
            }
            false
        }
        Matcher::Choice(choices) => choices.of(&matchers.lists).iter().any(|&it| is_cut(matchers, it, input, at)),
        Matcher::Repeat { item, max, .. } => is_an_item_cut(item, max),
        Matcher::Except(item, _) | Matcher::FollowedBy(item) => is_cut(matchers, item, input, at),
        Matcher::Field(field, item, later) => {
            is_cut(matchers, item, input, at)
                || matchers.within(item, input, at, length).is_some_and(|end| {
                    let captured = Captured { field, text: &input.bytes[at..end], earlier: input.captured };
                    is_cut(matchers, later, &Haystack { captured: Some(&captured), ..*input }, end)
                })
        }
        Matcher::Same(field) => {
            input.text_of(field).is_some_and(|text| text.len() > rest.len() && text.starts_with(rest))
        }
        Matcher::Take(count) => input.number(count).is_some_and(|count| count as usize > rest.len()),
        Matcher::Counted(item, count) => is_an_item_cut(item, input.number(count).unwrap_or(0)),
        Matcher::NotFollowedBy(_) | Matcher::After(..) => false,
    }
}
