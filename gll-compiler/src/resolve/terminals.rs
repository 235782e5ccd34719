//! Literals and regexes, in rules and in tokens alike.

use gll_runtime::context::Depth;
use gll_runtime::names::TokenKind;

use crate::diagnostic::{Diagnostics, Location, Reported};
use crate::grammar::{Case, InputKind, Name, Pattern, Token};
use crate::notation::syntax::{Matcher, Terminal};
use crate::spelling;

impl Terminal {
    /// Checks that it can match `input`.
    pub(super) fn check(&self, input: &InputKind, diagnostics: &mut Diagnostics) -> Result<(), Reported> {
        let (what, form) = match self.matcher {
            Matcher::Literal { .. } => ("literal", "\"…\""),
            Matcher::Regex { .. } => ("regex", "r\"…\""),
        };
        let (message, help) = match (input, self.of_bytes) {
            (InputKind::Text, false) | (InputKind::Bytes, true) => return Ok(()),
            (InputKind::Text, true) => (
                format!("this {what} matches bytes, and the input is text"),
                format!("write `{form}`, or add `input [u8];` to the grammar"),
            ),
            (InputKind::Bytes, false) => {
                (format!("this {what} matches text, and the input is bytes"), format!("write `b{form}`"))
            }
            (InputKind::Tokens(_), _) => (
                format!("a {what} cannot match another lexer's tokens"),
                "define a token such as `token Plus = Tok::Plus;`, and write its name here".to_owned(),
            ),
        };
        Err(diagnostics.report(self.location, message, help))
    }

    pub(super) fn pattern(&self) -> Pattern {
        match &self.matcher {
            Matcher::Literal { bytes, case } => Pattern::Literal { bytes: bytes.clone(), case: *case },
            Matcher::Regex { regex, .. } => Pattern::Regex(regex.clone()),
        }
    }

    /// The token that it is, when written in a rule.
    pub(super) fn token(&self) -> Token {
        let (kind, text) = match &self.matcher {
            Matcher::Literal { bytes, .. } if self.of_bytes => (TokenKind::Literal, name_bytes(bytes)),
            Matcher::Literal { bytes, .. } => (TokenKind::Literal, String::from_utf8_lossy(bytes).into_owned()),
            Matcher::Regex { source, .. } => (TokenKind::Regex, source.clone()),
        };
        unnamed_token(Name { text, location: self.location }, kind, self.pattern())
    }
}

/// A token with no attributes.
pub fn unnamed_token(name: Name, kind: TokenKind, pattern: Pattern) -> Token {
    Token { definition: name.location, name, kind, description: None, pattern, word: None, spanned: false }
}

/// The name of the regex that takes the place of a broken symbol. No valid regex is spelled so.
pub const STAND_IN: &str = "?";

impl Token {
    /// Whether it takes the place of a broken symbol in a salvaged grammar.
    pub fn is_stand_in(&self) -> bool {
        self.kind == TokenKind::Regex && self.name.text == STAND_IN
    }
}

/// What a broken token or symbol matches.
pub fn stand_in() -> Pattern {
    Pattern::Literal { bytes: b"?".to_vec(), case: Case::Exact }
}

fn name_bytes(bytes: &[u8]) -> String {
    let name = |&byte: &u8| match byte {
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\x{byte:02X}"),
    };
    bytes.iter().map(name).collect()
}

/// The token for a break before a line of this depth.
pub fn line_token(depth: Depth, location: Location) -> Token {
    let name = Name { text: spelling::line(depth).to_owned(), location };
    let description = if depth == Depth::Deeper { "an indented line" } else { "a new line" };
    Token { description: Some(description.to_owned()), ..unnamed_token(name, TokenKind::Named, Pattern::Line(depth)) }
}

/// The token of a `same`, a `take` or an `after` in a rule, given the names of the grammar's fields.
pub fn context_token(pattern: Pattern, fields: &[String], location: Location) -> Token {
    let (text, description) = match (&pattern, pattern.field_read().map(|field| &fields[field.index()])) {
        (Pattern::Take(count), Some(name)) => {
            (format!("take({})", spelling::count(*count, fields)), format!("as many bytes as `{name}` says"))
        }
        (_, Some(name)) => (format!("same({name})"), format!("the same text as `{name}`")),
        (_, None) => ("after".to_owned(), "other text before this".to_owned()),
    };
    Token { description: Some(description), ..unnamed_token(Name { text, location }, TokenKind::Named, pattern) }
}
