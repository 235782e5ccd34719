//! What an importer works with: the sources, the start rule, and somewhere to report.

use std::path::Path;
use std::rc::Rc;

use crate::report::{Place, Report, Severity, Source};

/// How deep a source's groups may nest. Importers recurse on groups, and the notation allows 64 levels of symbols, of
/// which one group can take three.
pub const MAX_GROUP_DEPTH: usize = 20;

/// How many unknown names get a suggestion.
const MAX_SEARCHES: usize = 50;

/// Stands for an error that has been reported.
#[derive(Clone, Copy, Debug)]
pub struct Failed;

pub struct Job<'a> {
    /// The rule to put first, as the source spells it.
    pub start: Option<&'a str>,
    /// Shared, so that a syntax tree can borrow a text while reports are made.
    sources: Vec<Rc<Source>>,
    reports: Vec<Report>,
    /// How many unknown names have been reported.
    searches: usize,
    read: &'a mut dyn FnMut(&Path) -> Result<String, String>,
}

impl<'a> Job<'a> {
    pub fn new(
        sources: Vec<Source>,
        start: Option<&'a str>,
        read: &'a mut dyn FnMut(&Path) -> Result<String, String>,
    ) -> Self {
        Self { start, sources: sources.into_iter().map(Rc::new).collect(), reports: Vec::new(), searches: 0, read }
    }

    /// The sources so far. A [`Place`] has an index into them.
    pub fn sources(&self) -> Vec<Rc<Source>> {
        self.sources.clone()
    }

    pub fn source(&self, file: usize) -> Rc<Source> {
        self.sources[file].clone()
    }

    /// Adds a file to the sources, and gives its index, or else the reason why it cannot be read.
    pub fn bring_in(&mut self, path: &Path) -> Result<usize, String> {
        let text = (self.read)(path)?;
        self.sources.push(Rc::new(Source { path: path.to_owned(), text }));
        Ok(self.sources.len() - 1)
    }

    /// Reports a mistake. No grammar is printed after one, so an importer may go on to find more.
    pub fn error<'h>(
        &mut self,
        place: impl Into<Option<Place>>,
        message: impl Into<String>,
        help: impl Into<Option<&'h str>>,
    ) -> Failed {
        self.report(Severity::Error, place.into(), message.into(), help.into());
        Failed
    }

    /// Reports what could not be carried over.
    pub fn warn<'h>(&mut self, place: Place, message: impl Into<String>, help: impl Into<Option<&'h str>>) {
        self.report(Severity::Warning, Some(place), message.into(), help.into());
    }

    /// Reports that an importer's own parser refused a source.
    pub fn syntax_error(&mut self, file: usize, error: &gll::Error) -> Failed {
        self.error(Place::new(file, error.span().range()), error.message().to_string(), None)
    }

    /// Reports a group that lies deeper than [`MAX_GROUP_DEPTH`].
    pub fn too_deep(&mut self, place: Place) -> Failed {
        let message = format!("groups nest more than {MAX_GROUP_DEPTH} deep here");
        self.error(place, message, "move an inner part to a rule of its own")
    }

    /// Reports a name that is not among the `known`, with the one that was likely meant.
    pub fn unknown<'k>(
        &mut self,
        place: impl Into<Option<Place>>,
        message: impl Into<String>,
        name: &str,
        known: impl IntoIterator<Item = &'k str>,
    ) -> Failed {
        // Each search reads all names, and a source may have as many mistakes as names.
        self.searches += 1;
        let known = known.into_iter().take_while(|_| self.searches <= MAX_SEARCHES);
        let distances = known.map(|other| (strsim::osa_distance(name, other), other));
        let nearest = distances.min().filter(|&(distance, _)| distance <= name.len().div_ceil(3));
        self.error(place, message, nearest.map(|(_, other)| format!("did you mean `{other}`?")).as_deref())
    }

    /// Fails if there has been an error.
    pub fn check(&self) -> Result<(), Failed> {
        if self.reports.iter().any(|report| report.severity == Severity::Error) { Err(Failed) } else { Ok(()) }
    }

    /// The sources, and the reports in the order of the text, each once.
    pub fn finish(mut self) -> (Vec<Source>, Vec<Report>) {
        self.reports.sort();
        self.reports.dedup();
        let lines: Vec<_> = self.sources.iter().map(|source| source.line_starts()).collect();
        for report in &mut self.reports {
            let Some(Place { file, start, .. }) = report.place else { continue };
            report.line = lines[file].partition_point(|&line| line <= start);
            report.column = self.sources[file].text[lines[file][report.line - 1]..start].chars().count() + 1;
        }
        (self.sources.into_iter().map(Rc::unwrap_or_clone).collect(), self.reports)
    }

    fn report(&mut self, severity: Severity, place: Option<Place>, message: String, help: Option<&str>) {
        self.reports.push(Report { place, line: 0, column: 0, severity, message, help: help.map(str::to_owned) });
    }
}
