//! Parsers with typed values, each shown as `Debug` writes it.

use std::fmt::{self, Debug};

use gll::{Arena, Error, Parser, Rule, Span};

use crate::Subject;

/// A parser whose rule has a value.
pub trait Valued: Subject {
    /// As [`Parser::parse_in`].
    fn value(&mut self, input: &str) -> Result<String, Error>;
    /// Whether the parser gives the value without the engine, and so has no statistics.
    fn builds_in_one_pass(&mut self, input: &str) -> bool;
    /// The first `most` of [`gll::Forest::values_in`].
    fn values(&mut self, input: &str, most: usize) -> Result<Vec<String>, Error>;
}

impl<R: for<'a> Rule<Input = str, Value<'a>: Debug> + 'static> Valued for Parser<R> {
    fn value(&mut self, input: &str) -> Result<String, Error> {
        Ok(format!("{:?}", self.parse_in(input, &Arena::new())?))
    }

    fn builds_in_one_pass(&mut self, input: &str) -> bool {
        self.parse_in(input, &Arena::new()).is_ok() && self.stats().is_none()
    }

    fn values(&mut self, input: &str, most: usize) -> Result<Vec<String>, Error> {
        let (arena, mut shown) = (Arena::new(), vec![]);
        for value in Parser::forest(self, input)?.values_in(&arena).take(most) {
            shown.push(format!("{:?}", value?));
        }
        Ok(shown)
    }
}

/// What the actions of the random grammars make.
pub struct Shown(String);

impl Shown {
    /// A node with these fields.
    pub fn new(label: &str, fields: &dyn Debug, span: Span) -> Self {
        Self(format!("{label} {fields:?} {span}"))
    }
}

impl Debug for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
