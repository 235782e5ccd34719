//! Reads the notation: text to a [`Document`], following includes.
//!
//! The reader never gives up. What it cannot read is reported, and replaced by a part marked as broken.

mod parser;
mod regex;
mod scanner;
mod string;
pub(crate) mod syntax;

use std::path::{Component, Path, PathBuf};

pub use regex::parse_regex;

use syntax::{Document, Entry};

use crate::bounds::{MAX_FILE_BYTES, MAX_FILES, MAX_INCLUDE_DEPTH};
use crate::collections::IndexSet;
use crate::diagnostic::{Diagnostic, Diagnostics, FileId, Location};
use crate::grammar::Name;
use crate::sources::{SourceFile, Sources};

/// Reads file 0 of `sources`, and adds to them the files that it includes.
pub(crate) fn read(
    sources: &mut Sources,
    read_file: &mut dyn FnMut(&Path) -> Result<String, String>,
    diagnostics: &mut Diagnostics,
) -> Document {
    let document = Document::default();
    let mut reader = Reader { sources, read_file, diagnostics, document, open: Vec::new(), seen: IndexSet::default() };
    reader.file(FileId(0));
    reader.document
}

struct Reader<'a> {
    sources: &'a mut Sources,
    read_file: &'a mut dyn FnMut(&Path) -> Result<String, String>,
    diagnostics: &'a mut Diagnostics,
    document: Document,
    /// The files being read, outermost first.
    open: Vec<Option<PathBuf>>,
    /// Every file that has been asked for.
    seen: IndexSet<PathBuf>,
}

impl Reader<'_> {
    fn file(&mut self, file: FileId) {
        let source = self.sources.file(file);
        if source.text.len() > MAX_FILE_BYTES {
            let message = format!("this grammar file is longer than {} MiB", MAX_FILE_BYTES >> 20);
            let location = source.included_at.unwrap_or_default();
            return self.gap(Diagnostic::new(location, message).help("split it up, and `include` the parts"));
        }
        self.open.push(source.path.as_deref().map(identity));
        let lexemes = scanner::scan(&source.text, file, self.diagnostics);
        for entry in parser::parse(&source.text, &lexemes, self.diagnostics) {
            match entry {
                Entry::Item(item) => self.document.items.push(*item),
                Entry::Include(include) => self.include(&include.path),
                Entry::Gap => self.document.has_gaps = true,
            }
        }
        self.open.pop();
    }

    fn include(&mut self, written: &Name) {
        let Name { text: name, location } = written;
        let folder = self.sources.file(location.file).path.as_deref().and_then(Path::parent);
        let path = folder.unwrap_or(Path::new("")).join(name);
        let identity = identity(&path);
        if self.open.iter().flatten().any(|open| *open == identity) {
            let help = "remove this `include`: all files of a grammar see each other's names";
            self.diagnostics.report(*location, format!("`{name}` includes itself"), help);
        } else if self.seen.insert(identity) {
            match self.fetch(&path, *location) {
                Ok(text) => {
                    let file = self.sources.add(SourceFile { path: Some(path), text, included_at: Some(*location) });
                    self.file(file);
                }
                Err(mistake) => self.gap(mistake),
            }
        }
    }

    fn fetch(&mut self, path: &Path, location: Location) -> Result<String, Diagnostic> {
        let mistake = |message: String, help: &str| Diagnostic::new(location, message).help(help);
        if self.open.len() > MAX_INCLUDE_DEPTH {
            let message = format!("includes nest more than {MAX_INCLUDE_DEPTH} deep");
            return Err(mistake(message, "include this file from the first one instead"));
        }
        if self.sources.files().len() >= MAX_FILES {
            return Err(mistake(format!("the grammar has more than {MAX_FILES} files"), "merge some of them"));
        }
        (self.read_file)(path).map_err(|reason| {
            let message = format!("cannot read `{}`: {reason}", path.display());
            mistake(message, "the path is relative to the file that has the `include`")
        })
    }

    fn gap(&mut self, mistake: Diagnostic) {
        self.diagnostics.push(mistake);
        self.document.has_gaps = true;
    }
}

/// One spelling for all paths to a file, as far as can be told without following links.
fn identity(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in std::path::absolute(path).as_deref().unwrap_or(path).components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            _ => plain.push(component),
        }
    }
    plain
}
