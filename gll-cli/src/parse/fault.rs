//! What is wrong with an input, for people and for programs.

use std::io;

use gll::{Error, ErrorKind, Span};

use super::content::Content;
use super::jobs::Input;
use crate::encoding::Undecodable;
use crate::escape::json;
use crate::message::{Excerpt, Message, line_breaks};

pub struct Fault {
    pub kind: FaultKind,
    /// The message for standard error.
    pub rendered: String,
    /// An entry of `errors` in the JSON format.
    pub json: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    Syntax,
    Ambiguous,
    Limit,
    Encoding,
    Read,
}

impl Fault {
    pub fn of_error<I: Content + ?Sized>(error: &Error, input: &Input<'_, I>) -> Self {
        let kind = match error.kind() {
            ErrorKind::Ambiguous => FaultKind::Ambiguous,
            ErrorKind::Limit => FaultKind::Limit,
            _ => FaultKind::Syntax,
        };
        let (span, line, column) = (error.span(), input.line.unwrap_or(error.line()), error.column());
        let excerpt = |other: Span| match input.content.as_text() {
            Some(text) if other.start < span.start => {
                let lines_back = line_breaks(&text[other.start..span.start]);
                Excerpt::of_text(text, other.range(), line.saturating_sub(lines_back))
            }
            Some(text) => Excerpt::of_text(text, other.range(), line + line_breaks(&text[span.start..other.start])),
            None => Excerpt::of_bytes(input.content.as_ref(), other.range(), line),
        };
        let mut message = Message::error(error.message()).at(input.name, line, column).showing(excerpt(span), "");
        if let Some((span, label)) = error.related() {
            message = message.showing(excerpt(span), label);
        }
        let help = match kind {
            FaultKind::Syntax => input.content.as_text().and_then(|text| line_break_help(text, error)),
            FaultKind::Limit => Some("`--max-memory` and `--max-steps` set the limits"),
            _ => None,
        };
        let expected: Vec<_> = error.expected().iter().map(|it| json(it)).collect();
        let details = format!(
            r#","line":{line},"column":{column},"start":{},"end":{},"expected":[{}],"repair":{}"#,
            span.start,
            span.end,
            expected.join(","),
            error.repair().map_or("null".into(), json),
        );
        Self::new(kind, error.message(), &message.note(error.repair()).help(help), &details)
    }

    /// `line` is the number of the one line that was decoded, if it was not all of the source.
    pub fn undecodable(name: &str, line: Option<usize>, cause: &Undecodable) -> Self {
        let (text, place) = (cause.to_string(), cause.place());
        let (line, column) = (line.unwrap_or(place.0), place.1);
        let message = Message::error(&text).at(name, line, column).help(Some(cause.help()));
        Self::new(FaultKind::Encoding, &text, &message, &format!(r#","line":{line},"column":{column}"#))
    }

    pub fn unreadable(name: &str, error: &io::Error) -> Self {
        let text = format!("cannot read `{name}`: {error}");
        Self::new(FaultKind::Read, &text, &Message::error(&text), "")
    }

    fn new(kind: FaultKind, text: &str, message: &Message, details: &str) -> Self {
        let name = format!("{kind:?}").to_lowercase();
        Self {
            kind,
            rendered: message.render(),
            json: format!(r#"{{"kind":"{name}","message":{}{details}}}"#, json(text)),
        }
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
