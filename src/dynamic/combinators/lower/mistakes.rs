//! Mistakes in a grammar that has no text to point into. Each names its rule or token instead.

use std::format;
use std::string::String;
use std::vec::Vec;

use gll_compiler::{Diagnostic, Location};

use crate::dynamic::GrammarError;

#[derive(Default)]
pub(super) struct Mistakes {
    /// By the start of a location, the name of the rule or token that it stands for.
    places: Vec<Option<String>>,
    found: Vec<Diagnostic>,
}

impl Mistakes {
    /// A location that stands for what is called `name`.
    pub fn place(&mut self, name: Option<&str>) -> Location {
        let start = self.places.len() as u32;
        self.places.push(name.map(Into::into));
        Location { start, end: start, ..Location::default() }
    }

    pub fn report(&mut self, location: Location, message: String, help: &str) {
        self.push(Diagnostic::new(location, message).help(help));
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.found.push(diagnostic);
    }

    /// Fails if anything was reported, or there are `more`.
    pub fn check(&self, more: Vec<Diagnostic>) -> Result<(), GrammarError> {
        if self.found.is_empty() && more.is_empty() { Ok(()) } else { Err(self.error(more)) }
    }

    /// All that was reported, and `more`.
    pub fn error(&self, mut more: Vec<Diagnostic>) -> GrammarError {
        more.extend_from_slice(&self.found);
        more.sort_by(|a, b| (a.location, &a.message).cmp(&(b.location, &b.message)));
        more.dedup();
        GrammarError::all_unplaced(more.into_iter().map(|Diagnostic { location, message, help }| {
            match self.places.get(location.start as usize).and_then(Option::as_ref).map(|name| format!("`{name}`")) {
                Some(name) if !message.contains(&name) => (format!("in {name}: {message}"), help),
                _ => (message, help),
            }
        }))
    }
}
