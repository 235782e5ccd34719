//! The language of the grammar that `--grammar` names, and the open texts in it.

mod text;

use std::collections::BTreeMap;
use std::mem;
use std::path::Path;

use gll::dynamic::{Loader, Untyped};
use gll::syntax::Document;
use gll::{Limits, Parser};
use lsp_types::Diagnostic;

use super::files::{Files, Key};
use super::grammar::Project;
use text::Text;

/// What one parse may take: a few seconds, which is enough for tens of megabytes of an ordinary language.
const LIMITS: (u64, usize) = (1 << 26, 1 << 30);

pub struct Language {
    grammar: Key,
    start: Option<String>,
    /// That of the last grammar that had no mistake, with the texts of its files.
    parser: Option<(Parser<Untyped>, Vec<String>)>,
    /// Whether the grammar may have changed since it was last loaded.
    is_in_doubt: bool,
    /// Why it could not be used then, and whether the user has been told.
    complaint: Option<(String, bool)>,
    documents: BTreeMap<Key, Document<Untyped>>,
}

impl Language {
    pub fn new(grammar: &Path, start: Option<String>) -> Self {
        let grammar = Key::of_path(grammar);
        Self { grammar, start, parser: None, is_in_doubt: true, complaint: None, documents: BTreeMap::new() }
    }

    /// Has the grammar read again before its next use.
    pub fn doubt(&mut self) {
        self.is_in_doubt = true;
    }

    pub fn close(&mut self, key: &Key) {
        self.documents.remove(key);
    }

    /// Why the grammar cannot be used, once for each time that it breaks.
    pub fn take_complaint(&mut self) -> Option<String> {
        let (complaint, is_told) = self.complaint.as_mut()?;
        (!mem::replace(is_told, true)).then(|| complaint.clone())
    }

    /// The open text `key`, parsed up to date.
    pub fn text<'a>(&'a mut self, key: &Key, files: &'a mut Files) -> Option<Text<'a>> {
        self.reload(files);
        let (open, (parser, _)) = (files.open.get(key)?, self.parser.as_mut()?);
        let document = self.documents.entry(key.clone()).or_insert_with(|| Document::new(parser.clone(), &*open.text));
        bring_up_to_date(document, &open.text);
        Some(Text { uri: &open.uri, tree: document.tree(), parser })
    }

    pub fn diagnostics(&mut self, files: &mut Files) -> BTreeMap<Key, Vec<Diagnostic>> {
        self.reload(files);
        let open: Vec<_> = files.open.iter().filter(|(_, open)| !open.is_grammar).map(|(key, _)| key.clone()).collect();
        open.into_iter().filter_map(|key| Some((key.clone(), self.text(&key, files)?.diagnostics()))).collect()
    }

    fn reload(&mut self, files: &mut Files) {
        if !mem::take(&mut self.is_in_doubt) {
            return;
        }
        let project = Project::load(&self.grammar, files);
        let texts: Vec<_> = project.sources.files().iter().map(|file| file.text.clone()).collect();
        if project.grammar.is_ok() && self.parser.as_ref().is_some_and(|(_, known)| *known == texts) {
            self.complaint = None;
            return;
        }
        match self.parser_of(&project) {
            Ok(parser) => {
                (self.parser, self.complaint, self.documents) = (Some((parser, texts)), None, BTreeMap::new())
            }
            Err(reason) => {
                let meanwhile = if self.parser.is_some() { "; its last sound version stays in use" } else { "" };
                self.complaint.get_or_insert((format!("{reason}{meanwhile}"), false));
            }
        }
    }

    fn parser_of(&self, Project { grammar, sources, .. }: &Project) -> Result<Parser<Untyped>, String> {
        let first = |mistakes: &[gll_compiler::Diagnostic]| {
            let (location, message) = (mistakes[0].location, &mistakes[0].message);
            let (line, column) = sources.line_column(location);
            let path = sources.file(location.file).path.as_deref().unwrap_or(self.grammar.path());
            format!("{}:{line}:{column}: {message}", path.display())
        };
        let grammar = Loader::new().load_checked(grammar.as_ref().map_err(|it| first(it))?).map_err(|it| first(&it))?;
        let start = self.start.as_deref().or_else(|| grammar.rules().next()).ok_or("the grammar has no rules")?;
        let parser = grammar.rule(start).map_err(|error| error.to_string())?;
        Ok(parser.with_limits(Limits::new().steps(LIMITS.0).memory(LIMITS.1)))
    }
}

/// Makes one edit of all that lies between what the two texts start and end with.
fn bring_up_to_date(document: &mut Document<Untyped>, new: &str) {
    let old = document.tree().text();
    if old == new {
        return;
    }
    let start = shared_length(old.chars(), new.chars());
    let end = shared_length(old[start..].chars().rev(), new[start..].chars().rev());
    let range = start..old.len() - end;
    document.edit(range, &new[start..new.len() - end]).expect("the range is of whole characters");
}

fn shared_length(ours: impl Iterator<Item = char>, theirs: impl Iterator<Item = char>) -> usize {
    ours.zip(theirs).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
}
