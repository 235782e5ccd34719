//! The texts that the editor has open, in front of those on disk.

use std::collections::BTreeMap;
use std::fs;
use std::path::{self, Path, PathBuf};
use std::time::SystemTime;

use gll::syntax::LineIndex;
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::places::Places;
use crate::grammar_file;

/// What a path's URI has to escape.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// The one name of a file, or the URI of a text that is in none.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(PathBuf);

pub struct Open {
    pub uri: Uri,
    pub text: String,
    pub version: i32,
    pub is_grammar: bool,
}

/// When a file was changed, and its length, if it is there.
type Stamp = Option<(SystemTime, u64)>;

#[derive(Default)]
pub struct Files {
    pub open: BTreeMap<Key, Open>,
    /// The files that have been asked for from disk.
    watched: BTreeMap<Key, Stamp>,
}

impl Key {
    pub fn of_path(path: &Path) -> Self {
        Self(fs::canonicalize(path).or_else(|_| path::absolute(path)).unwrap_or_else(|_| path.into()))
    }

    pub fn of_uri(uri: &Uri) -> Self {
        if !uri.as_str().starts_with("file:") {
            return Self::of_path(Path::new(uri.as_str()));
        }
        let path = percent_decode_str(uri.path().as_str()).decode_utf8_lossy();
        Self::of_path(Path::new(if cfg!(windows) { path.trim_start_matches('/') } else { &path }))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn names_grammar(path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension == "gll")
    }

    fn stamp(&self) -> Stamp {
        let metadata = fs::metadata(&self.0).ok()?;
        Some((metadata.modified().ok()?, metadata.len()))
    }
}

impl Files {
    /// Tells whether it is a grammar.
    pub fn add(&mut self, TextDocumentItem { uri, language_id, version, text }: TextDocumentItem) -> bool {
        let key = Key::of_uri(&uri);
        let is_grammar = Key::names_grammar(key.path()) || language_id == "gll";
        self.open.insert(key, Open { uri, text, version, is_grammar });
        is_grammar
    }

    /// The text of a grammar.
    pub fn read(&mut self, path: &Path) -> Result<String, String> {
        let key = Key::of_path(path);
        if let Some(open) = self.open.get(&key) {
            return Ok(open.text.clone());
        }
        self.watched.entry(key).or_insert_with_key(Key::stamp);
        // Reading a pipe or a terminal could take for ever.
        if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return Err("it is not a regular file".into());
        }
        grammar_file::include(path, None)
    }

    /// Whether any file that was read from disk has changed. If so, all are watched anew once they are read again.
    pub fn has_changed_on_disk(&mut self) -> bool {
        let has_changed = self.watched.iter().any(|(key, stamp)| key.stamp() != *stamp);
        self.watched.retain(|_, _| !has_changed);
        has_changed
    }

    /// The editor's own name for a file, if it has it open.
    pub fn uri(&self, key: &Key) -> Uri {
        self.open.get(key).map(|open| open.uri.clone()).unwrap_or_else(|| {
            let path = key.0.to_string_lossy();
            let path = if cfg!(windows) { path.trim_start_matches(r"\\?\").replace('\\', "/") } else { path.into() };
            let uri = format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED));
            uri.parse().expect("an escaped path is a URI")
        })
    }
}

impl Open {
    pub fn change(&mut self, TextDocumentContentChangeEvent { range, text, .. }: TextDocumentContentChangeEvent) {
        match range {
            Some(range) => self.text.replace_range(LineIndex::new(&self.text).span_of(range).range(), &text),
            None => self.text = text,
        }
    }
}
