//! The ways to make one piece from another.

use std::boxed::Box;
use std::fmt::Display;
use std::ops::{Bound, RangeBounds};
use std::string::{String, ToString};
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use gll_parser::input::{Span, Spanned};
use gll_parser::parser::Parser;

use super::declarations::Declarations;
use super::evaluate::Typed;
use super::lower;
use super::node::{Action, Form, Gather, Node, into_vec, part, typed};
use super::piece::Piece;
use crate::dynamic::GrammarError;

/// Anything that can stand in a grammar: a [`Piece`], a [`Token`](super::Token), a
/// [`Nonterminal`](super::Nonterminal), a `&str` for that text, `()` for the empty text, or a tuple of up to
/// twelve combinators for one after another.
///
/// A combinator of your own is a plain function:
///
/// ```
/// use gll::dynamic::{Combinator, Piece, regex};
///
/// fn list<C: Combinator>(item: C) -> Piece<Vec<C::Value>> {
///     ("[", item.separated(","), "]").map(|(_, items, _)| items)
/// }
///
/// let number = regex("[0-9]+").try_map(|digits| digits.parse::<u8>());
/// assert_eq!(list(list(number)).parser()?.parse("[[1,2],[]]")?, [vec![1, 2], vec![]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Combinator: Sized {
    /// The value of a match.
    type Value: 'static;

    /// This as a [`Piece`], the one type that all combinators of a value have in common.
    fn piece(self) -> Piece<Self::Value>;

    /// A parser for this alone, which skips nothing. With rules or skipping, use [`Rules::parser`](super::Rules::parser).
    ///
    /// # Errors
    ///
    /// With every mistake in the piece.
    fn parser(self) -> Result<Parser<Typed<Self::Value>>, GrammarError> {
        lower::parser(&Declarations::default(), &node(self))
    }

    /// Turns the value into another.
    ///
    /// `function` runs after the parse, once for each match in the tree whose value is asked for,
    /// inner matches first and from left to right.
    fn map<U: 'static>(self, function: impl Fn(Self::Value) -> U + Send + Sync + 'static) -> Piece<U> {
        act(self.piece(), move |value, _, _| Ok(function(value)))
    }

    /// As [`map`](Self::map). A failure is an [`Action`](crate::ErrorKind::Action) error at the span of the match.
    /// It does not make the parser try another way.
    fn try_map<U: 'static, E: Display>(
        self,
        function: impl Fn(Self::Value) -> Result<U, E> + Send + Sync + 'static,
    ) -> Piece<U> {
        act(self.piece(), move |value, _, _| function(value).map_err(|error| error.to_string()))
    }

    /// Replaces the value by the matched text, from its first token to its last.
    fn text(self) -> Piece<String> {
        act(self.piece(), |_, input, span| Ok(input[span.range()].into()))
    }

    /// Adds the span of the match to the value.
    fn spanned(self) -> Piece<Spanned<Self::Value>> {
        act(self.piece(), |value, _, span| Ok(Spanned { value, span }))
    }

    /// Names an alternative of a rule in forests and trees, as the notation's `=> Label` does.
    /// A piece with a label cannot be a part of a longer alternative.
    fn label(self, label: impl Into<String>) -> Piece<Self::Value> {
        Piece::new(Form::Label(node(self), label.into()))
    }

    /// Matches either, and keeps the trees of both. It is the notation's `A | B`.
    fn or(self, other: impl Combinator<Value = Self::Value>) -> Piece<Self::Value> {
        Piece::of(Node::choice([node(self), node(other)], false))
    }

    /// Matches either. Where both match the same text, it keeps only the trees of this. It is the notation's `A / B`.
    fn otherwise(self, other: impl Combinator<Value = Self::Value>) -> Piece<Self::Value> {
        Piece::of(Node::choice([node(self), node(other)], true))
    }

    /// Matches this and then `next`, with nothing skipped between them. It is the notation's `A ~ B`.
    fn glued<C: Combinator>(self, next: C) -> Piece<(Self::Value, C::Value)> {
        let gather: Gather = |values| Box::new((part::<Self::Value>(values), part::<C::Value>(values)));
        Piece::new(Form::Sequence { parts: vec![node(self), node(next)], glued: true, gather })
    }

    /// Matches this or the empty text. It is the notation's `X?`.
    fn optional(self) -> Piece<Option<Self::Value>> {
        let gather: Gather = |values| Box::new(values.next().map(typed::<Self::Value>));
        Piece::new(Form::Optional { item: node(self), gather })
    }

    /// Matches this any number of times. It is the notation's `X*`, and is not greedy.
    fn many(self) -> Piece<Vec<Self::Value>> {
        self.times(..)
    }

    /// Matches this at least once. It is the notation's `X+`.
    fn many1(self) -> Piece<Vec<Self::Value>> {
        self.times(1..)
    }

    /// Matches this a number of times in `counts`. `times(2..=4)` is the notation's `X{2,4}`.
    fn times(self, counts: impl RangeBounds<usize>) -> Piece<Vec<Self::Value>> {
        let narrow = |count: usize| u32::try_from(count).unwrap_or(u32::MAX);
        let min = match counts.start_bound() {
            Bound::Included(&min) => narrow(min),
            Bound::Excluded(&below) => narrow(below.saturating_add(1)),
            Bound::Unbounded => 0,
        };
        let max = match counts.end_bound() {
            Bound::Included(&max) => Some(narrow(max)),
            Bound::Excluded(&above) => Some(narrow(above.saturating_sub(1))),
            Bound::Unbounded => None,
        };
        Piece::new(Form::List { item: node(self), separator: None, min, max, gather: into_vec::<Self::Value> })
    }

    /// Matches this any number of times, with `separator` between. It is the notation's `X ** S`.
    fn separated(self, separator: impl Combinator) -> Piece<Vec<Self::Value>> {
        separated(self, node(separator), 0)
    }

    /// Matches this at least once, with `separator` between. It is the notation's `X ++ S`.
    fn separated1(self, separator: impl Combinator) -> Piece<Vec<Self::Value>> {
        separated(self, node(separator), 1)
    }

    /// Matches this, unless `refused` matches the very same text. It is the notation's `X - Y`.
    fn except(self, refused: impl Combinator) -> Piece<Self::Value> {
        Piece::new(Form::Except { kept: node(self), refused: node(refused) })
    }

    /// Keeps only the longest match from each place, so `x.many().longest()` is a greedy loop.
    fn longest(self) -> Piece<Self::Value> {
        Piece::new(Form::Longest(node(self)))
    }
}

pub(super) fn node(piece: impl Combinator) -> Node {
    piece.piece().node
}

fn act<T: 'static, U: 'static>(
    inner: Piece<T>,
    function: impl Fn(T, &str, Span) -> Result<U, String> + Send + Sync + 'static,
) -> Piece<U> {
    let action: Action = Arc::new(move |value, input, span| Ok(Box::new(function(typed(value), input, span)?)));
    Piece::new(Form::Map(inner.node, action))
}

fn separated<C: Combinator>(item: C, separator: Node, min: u32) -> Piece<Vec<C::Value>> {
    let gather: Gather = |values| into_vec::<C::Value>(&mut values.step_by(2));
    Piece::new(Form::List { item: node(item), separator: Some(separator), min, max: None, gather })
}
