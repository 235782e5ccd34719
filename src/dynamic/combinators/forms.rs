//! The ways to make a piece from nothing, or from several.

use std::boxed::Box;
use std::string::String;
use std::vec;
use std::vec::Vec;

use gll_runtime::context::Depth;

use super::combinator::{Combinator, node};
use super::node::{Form, Literal, Node, into_vec, part};
use super::piece::Piece;

/// Matches this text.
///
/// A `&str` is a combinator that does the same.
pub fn literal(text: impl Into<String>) -> Piece<()> {
    Piece::new(Form::Literal(Literal { text: text.into(), any_case: false }))
}

/// Matches this text in any letter case.
pub fn any_case(text: impl Into<String>) -> Piece<()> {
    Piece::new(Form::Literal(Literal { text: text.into(), any_case: true }))
}

/// Matches any of `choices`, as [`or`](Combinator::or) does for two.
pub fn choice<C: Combinator>(choices: impl IntoIterator<Item = C>) -> Piece<C::Value> {
    Piece::of(Node::choice(choices.into_iter().map(node), false))
}

/// Matches `parts` one after another. Where their number is fixed, a tuple does this for parts of any types.
pub fn sequence<C: Combinator>(parts: impl IntoIterator<Item = C>) -> Piece<Vec<C::Value>> {
    let parts = parts.into_iter().map(node).collect();
    Piece::new(Form::Sequence { parts, glued: false, gather: into_vec::<C::Value> })
}

/// Matches the empty text, if `piece` matches from here. It is the notation's `&X`.
pub fn ahead(piece: impl Combinator) -> Piece<()> {
    Piece::new(Form::Look { inner: node(piece), wanted: true })
}

/// Matches the empty text, unless `piece` matches from here. It is the notation's `!X`.
pub fn not(piece: impl Combinator) -> Piece<()> {
    Piece::new(Form::Look { inner: node(piece), wanted: false })
}

/// Matches the empty text, if the text just before matches `regex`. It is the notation's `after(r"…")`.
pub fn after(regex: impl Into<String>) -> Piece<()> {
    Piece::new(Form::After(regex.into()))
}

/// Matches `piece` as a block, whose lines are measured against its first token. It is the notation's `block(X)`.
pub fn block<C: Combinator>(piece: C) -> Piece<C::Value> {
    Piece::new(Form::Block(node(piece)))
}

/// Matches a break before a line that lines up with the [`block`].
pub fn newline() -> Piece<()> {
    Piece::new(Form::Line(Depth::Same))
}

/// Matches a break before a line that is indented further than the [`block`].
pub fn indent() -> Piece<()> {
    Piece::new(Form::Line(Depth::Deeper))
}

impl<T: 'static> Combinator for Piece<T> {
    type Value = T;

    fn piece(self) -> Self {
        self
    }
}

impl<C: Combinator + Clone> Combinator for &C {
    type Value = C::Value;

    fn piece(self) -> Piece<C::Value> {
        self.clone().piece()
    }
}

/// A [`literal`].
impl Combinator for &str {
    type Value = ();

    fn piece(self) -> Piece<()> {
        literal(self)
    }
}

/// The empty text.
impl Combinator for () {
    type Value = ();

    fn piece(self) -> Piece<()> {
        Piece::new(Form::Sequence { parts: Vec::new(), glued: false, gather: |_| Box::new(()) })
    }
}

/// Implements [`Combinator`] for the tuple of these types, and for each shorter one.
macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        tuples!(@one $first $($rest)*);
        tuples!($($rest)*);
    };
    (@one $($name:ident)*) => {
        /// The parts one after another.
        impl<$($name: Combinator),*> Combinator for ($($name,)*) {
            type Value = ($($name::Value,)*);

            #[allow(non_snake_case)]
            fn piece(self) -> Piece<Self::Value> {
                let ($($name,)*) = self;
                Piece::new(Form::Sequence {
                    parts: vec![$(node($name)),*],
                    glued: false,
                    gather: |values| Box::new(($(part::<$name::Value>(values),)*)),
                })
            }
        }
    };
}

tuples!(A B C D E F G H I J K L);
