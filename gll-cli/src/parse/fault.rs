//! What is wrong with an input, for people and for programs.

use std::io;

use gll::{Error, ErrorKind, RepairEdit, Span};
use serde::Serialize;

use super::content::{Content, Input};
use crate::encoding::Undecodable;
use crate::excerpt::Excerpt;
use crate::message::Message;
use crate::position::Position;

/// It serializes as an entry of `errors` in the JSON format.
#[derive(Serialize)]
pub struct Fault {
    kind: FaultKind,
    message: String,
    #[serde(flatten)]
    position: Option<Position>,
    #[serde(flatten)]
    details: Option<Box<Details>>,
    /// The message for standard error.
    #[serde(skip)]
    pub rendered: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum FaultKind {
    Syntax,
    Ambiguous,
    Limit,
    Encoding,
    Read,
}

/// What only an error of the parser's has. Members that an error lacks are left out, but for `repair`.
#[derive(Serialize)]
struct Details {
    start: usize,
    end: usize,
    expected: Vec<String>,
    repair: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    edits: Vec<Edit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    related: Option<Related>,
}

/// One change to the input, of those that a repair makes.
#[derive(Serialize)]
struct Edit {
    start: usize,
    end: usize,
    inserted: Option<String>,
    text: Option<String>,
}

/// A second place that bears on an error.
#[derive(Serialize)]
struct Related {
    message: String,
    #[serde(flatten)]
    position: Position,
    start: usize,
    end: usize,
}

impl From<&RepairEdit> for Edit {
    fn from(edit: &RepairEdit) -> Self {
        let Span { start, end } = edit.span();
        Self { start, end, inserted: edit.inserted().map(String::from), text: edit.text().map(String::from) }
    }
}

impl Fault {
    pub fn of_error<I: Content + ?Sized>(error: &Error, input: &Input<'_, I>) -> Self {
        let text = input.content.as_text();
        let (kind, help) = match error.kind() {
            ErrorKind::Ambiguous => (FaultKind::Ambiguous, None),
            ErrorKind::Limit => (FaultKind::Limit, Some("`--max-memory` and `--max-steps` set the limits")),
            _ => (FaultKind::Syntax, text.and_then(|text| line_break_help(text, error))),
        };
        let excerpt = |span: Span, line| match text {
            Some(text) => Excerpt::of_text(text, span.range(), line),
            None => Excerpt::of_bytes(input.content.as_ref(), span.range(), line),
        };
        let (span, position) =
            (error.span(), Position { line: input.line.unwrap_or(error.line()), column: error.column() });
        let mut message =
            Message::error(error.message()).at(input.name, position).showing(excerpt(span, position.line), "");

        let mut related = None;
        if let Some((other, label)) = error.related() {
            let position = match text {
                Some(text) => position.moved(text, span.start, other.start),
                None => Position { column: other.start + 1, ..position },
            };
            message = message.showing(excerpt(other, position.line), label);
            related = Some(Related { message: label.into(), position, start: other.start, end: other.end });
        }
        let (expected, repair) = (error.expected().to_vec(), error.repair().map(String::from));
        let edits = error.edits().iter().map(Edit::from).collect();
        Self {
            kind,
            message: error.message().into(),
            position: Some(position),
            details: Some(Box::new(Details { start: span.start, end: span.end, expected, repair, edits, related })),
            rendered: message.note(error.repair()).help(help).render(),
        }
    }

    /// `line` is the number of the one line that was decoded, if it was not all of the source.
    pub fn undecodable(name: &str, line: Option<usize>, cause: &Undecodable) -> Self {
        let (message, mut position) = (cause.to_string(), cause.position());
        position.line = line.unwrap_or(position.line);
        let rendered = cause.message(name, position).render();
        Self { kind: FaultKind::Encoding, message, position: Some(position), details: None, rendered }
    }

    pub fn unreadable(name: &str, error: &io::Error) -> Self {
        let message = format!("cannot read `{name}`: {error}");
        let rendered = Message::error(&message).render();
        Self { kind: FaultKind::Read, message, position: None, details: None, rendered }
    }

    pub fn kind(&self) -> FaultKind {
        self.kind
    }
}

/// Editors and shells add line breaks that the writer of a grammar may not have thought of.
fn line_break_help(text: &str, error: &Error) -> Option<&'static str> {
    let rest = &text[error.span().start..];
    let wants_lf = error.expected().iter().any(|expected| expected == "a line break" || expected.contains("\\n"));
    if !wants_lf && matches!(rest, "\n" | "\r\n") {
        Some(r#"the input ends with a line break: skip it, as in `skip = r"\s+";`, or pass `--lines`"#)
    } else if rest.starts_with('\r') {
        Some(r#"the input's lines end in CRLF or CR: let the grammar take "\r", or pass `--lf`"#)
    } else if rest.is_empty() && wants_lf && !text.ends_with('\n') {
        Some("the input has no final line break, and the grammar asks for one")
    } else {
        None
    }
}
