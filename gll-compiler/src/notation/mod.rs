//! Reads the notation: text to a [`Document`], following includes.
//!
//! The reader never gives up. What it cannot read is reported, and replaced by a part marked as broken.

mod blocks;
mod index;
mod parser;
mod regex;
mod scanner;
mod string;
pub(crate) mod syntax;

use std::path::{Component, Path, PathBuf};

pub use blocks::macro_blocks;
pub use index::{Defined, Definition, Index, Piece};
pub use regex::parse_regex;

use syntax::{Document, Entry, Include};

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

/// The tokens of the Rust code at `code`, each after its place. An operator is one token for each character.
pub(crate) fn rust_tokens(sources: &Sources, code: Location) -> Vec<(Location, &str)> {
    let lexemes = scanner::scan(sources.text(code), code.file, &mut Diagnostics::default());
    let place = |within: Location| Location { start: code.start + within.start, end: code.start + within.end, ..code };
    lexemes.iter().map(|lexeme| place(lexeme.location)).map(|location| (location, sources.text(location))).collect()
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
                Entry::Include(include) => self.include(&include),
                Entry::Gap => self.document.has_gaps = true,
            }
        }
        self.open.pop();
    }

    fn include(&mut self, include: &Include) {
        let Name { text: name, location } = &include.path;
        let path = match self.path(include) {
            Ok(path) => path,
            Err(mistake) => return self.gap(mistake),
        };
        let identity = identity(&path);
        if self.open.iter().flatten().any(|open| *open == identity) {
            let help = "remove this `include`: all files of a grammar see each other's names";
            self.diagnostics.report(*location, format!("`{name}` includes itself"), help);
        } else if self.seen.insert(identity) {
            match self.fetch(&path, include) {
                Ok(text) => {
                    let file = self.sources.add(SourceFile { path: Some(path), text, included_at: Some(*location) });
                    self.file(file);
                }
                Err(mistake) => self.gap(mistake),
            }
        }
    }

    fn path(&mut self, Include { folder, path }: &Include) -> Result<PathBuf, Diagnostic> {
        let Some(variable) = folder else { return Ok(self.sources.folder(path.location).join(&path.text)) };
        let folder = std::env::var_os(&variable.text).filter(|folder| !folder.is_empty()).ok_or_else(|| {
            let help = match &*variable.text {
                "OUT_DIR" => "Cargo sets it only for a package that has a build script",
                _ => "set it to the folder that has the file",
            };
            let message = format!("the environment variable `{}` is not set", variable.text);
            Diagnostic::new(variable.location, message).help(help)
        })?;
        self.sources.add_variable(&variable.text);
        // Rust's `concat!(env!("OUT_DIR"), "/file")` makes a habit of the slash.
        Ok(Path::new(&folder).join(path.text.trim_start_matches('/')))
    }

    fn fetch(&mut self, path: &Path, include: &Include) -> Result<String, Diagnostic> {
        let mistake = |message: String, help: &str| Diagnostic::new(include.path.location, message).help(help);
        if self.open.len() > MAX_INCLUDE_DEPTH {
            let message = format!("includes nest more than {MAX_INCLUDE_DEPTH} deep");
            return Err(mistake(message, "include this file from the first one instead"));
        }
        if self.sources.files().len() >= MAX_FILES {
            return Err(mistake(format!("the grammar has more than {MAX_FILES} files"), "merge some of them"));
        }
        (self.read_file)(path).map_err(|reason| match &include.folder {
            // The value stays out of the message, or an untrusted grammar could read any variable.
            Some(variable) => mistake(
                format!("cannot read `{}` in `${}`: {reason}", include.path.text, variable.text),
                "the path is relative to the folder in that variable",
            ),
            None => mistake(
                format!("cannot read `{}`: {reason}", path.display()),
                "the path is relative to the file that has the `include`",
            ),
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
