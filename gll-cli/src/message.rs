//! Errors and warnings, shown as rustc shows them.

use annotate_snippets::{AnnotationKind, Group, Origin, Renderer, Snippet};
use anstream::adapter::strip_str;

use crate::escape::visible;
use crate::excerpt::{COLUMNS, Excerpt};
use crate::position::Position;

#[derive(Clone, Copy)]
pub enum Level {
    Error,
    Warning,
    Note,
}

/// Every text in it is safe to print.
pub struct Message {
    level: Level,
    title: String,
    place: Option<(String, Position)>,
    /// Each with its label. The first is what the message is about.
    excerpts: Vec<(Excerpt, String)>,
    footers: Vec<(annotate_snippets::Level<'static>, String)>,
}

impl Message {
    pub fn new(level: Level, title: impl AsRef<str>) -> Self {
        Self { level, title: visible(title.as_ref()), place: None, excerpts: Vec::new(), footers: Vec::new() }
    }

    pub fn error(title: impl AsRef<str>) -> Self {
        Self::new(Level::Error, title)
    }

    pub fn at(self, file: &str, position: Position) -> Self {
        Self { place: Some((visible(file), position)), ..self }
    }

    pub fn showing(mut self, excerpt: Excerpt, label: &str) -> Self {
        self.excerpts.push((excerpt, visible(label)));
        self
    }

    pub fn help(self, help: Option<impl AsRef<str>>) -> Self {
        self.footer(annotate_snippets::Level::HELP, help)
    }

    pub fn note(self, note: Option<impl AsRef<str>>) -> Self {
        self.footer(annotate_snippets::Level::NOTE, note)
    }

    fn footer(mut self, level: annotate_snippets::Level<'static>, text: Option<impl AsRef<str>>) -> Self {
        self.footers.extend(text.map(|text| (level, visible(text.as_ref()))));
        self
    }

    /// The message in colour, with a blank line after it if it has a place.
    pub fn render(&self) -> String {
        let level = match self.level {
            Level::Error => annotate_snippets::Level::ERROR,
            Level::Warning => annotate_snippets::Level::WARNING,
            Level::Note => annotate_snippets::Level::NOTE,
        };
        let origin = self.place.iter().map(|(file, at)| Origin::path(file).line(at.line).char_column(at.column));
        let mut kind = AnnotationKind::Primary;
        let lines = self.excerpts.chunk_by(|(a, _), (b, _)| (a.line, &a.text) == (b.line, &b.text));
        let snippets = lines.map(|marks| {
            let annotations = marks.iter().map(|(excerpt, label)| {
                let annotation = std::mem::replace(&mut kind, AnnotationKind::Context).span(excerpt.span.clone());
                annotation.label((!label.is_empty()).then_some(&**label))
            });
            Snippet::source(&marks[0].0.text).line_start(marks[0].0.line).annotations(annotations)
        });
        let group = Group::with_title(level.primary_title(&self.title))
            .elements(origin)
            .elements(snippets)
            .elements(self.footers.iter().map(|(level, text)| level.clone().message(text)));
        let text = Renderer::styled().term_width(*COLUMNS).render(&[group]);
        // The snippets have no path, or the renderer would count the column in the excerpt. It then leaves an empty one.
        let lines = text.lines().filter(|line| strip_str(line).to_string().trim() != ":::");
        lines.chain(self.place.as_ref().map(|_| "")).flat_map(|line| [line, "\n"]).collect()
    }
}

/// A number of things, as in `1 rule` and `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
