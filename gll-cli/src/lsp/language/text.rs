//! The answers to requests on one text.

use gll::dynamic::Untyped;
use gll::forest::TokenKind;
use gll::syntax::{Element, Leaf, LeafKind, SyntaxTree};
use gll::{Error, ErrorKind, Parser, RepairEdit, Span};
use lsp_types::{
    CodeActionKind, CodeActionParams, CompletionItem, CompletionItemKind, CompletionTextEdit, Diagnostic,
    DiagnosticRelatedInformation, DiagnosticSeverity, FoldingRange, FoldingRangeKind, Location, Position, Range,
    SelectionRange, SelectionRangeParams, SemanticTokenType as Colour, SemanticTokens, TextDocumentPositionParams,
    TextEdit, Uri,
};
use serde_json::{Value, json};

use crate::lsp::colours;
use crate::lsp::places::Places;

/// The most ranges around one position. They nest in JSON, which readers limit.
const MOST_SELECTIONS: usize = 64;

pub struct Text<'a> {
    pub uri: &'a Uri,
    pub tree: &'a SyntaxTree,
    pub parser: &'a mut Parser<Untyped>,
}

impl Text<'_> {
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.tree.errors().iter().map(|error| self.diagnostic(error)).collect()
    }

    /// The repairs of the errors that lie on the range's lines, or whose edits do. A cursor cannot get to every place.
    pub fn quick_fixes(&self, params: &CodeActionParams) -> Vec<Value> {
        let Range { start, end } = params.range;
        let asked =
            self.tree.lines().span_of(Range::new(Position::new(start.line, 0), Position::new(end.line, u32::MAX)));
        let is_asked = |error: &&Error| {
            let mut spans = error.edits().iter().map(RepairEdit::span).chain([self.place_of(error)]);
            !error.edits().is_empty() && spans.any(|span| span.start <= asked.end && asked.start <= span.end)
        };
        let fix = |error: &Error| {
            let touching = error.edits().chunk_by(|a, b| a.span().end == b.span().start);
            let edits: Vec<_> = touching.map(|edits| self.text_edit(edits)).collect();
            json!({
                "title": format!("Repair: {}", error.repair().unwrap_or_default()),
                "kind": CodeActionKind::QUICKFIX,
                "diagnostics": [self.diagnostic(error)],
                "edit": { "changes": { self.uri.as_str(): edits } },
            })
        };
        self.tree.errors().iter().filter(is_asked).map(fix).collect()
    }

    /// The keywords that may come, or that the word before the cursor is the start of.
    pub fn completion(&mut self, at: &TextDocumentPositionParams) -> Vec<CompletionItem> {
        let (text, lines) = (self.tree.text(), self.tree.lines());
        let offset = lines.offset_of(at.position);
        let Ok(completion) = self.parser.complete(text, offset) else { return Vec::new() };
        let apart = completion.candidates().iter().filter(|it| !text[..it.start()].ends_with(is_in_word));
        let items = apart.filter_map(|candidate| {
            let keyword = candidate.text().filter(|text| is_keyword(text))?;
            let edit = TextEdit::new(lines.range_of(candidate.start()..offset), keyword.into());
            Some(CompletionItem {
                label: keyword.into(),
                kind: Some(CompletionItemKind::KEYWORD),
                detail: candidate.rules().next().map(String::from),
                text_edit: Some(CompletionTextEdit::Edit(edit)),
                ..CompletionItem::default()
            })
        });
        items.collect()
    }

    /// For each line, the outermost node or the comment that starts there and ends on a later one.
    pub fn folds(&self) -> Vec<FoldingRange> {
        let lines = self.tree.lines();
        let mut folds: Vec<FoldingRange> = Vec::new();
        for element in self.tree.root().descendants_with_tokens().skip(1) {
            let kind = match element {
                Element::Node(_) => None,
                Element::Leaf(leaf) if leaf.kind() == LeafKind::Comment => Some(FoldingRangeKind::Comment),
                Element::Leaf(_) => continue,
            };
            let start = element.span().start;
            let start_line = lines.position_of(start).line;
            if folds.last().is_none_or(|last| last.start_line < start_line) {
                let end_line = lines.position_of(start + element.text().trim_end().len()).line;
                let fold = FoldingRange { start_line, end_line, kind, ..FoldingRange::default() };
                folds.extend((start_line < end_line).then_some(fold));
            }
        }
        folds
    }

    pub fn selections(&self, params: &SelectionRangeParams) -> Vec<SelectionRange> {
        let lines = self.tree.lines();
        let around = |&position| {
            let offset = lines.offset_of(position);
            let inner = self.tree.covering_element(offset..offset);
            let mut spans: Vec<_> = [inner.span()].into_iter().chain(inner.ancestors().map(|it| it.span())).collect();
            spans.dedup();
            let outermost_first = spans.into_iter().take(MOST_SELECTIONS).rev();
            outermost_first.fold(None, |parent: Option<_>, span| {
                Some(SelectionRange { range: lines.range_of(span), parent: parent.map(Box::new) })
            })
        };
        params.positions.iter().filter_map(around).collect()
    }

    pub fn colours(&self) -> SemanticTokens {
        let pieces = self.tree.root().tokens().filter_map(|leaf| Some((leaf.span(), colour(leaf)?)));
        colours::encode(self.tree.lines(), pieces)
    }

    /// An editor shows no line after the last line break, so what is missing at the end is marked after the last text.
    fn place_of(&self, error: &Error) -> Span {
        let (span, text) = (error.span(), self.tree.text());
        let end = text.trim_end().len();
        if span.is_empty() && span.start == text.len() { Span { start: end, end } } else { span }
    }

    fn diagnostic(&self, error: &Error) -> Diagnostic {
        let lines = self.tree.lines();
        let related = error.related().map(|(span, message)| DiagnosticRelatedInformation {
            location: Location::new(self.uri.clone(), lines.range_of(span)),
            message: message.into(),
        });
        let is_ambiguity = error.kind() == ErrorKind::Ambiguous;
        Diagnostic {
            range: lines.range_of(self.place_of(error)),
            severity: Some(if is_ambiguity { DiagnosticSeverity::WARNING } else { DiagnosticSeverity::ERROR }),
            source: Some("gll".into()),
            message: error.message().into(),
            related_information: related.map(|related| vec![related]),
            ..Diagnostic::default()
        }
    }

    /// One edit for `edits`, each of which starts where the last ends. Words are kept apart. A token with no one
    /// spelling gets a placeholder, such as `<a number>`, which counts as a word.
    fn text_edit(&self, edits: &[RepairEdit]) -> TextEdit {
        let (text, span) = (self.tree.text(), edits[0].span().start..edits[edits.len() - 1].span().end);
        let (mut new, mut follows_word) = (String::new(), text[..span.start].ends_with(is_in_word));
        let gap = |is_needed| if is_needed { " " } else { "" };
        for edit in edits.iter().filter(|edit| edit.inserted().is_some()) {
            new += gap(follows_word && edit.text().is_none_or(|token| token.starts_with(is_in_word)));
            new += &edit.text().map_or_else(|| format!("<{}>", edit.inserted().unwrap_or_default()), String::from);
            follows_word = edit.text().is_none_or(|token| token.ends_with(is_in_word));
        }
        new += gap(follows_word && text[span.end..].starts_with(is_in_word));
        TextEdit::new(self.tree.lines().range_of(span), new)
    }
}

/// A grammar does not say what its tokens mean, so this goes by how they look.
fn colour(leaf: Leaf<'_>) -> Option<Colour> {
    let text = leaf.text();
    match leaf.kind() {
        LeafKind::Comment => Some(Colour::COMMENT),
        LeafKind::Token(TokenKind::Literal) if is_keyword(text) => Some(Colour::KEYWORD),
        LeafKind::Token(TokenKind::Literal) => {
            text.contains(|c| "+-*/%<>=!&|^~?".contains(c)).then_some(Colour::OPERATOR)
        }
        LeafKind::Token(_) if text.trim_start_matches(char::is_alphabetic).starts_with(['"', '\'', '`']) => {
            Some(Colour::STRING)
        }
        LeafKind::Token(_) if text.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit()) => {
            Some(Colour::NUMBER)
        }
        LeafKind::Token(_) => text.starts_with(is_in_word).then_some(Colour::VARIABLE),
        _ => None,
    }
}

fn is_keyword(literal: &str) -> bool {
    literal.contains(char::is_alphabetic)
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
