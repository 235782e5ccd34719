//! What stands at a place where the grammar wanted something else.

use alloc::string::String;
use core::ops::Range;

use gll_runtime::driver::Driver;
use gll_runtime::ids::{Pos, TokenId};
use gll_runtime::names::{Names, TokenKind};

use crate::input::Source;
use crate::input::Span;

/// A second place, and what to say of it.
pub(super) type Note = (Span, String);

/// The end of the token or word at `at`: at least one character on, unless the input ends there.
pub(super) fn token_end(driver: &mut Driver<'_>, source: Source<'_>, names: &Names, at: Pos) -> Pos {
    if at == driver.input_end() {
        return at;
    }
    word_end(driver, source, at).max(matched_end(driver, names, at).unwrap_or(at))
}

/// The end of the word at `at`, or else of the character.
pub(crate) fn word_end(driver: &Driver<'_>, source: Source<'_>, at: Pos) -> Pos {
    driver.tokens().word_end(driver.input(), at).max(plain_word_end(source, at)).unwrap_or(at + 1)
}

/// The end of the longest token at `at`, whether or not the parse could take it there.
pub(crate) fn matched_end(driver: &mut Driver<'_>, names: &Names, at: Pos) -> Option<Pos> {
    let peek = driver.peek_at(at);
    // A token that is meant for another place, such as the inside of a string, may run on for pages.
    let is_fair =
        |kind, end: Pos| kind == TokenKind::Literal || is_one_piece(&driver.input().bytes[at as usize..end as usize]);
    let tables = driver.tokens();
    let sure = tables.sure[peek.class.index()].of(&tables.token_lists);
    let unsettled = (0..names.tokens.len()).filter(|&token| !tables.tokens[token].settled.is_by_class());
    let ends = (sure.iter().copied().chain(unsettled.map(TokenId::new)))
        .filter_map(|token| driver.token(token, peek).filter(|&end| is_fair(names.tokens[token.index()].kind, end)));
    ends.max()
}

/// The end of a run of letters and digits, or else of one character.
fn plain_word_end(source: Source<'_>, at: Pos) -> Option<Pos> {
    let Source::Text(text) = source else { return None };
    let rest = &text[at as usize..];
    let word = rest.find(|c| !is_in_word(c)).unwrap_or(rest.len());
    Some(at + word.max(rest.chars().next()?.len_utf8()) as Pos)
}

/// The whole word, if `found` is only the end of a short one, as in `truex`.
pub(super) fn word_around(source: Source<'_>, found: Span) -> Option<Span> {
    const LONGEST: usize = 24;
    let Source::Text(text) = source else { return None };
    let before = text[..found.start].char_indices().rev().take_while(|&(_, c)| is_in_word(c)).take(LONGEST + 1);
    let (count, (start, _)) = before.enumerate().last()?;
    (count < LONGEST && text[found.range()].starts_with(is_in_word)).then_some(Span { start, end: found.end })
}

/// The marks that an unfinished token opens with, such as `"`, `"""` or `/*`.
pub(super) fn opening(bytes: &[u8], token: Range<usize>) -> Option<Span> {
    const LONGEST: usize = 4;
    let length = match &bytes[token.clone()] {
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => 3,
        [b'"' | b'\'' | b'`', ..] => 1,
        text @ [b'/' | b'(' | b'[' | b'{' | b'<', ..] => {
            text.iter().take(LONGEST).take_while(|byte| byte.is_ascii_punctuation()).count()
        }
        _ => return None,
    };
    Some(Span { start: token.start, end: token.start + length })
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Whether the text has no spaces, or is in quotes.
fn is_one_piece(text: &[u8]) -> bool {
    matches!(text, [first @ (b'"' | b'\'' | b'`'), .., last] if first == last)
        || !text.iter().any(u8::is_ascii_whitespace)
}
