//! The answers to requests on one file of a grammar.

use std::collections::{BTreeMap, HashMap};

use gll_compiler::grammar::Name;
use gll_compiler::{Defined, Definition, FileId, Index, Location, Piece};
use lsp_types::{
    CompletionItem, CompletionItemKind, DocumentSymbol, Documentation, Hover, HoverContents, MarkupContent, MarkupKind,
    ReferenceParams, RenameParams, SemanticTokenType as Colour, SemanticTokens, SymbolKind,
    TextDocumentPositionParams as At, TextEdit,
};
use serde_json::{Value, json};

use super::project::{File, Project};
use crate::lsp::colours;
use crate::lsp::files::{Files, Key};
use crate::lsp::places::Places;

const KEYWORDS: &str = "after any block competing enclosed extern fragment include indent input lazy left longest \
    newline none ordered right same skip take text tighter token";

/// The most lines of a definition that a hover shows.
const MOST_LINES: usize = 40;

pub struct Viewpoint<'a> {
    project: &'a Project,
    file: &'a File,
    files: &'a Files,
}

impl<'a> Viewpoint<'a> {
    pub fn new(project: &'a Project, key: &Key, files: &'a Files) -> Option<Self> {
        Some(Self { project, file: project.file(key)?, files })
    }

    /// Of a name, or of the file in an `include`.
    pub fn definition(&self, at: &At) -> Option<lsp_types::Location> {
        let offset = self.file.lines.offset_of(at.position);
        if let Some(&path) = self.file.index.includes.iter().find(|path| path.range().contains(&offset)) {
            let file = self.project.sources.files().iter().position(|file| file.included_at == Some(path))?;
            return Some(self.locate(Location { file: FileId::new(file), start: 0, end: 0 }));
        }
        Some(self.locate(self.defined(&self.name_at(at)?.text)?.name.location))
    }

    pub fn references(&self, params: &ReferenceParams) -> Option<Vec<lsp_types::Location>> {
        let name = self.name_at(&params.text_document_position)?;
        let places = self.places(&name.text, params.context.include_declaration);
        Some(places.into_iter().map(|place| self.locate(place)).collect())
    }

    /// A workspace edit, or why there is none.
    pub fn rename(
        &self,
        RenameParams { text_document_position: at, new_name, .. }: &RenameParams,
    ) -> Result<Value, String> {
        let old = &self.name_at(at).ok_or("there is no rule, token or template here")?.text;
        let trial = Index::of(&format!("{new_name} = ();"), FileId(0));
        if trial.has_mistakes || trial.definitions.first().is_none_or(|it| it.name.text != *new_name) {
            return Err(format!("`{new_name}` is no name: a name is one word, and starts with a capital letter"));
        } else if new_name != old && self.indexes().any(|index| index.binds(new_name)) {
            return Err(format!("the name `{new_name}` is taken"));
        } else if self.indexes().any(|index| index.has_mistakes) {
            return Err("some of the grammar cannot be read, and may use the name; mend that first".into());
        }
        let mut changes = BTreeMap::<_, Vec<_>>::new();
        for lsp_types::Location { uri, range } in self.places(old, true).into_iter().map(|place| self.locate(place)) {
            changes.entry(uri.as_str().to_owned()).or_default().push(TextEdit::new(range, new_name.clone()));
        }
        Ok(json!({ "changes": changes }))
    }

    pub fn hover(&self, at: &At) -> Option<Hover> {
        let name = self.name_at(at)?;
        let range = Some(self.file.lines.range_of(name.location.range()));
        Some(Hover { contents: HoverContents::Markup(self.describe(self.defined(&name.text)?)), range })
    }

    /// All names and keywords, but none in a string or a comment.
    pub fn completion(&self, at: &At) -> Vec<CompletionItem> {
        let offset = self.file.lines.offset_of(at.position);
        let is_text = |&(Location { start, end, .. }, piece): &(Location, Piece)| match piece {
            Piece::Literal | Piece::Regex => (start as usize + 1..end as usize).contains(&offset),
            Piece::Comment => (start as usize + 1..=end as usize).contains(&offset),
            _ => false,
        };
        if self.file.index.pieces.iter().any(is_text) {
            return Vec::new();
        }
        let item = |label: &str, kind| CompletionItem { label: label.into(), kind: Some(kind), ..Default::default() };
        let names = self.definitions().map(|definition| CompletionItem {
            documentation: Some(Documentation::MarkupContent(self.describe(definition))),
            ..item(&definition.name.text, looks(definition.kind).0)
        });
        names.chain(KEYWORDS.split_whitespace().map(|word| item(word, CompletionItemKind::KEYWORD))).collect()
    }

    pub fn outline(&self) -> Vec<DocumentSymbol> {
        #[expect(deprecated, reason = "the type cannot be made without that field")]
        let symbol = |name: &Name, whole: Location, kind, children| DocumentSymbol {
            name: name.text.clone(),
            detail: None,
            kind,
            tags: None,
            deprecated: None,
            range: self.file.lines.range_of(whole.range()),
            selection_range: self.file.lines.range_of(name.location.range()),
            children,
        };
        let definition = |it: &Definition| {
            let labels = it.labels.iter().map(|label| symbol(label, label.location, SymbolKind::ENUM_MEMBER, None));
            symbol(&it.name, it.whole, looks(it.kind).1, Some(labels.collect()))
        };
        self.file.index.definitions.iter().map(definition).collect()
    }

    pub fn colours(&self) -> SemanticTokens {
        let kinds: HashMap<_, _> = self.definitions().map(|it| (&*it.name.text, it.kind)).collect();
        let pieces = self.file.index.pieces.iter().filter_map(|&(location, piece)| {
            let colour = match piece {
                Piece::Name => looks(*kinds.get(self.project.sources.text(location))?).2,
                Piece::Parameter => Colour::TYPE_PARAMETER,
                Piece::Field => Colour::PROPERTY,
                Piece::Label => Colour::ENUM_MEMBER,
                Piece::Keyword => Colour::KEYWORD,
                Piece::Literal => Colour::STRING,
                Piece::Regex => Colour::REGEXP,
                Piece::Number => Colour::NUMBER,
                Piece::Comment => Colour::COMMENT,
            };
            Some((location.range().into(), colour))
        });
        colours::encode(&self.file.lines, pieces)
    }

    fn indexes(&self) -> impl Iterator<Item = &'a Index> + use<'a> {
        self.project.files.iter().map(|file| &file.index)
    }

    fn definitions(&self) -> impl Iterator<Item = &'a Definition> + use<'a> {
        self.indexes().flat_map(|index| &index.definitions)
    }

    fn defined(&self, name: &str) -> Option<&'a Definition> {
        self.definitions().find(|definition| definition.name.text == name)
    }

    /// The name that the cursor is in, or just after.
    fn name_at(&self, at: &At) -> Option<&'a Name> {
        let (index, offset) = (&self.file.index, self.file.lines.offset_of(at.position) as u32);
        let mut names = index.definitions.iter().map(|definition| &definition.name).chain(&index.uses);
        names.find(|name| (name.location.start..=name.location.end).contains(&offset))
    }

    fn places(&self, name: &str, with_definitions: bool) -> Vec<Location> {
        let defined = self.definitions().map(|definition| &definition.name).filter(|_| with_definitions);
        let names = defined.chain(self.indexes().flat_map(|index| &index.uses));
        let mut places: Vec<_> = names.filter(|it| it.text == name).map(|it| it.location).collect();
        places.sort();
        places.dedup();
        places
    }

    fn locate(&self, location: Location) -> lsp_types::Location {
        let file = &self.project.files[location.file.index()];
        lsp_types::Location::new(self.files.uri(&file.key), file.lines.range_of(location.range()))
    }

    /// Its doc comments, and its text as an indented block, in which nothing is markup.
    fn describe(&self, definition: &Definition) -> MarkupContent {
        let mut lines = self.project.sources.text(definition.whole).split(['\n', '\r']).filter(|it| !it.is_empty());
        let mut code: Vec<_> = lines.by_ref().take(MOST_LINES).collect();
        code.extend(lines.next().map(|_| "…"));
        let docs = definition.docs.iter().map(|line| line.trim()).collect::<Vec<_>>().join("\n");
        MarkupContent { kind: MarkupKind::Markdown, value: format!("    {}\n\n{docs}", code.join("\n    ")) }
    }
}

/// How an editor is to show each kind of name.
fn looks(kind: Defined) -> (CompletionItemKind, SymbolKind, Colour) {
    match kind {
        Defined::Rule => (CompletionItemKind::STRUCT, SymbolKind::STRUCT, Colour::TYPE),
        Defined::Template => (CompletionItemKind::FUNCTION, SymbolKind::FUNCTION, Colour::MACRO),
        Defined::Token => (CompletionItemKind::CONSTANT, SymbolKind::CONSTANT, Colour::VARIABLE),
    }
}
