//! Parsers and forests without the type of their rule, so that one test can run them all.

use std::fmt::Display;

use gll::forest::Node;
use gll::syntax::{Completion, SyntaxTree};
use gll::{Count, Error, Forest, Parser, Rule, Span};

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
    /// As [`Parser::recover`].
    fn recover<'a>(&mut self, input: &'a str) -> (Option<AnyForest<'a>>, Vec<Error>);
    /// As [`Parser::syntax_tree`].
    fn syntax_tree(&mut self, input: &str) -> SyntaxTree;
    /// As [`Parser::complete`].
    fn complete(&mut self, input: &str, offset: usize) -> Result<Completion, Error>;
}

/// What the tests ask of a forest. It displays as its snapshot.
pub trait Inspect: Display {
    /// As [`Forest::count`].
    fn count(&self) -> Count;
    /// Whether [`Forest::ambiguities`] has any.
    fn has_ambiguities(&self) -> bool;
    /// The steps that the parse took.
    fn steps(&self) -> u64;
    /// As [`Forest::dropped`].
    fn dropped(&self) -> &[Span];
    /// Shows `visit` the first `most` trees, each as its root and its `Display`.
    fn visit_trees(&self, most: usize, visit: &mut dyn FnMut(Node<'_>, &dyn Display));
}

impl dyn Inspect + '_ {
    /// What `read` makes of each of the first `most` trees.
    pub fn trees<T>(&self, most: usize, read: impl Fn(Node<'_>, &dyn Display) -> T) -> Vec<T> {
        let mut all = vec![];
        self.visit_trees(most, &mut |root, tree| all.push(read(root, tree)));
        all
    }
}

impl<R: Rule<Input = str> + 'static> Subject for Parser<R> {
    fn forest<'a>(&mut self, input: &'a str) -> Result<AnyForest<'a>, Error> {
        erase(Parser::forest(self, input))
    }

    fn syntax_tree(&mut self, input: &str) -> SyntaxTree {
        Parser::syntax_tree(self, input)
    }

    fn complete(&mut self, input: &str, offset: usize) -> Result<Completion, Error> {
        Parser::complete(self, input, offset)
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

    fn recover<'a>(&mut self, input: &'a str) -> (Option<AnyForest<'a>>, Vec<Error>) {
        match Parser::recover(self, input).into_parts() {
            (Some(forest), errors) => (Some(Box::new(forest)), errors),
            (None, errors) => (None, errors),
        }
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

    fn dropped(&self) -> &[Span] {
        Forest::dropped(self)
    }

    fn visit_trees(&self, most: usize, visit: &mut dyn FnMut(Node<'_>, &dyn Display)) {
        for tree in self.trees().take(most) {
            visit(tree.root(), &tree);
        }
    }
}
