//! Gathers the warnings, and leaves out those that the grammar allows.

use gll_runtime::sort::Arrange;

use super::names::Lint;
use crate::collections::IndexMap;
use crate::diagnostic::{Diagnostic, Location};
use crate::grammar::{Allowance, Grammar};
use crate::suggest::nearest;

/// Something that a grammar probably does not mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// Its kind.
    pub lint: Lint,
    /// Where it is, what happens there, and the cure.
    pub diagnostic: Diagnostic,
}

/// Where a warning points, and a second place at which an `#[allow]` counts.
///
/// A symbol may have come from a template, and a token's fault may show only where it is used.
#[derive(Clone, Copy)]
pub struct Site {
    pub at: Location,
    pub within: Location,
}

impl From<Location> for Site {
    fn from(at: Location) -> Self {
        Self { at, within: at }
    }
}

pub struct Report {
    /// The ranges in which each kind is allowed. `None` is the whole grammar.
    allowed: IndexMap<Lint, Vec<Option<Location>>>,
    warnings: Vec<Warning>,
}

impl Report {
    pub fn new(grammar: &Grammar) -> Self {
        let (mut report, mut unknown) = (Self { allowed: IndexMap::default(), warnings: Vec::new() }, Vec::new());
        for Allowance { name, within } in &grammar.allowed {
            match Lint::named(&name.text) {
                Some(lint) => report.allowed.entry(lint).or_default().push(*within),
                None => unknown.push((name, within.unwrap_or(name.location))),
            }
        }
        for (name, within) in unknown {
            let help = match nearest(&name.text, Lint::ALL.iter().map(|lint| lint.name())) {
                Some(near) => format!("did you mean `gll::{near}`?"),
                None => "remove it: each warning ends with the name that allows it".to_owned(),
            };
            let message = format!("there is no warning `gll::{}`", name.text);
            report.warn(Lint::UnknownWarning, Site { at: name.location, within }, message, help);
        }
        report
    }

    pub fn warn(&mut self, lint: Lint, site: impl Into<Site>, message: impl Into<String>, help: impl Into<String>) {
        let Site { at, within } = site.into();
        if !self.allows(lint, &[at, within]) {
            self.warnings.push(Warning { lint, diagnostic: Diagnostic::new(at, message).help(help) });
        }
    }

    /// Whether an attribute allows this kind at any of `places`.
    pub fn allows(&self, lint: Lint, places: &[Location]) -> bool {
        let covers = |range: Location| places.iter().any(|&place| contains(range, place));
        self.allowed.get(&lint).into_iter().flatten().any(|range| range.is_none_or(covers))
    }

    /// In the order of the text. What is found at each use of a template or a token is told once.
    pub fn finish(mut self) -> Vec<Warning> {
        let key = |warning: &Warning| (warning.diagnostic.location, warning.lint);
        self.warnings.arrange_by_key(key);
        self.warnings.dedup_by_key(|warning| key(warning));
        self.warnings
    }
}

fn contains(range: Location, place: Location) -> bool {
    range.file == place.file && range.start <= place.start && place.end <= range.end
}
