//! The text of a grammar and of the files that it includes.

use std::path::PathBuf;

use crate::diagnostic::{FileId, Location};

/// A grammar's files. Loading adds those that it includes.
#[derive(Clone, Debug)]
pub struct Sources {
    files: Vec<SourceFile>,
}

/// One file of a grammar.
#[derive(Clone, Debug)]
pub struct SourceFile {
    /// Where it was read from. Its includes are relative to this, or else to the current directory.
    pub path: Option<PathBuf>,
    /// All of its text.
    pub text: String,
    /// The path in the `include` that brought it in.
    pub included_at: Option<Location>,
}

impl Sources {
    /// Makes `text` file 0.
    pub fn new(text: String, path: Option<PathBuf>) -> Self {
        Self { files: vec![SourceFile { path, text, included_at: None }] }
    }

    /// The text at `location`.
    pub fn text(&self, location: Location) -> &str {
        &self.file(location.file).text[location.range()]
    }

    /// One file.
    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.index()]
    }

    /// All files, by `FileId`.
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// Where `location` starts. Both count from 1, and columns are characters.
    pub fn line_column(&self, location: Location) -> (usize, usize) {
        let before = &self.file(location.file).text[..location.start as usize];
        let before = before.strip_prefix('\u{feff}').unwrap_or(before);
        let line_start = before.rfind(['\n', '\r']).map_or(0, |line_end| line_end + 1);
        let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        (line_ends + 1, before[line_start..].chars().count() + 1)
    }

    pub(crate) fn add(&mut self, file: SourceFile) -> FileId {
        self.files.push(file);
        FileId::new(self.files.len() - 1)
    }
}
