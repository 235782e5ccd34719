//! Parsers and forests without the type of their rule, so that one test can run them all.

use std::fmt::Display;

use gll::forest::Node;
use gll::{Count, Error, Forest, Parser, Rule};

/// A forest, whichever back end made it.
pub type AnyForest<'a> = Box<dyn Inspect + 'a>;

/// A parser of text, whichever back end made it.
pub trait Subject {
    /// As [`Parser::forest`].
    fn forest<'a>(&mut self, input: &'a str) -> Result<AnyForest<'a>, Error>;
    /// As [`Parser::recognize`].
    fn recognize(&mut self, input: &str) -> Result<(), Error>;
    /// As [`Parser::prefixes`].
    fn prefixes<'a>(&mut self, input: &'a str) -> Result<Vec<AnyForest<'a>>, Error>;
    /// As [`Parser::find_iter`].
    fn matches<'a>(&mut self, input: &'a str) -> Result<Vec<AnyForest<'a>>, Error>;
}

/// What the tests ask of a forest. It displays as its snapshot.
pub trait Inspect: Display {
    /// As [`Forest::count`].
    fn count(&self) -> Count;
    /// Whether [`Forest::ambiguities`] has any.
    fn has_ambiguities(&self) -> bool;
    /// The steps that the parse took.
    fn steps(&self) -> u64;
    /// The first `most` trees, each written by `show` from its root and its `Display`.
    fn trees(&self, most: usize, show: fn(Node<'_>, &dyn Display) -> String) -> Vec<String>;
}

impl<R: Rule<Input = str> + 'static> Subject for Parser<R> {
    fn forest<'a>(&mut self, input: &'a str) -> Result<AnyForest<'a>, Error> {
        erase(Parser::forest(self, input))
    }

    fn recognize(&mut self, input: &str) -> Result<(), Error> {
        Parser::recognize(self, input)
    }

    fn prefixes<'a>(&mut self, input: &'a str) -> Result<Vec<AnyForest<'a>>, Error> {
        gather(&mut Parser::prefixes(self, input).map(erase))
    }

    fn matches<'a>(&mut self, input: &'a str) -> Result<Vec<AnyForest<'a>>, Error> {
        gather(&mut self.find_iter(input).map(erase))
    }
}

fn erase<R: Rule<Input = str> + 'static>(forest: Result<Forest<'_, R>, Error>) -> Result<AnyForest<'_>, Error> {
    Ok(Box::new(forest?))
}

/// Not generic, or `collect` would be compiled again for each of several hundred grammars.
fn gather<'a>(forests: &mut dyn Iterator<Item = Result<AnyForest<'a>, Error>>) -> Result<Vec<AnyForest<'a>>, Error> {
    forests.collect()
}

impl<R: Rule<Input = str>> Inspect for Forest<'_, R> {
    fn count(&self) -> Count {
        Forest::count(self)
    }

    fn has_ambiguities(&self) -> bool {
        self.ambiguities().len() > 0
    }

    fn steps(&self) -> u64 {
        self.stats().steps()
    }

    fn trees(&self, most: usize, show: fn(Node<'_>, &dyn Display) -> String) -> Vec<String> {
        let mut shown = vec![];
        for tree in Forest::trees(self).take(most) {
            shown.push(show(tree.root(), &tree));
        }
        shown
    }
}
