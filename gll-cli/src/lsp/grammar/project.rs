//! One grammar, with the files that it includes.

use std::cell::OnceCell;

use gll::syntax::LineIndex;
use gll_compiler::bounds::MAX_FILE_BYTES;
use gll_compiler::{FileId, Grammar, Index, Location, Sources};
use lsp_types::{Diagnostic, DiagnosticSeverity, NumberOrString};

use crate::check;
use crate::lsp::files::{Files, Key};
use crate::lsp::places::Places;

/// Past this many in a grammar, more would only bury the first.
const MOST_DIAGNOSTICS: usize = 1000;

pub struct Project {
    pub sources: Sources,
    /// By `FileId`.
    pub files: Vec<File>,
    /// The grammar, or the mistakes that the front end has found.
    pub grammar: Result<Grammar, Vec<gll_compiler::Diagnostic>>,
    diagnostics: OnceCell<Vec<(FileId, Diagnostic)>>,
}

pub struct File {
    pub key: Key,
    pub lines: LineIndex,
    pub index: Index,
}

impl Project {
    pub fn load(root: &Key, files: &mut Files) -> Self {
        let text = files.read(root.path());
        let unreadable = text.as_ref().err().map(|reason| format!("cannot read the grammar: {reason}"));
        let mut sources = Sources::new(text.unwrap_or_default(), Some(root.path().into()));
        let grammar = match unreadable {
            Some(message) => Err(vec![gll_compiler::Diagnostic::new(Location::default(), message)]),
            None => gll_compiler::load(&mut sources, &mut |path| files.read(path)).map_err(|it| it.diagnostics),
        };
        let files = sources.files().iter().enumerate().map(|(id, file)| File {
            key: file.path.as_deref().map_or_else(|| root.clone(), Key::of_path),
            lines: LineIndex::new(&file.text),
            index: Index::of(if file.text.len() > MAX_FILE_BYTES { "" } else { &file.text }, FileId::new(id)),
        });
        Self { files: files.collect(), sources, grammar, diagnostics: OnceCell::new() }
    }

    pub fn file(&self, key: &Key) -> Option<&File> {
        self.files.iter().find(|file| file.key == *key)
    }

    /// What `gll check` would say of each file.
    pub fn diagnostics(&self) -> Vec<(Key, Vec<Diagnostic>)> {
        let mut by_file: Vec<_> = self.files.iter().map(|file| (file.key.clone(), Vec::new())).collect();
        let all = self.diagnostics.get_or_init(|| self.check());
        all.iter().for_each(|(file, diagnostic)| by_file[file.index()].1.push(diagnostic.clone()));
        by_file
    }

    fn check(&self) -> Vec<(FileId, Diagnostic)> {
        let convert = |gll_compiler::Diagnostic { location, message, help }, severity, code: Option<&str>| {
            let diagnostic = Diagnostic {
                range: self.files[location.file.index()].lines.range_of(location.range()),
                severity: Some(severity),
                code: code.map(|code| NumberOrString::String(code.into())),
                source: Some("gll".into()),
                message: if let Some(help) = help { format!("{message}\nhelp: {help}") } else { message },
                ..Diagnostic::default()
            };
            (location.file, diagnostic)
        };
        match self.grammar.as_ref().map_err(Vec::clone).and_then(|grammar| check::warnings(grammar, &self.sources)) {
            Ok(warnings) => (warnings.into_iter().take(MOST_DIAGNOSTICS))
                .map(|it| convert(it.diagnostic, DiagnosticSeverity::WARNING, Some(it.lint.name())))
                .collect(),
            Err(mistakes) => mistakes
                .into_iter()
                .take(MOST_DIAGNOSTICS)
                .map(|it| convert(it, DiagnosticSeverity::ERROR, None))
                .collect(),
        }
    }
}
