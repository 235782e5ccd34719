//! Builds the value of a tree.

use std::boxed::Box;
use std::fmt;
use std::marker::PhantomData;
use std::string::String;
use std::vec::Vec;

use gll_parser::error::Error;
use gll_parser::input::Span;
use gll_parser::input::{AsSource, Source};
use gll_parser::value::{Blueprint, OwnedRule, Rule};

use super::decode::{Bodies, Op, decode};
use super::node::{Value, typed};

/// Stands for the start of a parser that was made from combinators. Its value is a `T`.
pub struct Typed<T>(PhantomData<fn() -> T>);

impl<T: 'static> Rule for Typed<T> {
    type Input = str;
    type Value<'a> = T;

    const SOURCE: AsSource<str> = |input| Source::Text(input);

    fn bytes<'s>(input: &'s str, _: &'s mut Vec<u8>) -> &'s [u8] {
        input.as_bytes()
    }

    /// The grammar holds the matchers, so the parser never asks here.
    fn external(_: u32, _: &str, _: usize) -> Option<usize> {
        None
    }

    fn build(tree: Blueprint<'_, '_, str>) -> Result<T, Error> {
        evaluate(&tree).map(typed)
    }
}

impl<T: 'static> OwnedRule for Typed<T> {
    type Owned = T;

    fn own<'a>(value: T) -> T
    where
        str: 'a,
    {
        value
    }
}

impl<T> fmt::Debug for Typed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Typed<{}>", std::any::type_name::<T>())
    }
}

fn evaluate(tree: &Blueprint<'_, '_, str>) -> Result<Value, Error> {
    const UNDERFLOW: &str = "each piece leaves a value";
    let bodies = tree.actions.and_then(|actions| actions.downcast_ref::<Bodies>());
    let ops = decode(tree.spelt_out(Source::Text(tree.input)), bodies.expect("only `Rules` makes a typed parser"));
    // Each value, with the start of its first token if it has one.
    let mut stack: Vec<(Value, Option<usize>)> = Vec::new();
    // The end of the last token, which is also where an empty match lies.
    let mut end = tree.derivation.span().start;
    for op in ops.into_iter().rev() {
        let next: (Value, _) = match op {
            Op::Enter(start) => {
                end = end.max(start);
                continue;
            }
            Op::Literal(span) => {
                end = span.end;
                (Box::new(()), Some(span.start))
            }
            Op::Token(span) => {
                end = span.end;
                (Box::new(String::from(&tree.input[span.range()])), Some(span.start))
            }
            Op::Gather(gather, count) => {
                let first = stack.len() - count;
                let start = stack[first..].iter().find_map(|&(_, start)| start);
                (gather(&mut stack.drain(first..).map(|(value, _)| value)), start)
            }
            Op::Map(action) => {
                let (value, start) = stack.pop().expect(UNDERFLOW);
                let span = Span { start: start.unwrap_or(end), end };
                (action(value, tree.input, span).map_err(|message| Error::action(tree.input, span, message))?, start)
            }
        };
        stack.push(next);
    }
    Ok(stack.pop().expect(UNDERFLOW).0)
}
