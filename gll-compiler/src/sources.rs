//! The text of a grammar and of the files that it includes.

use std::path::{Path, PathBuf};

use crate::diagnostic::{FileId, Location};

/// A grammar's files. Loading adds those that it includes.
#[derive(Clone, Debug)]
pub struct Sources {
    files: Vec<SourceFile>,
    /// For the includes in a macro's input, whose tokens can come from several files.
    folders: Vec<(Location, PathBuf)>,
    variables: Vec<String>,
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
        Self { files: vec![SourceFile { path, text, included_at: None }], folders: Vec::new(), variables: Vec::new() }
    }

    /// Makes the `include` whose path is written at `location` relative to `folder`.
    pub fn set_folder(&mut self, location: Location, folder: PathBuf) {
        self.folders.push((location, folder));
    }

    /// All that [`set_folder`](Self::set_folder) was told.
    pub fn folders(&self) -> &[(Location, PathBuf)] {
        &self.folders
    }

    /// What the path that is written at `location` is relative to.
    pub(crate) fn folder(&self, location: Location) -> &Path {
        let set = self.folders.iter().find(|(path, _)| *path == location).map(|(_, folder)| folder.as_path());
        set.or_else(|| self.file(location.file).path.as_deref()?.parent()).unwrap_or(Path::new(""))
    }

    /// The environment variables that includes took their folders from.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    pub(crate) fn add_variable(&mut self, name: &str) {
        self.variables.push(name.to_owned());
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
