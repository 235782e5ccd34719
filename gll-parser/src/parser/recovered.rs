//! The result of parsing on after errors.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::Parser;
use crate::error::Error;
use crate::forest::{Forest, Parsed};
use crate::recovery;
use crate::value::{Arena, OwnedRule, Rule};

impl<R: Rule> Parser<R> {
    /// Parses all of the input, repairing each syntax error. The result is the same on every run.
    ///
    /// Valid input gives no errors and the same forest as [`forest`](Self::forest), at the same cost.
    pub fn recover<'a>(&mut self, input: &'a R::Input) -> Recovered<'a, R> {
        match self.session(input, |session| Ok(recovery::recover(session))) {
            Ok(recovery::Outcome { errors, root, dropped }) => {
                let forest = root.map(|root| Forest::new(Parsed { dropped, ..self.take_parsed(root) }, input));
                Recovered { errors, forest }
            }
            Err(error) => Recovered { errors: vec![error], forest: None },
        }
    }
}

/// What [`Parser::recover`] made of an input: its errors, and the forest of the repaired text.
pub struct Recovered<'a, R: Rule> {
    /// Not empty if there is no forest.
    errors: Vec<Error>,
    forest: Option<Forest<'a, R>>,
}

impl<'a, R: Rule> Recovered<'a, R> {
    /// The errors, in the order of the input. Each tells its [repair](Error::repair).
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The forest, in which an inserted token has no text. There is none if a limit was passed.
    pub fn forest(&self) -> Option<&Forest<'a, R>> {
        self.forest.as_ref()
    }

    /// The forest and the errors.
    pub fn into_parts(self) -> (Option<Forest<'a, R>>, Vec<Error>) {
        (self.forest, self.errors)
    }

    /// The value of the repaired input, built in `arena`.
    ///
    /// # Errors
    ///
    /// If there is no forest, it has several trees, or an action fails.
    pub fn value_in(&self, arena: &'a Arena) -> Result<R::Value<'a>, Error> {
        match &self.forest {
            Some(forest) => forest.value_in(arena),
            None => Err(self.errors[self.errors.len() - 1].clone()),
        }
    }

    /// The value of the repaired input, where that borrows nothing.
    ///
    /// # Errors
    ///
    /// As [`value_in`](Self::value_in).
    pub fn value(&self) -> Result<R::Owned, Error>
    where
        R: OwnedRule,
    {
        self.value_in(&Arena::new()).map(R::own)
    }
}

impl<R: Rule> fmt::Debug for Recovered<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recovered").field("errors", &self.errors).finish_non_exhaustive()
    }
}
