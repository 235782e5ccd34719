//! What stands at a place where the grammar wanted something else.

use crate::engine::Engine;
use crate::ids::{Pos, TokenId};
use crate::input::Source;
use crate::names::{Names, TokenKind};

/// The end of the token or word at `at`: at least one character on, unless the input ends there.
pub(crate) fn token_end(engine: &mut Engine<'_>, source: Source<'_>, names: &Names, at: Pos) -> Pos {
    if at == engine.input_end() {
        return at;
    }
    let peek = engine.peek_at(at);
    let word = engine.lexer.tables().word_end(&engine.input, at).max(plain_word_end(source, at));
    // A token that is meant for another place, such as the inside of a string, may run on for pages.
    let is_fair =
        |kind, end: Pos| kind == TokenKind::Literal || is_one_piece(&engine.input.bytes[at as usize..end as usize]);
    let ends = names.tokens.iter().enumerate().filter_map(|(token, name)| {
        engine.lexer.token(TokenId::new(token), &engine.input, peek).filter(|&end| is_fair(name.kind, end))
    });
    ends.max().max(word).unwrap_or(at + 1)
}

/// The end of a run of letters and digits, or else of one character.
fn plain_word_end(source: Source<'_>, at: Pos) -> Option<Pos> {
    let Source::Text(text) = source else { return None };
    let rest = &text[at as usize..];
    let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    Some(at + word.max(rest.chars().next()?.len_utf8()) as Pos)
}

/// Whether the text has no spaces, or is in quotes.
fn is_one_piece(text: &[u8]) -> bool {
    matches!(text, [first @ (b'"' | b'\'' | b'`'), .., last] if first == last)
        || !text.iter().any(u8::is_ascii_whitespace)
}
