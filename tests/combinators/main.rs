//! The combinators of `gll::dynamic`, as a user sees them.

mod layout;
mod mistakes;
mod notation;
mod operators;
mod pieces;
mod rules;

use gll::dynamic::{Combinator, Piece, regex};

fn number() -> Piece<i64> {
    regex("[0-9]+").described("a number").try_map(|digits| digits.parse())
}

/// The one value that `piece` gives `input`, or the error's text.
fn run<C: Combinator>(piece: C, input: &str) -> Result<C::Value, String> {
    piece.parser().unwrap().parse(input).map_err(|error| error.to_string())
}
