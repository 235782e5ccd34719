//! Lexemes to items, by recursive descent. This file has the cursor; the others add a layer each.

mod allowances;
mod alternatives;
mod attributes;
mod context;
mod habits;
mod items;
mod recovery;
mod settings;
mod symbols;

use std::collections::HashMap;

use super::scanner::{Kind, Lexeme};
use super::string::StringLiteral;
use super::syntax::Entry;
use crate::diagnostic::{Diagnostics, Location, Reported};
use crate::grammar::{Allowance, Code, Name};

/// The entries of one file.
pub fn parse(text: &str, lexemes: &[Lexeme], diagnostics: &mut Diagnostics) -> Vec<Entry> {
    Parser { text, lexemes, at: 0, diagnostics, parameters: HashMap::new(), open_groups: 0, allowed: Vec::new() }
        .entries()
}

type Parsed<T> = Result<T, Reported>;

struct Parser<'a> {
    text: &'a str,
    lexemes: &'a [Lexeme],
    /// The index of the next lexeme. It never passes the last, which is the end.
    at: usize,
    diagnostics: &'a mut Diagnostics,
    /// Those of the template being read, with their positions.
    parameters: HashMap<String, usize>,
    open_groups: usize,
    allowed: Vec<Allowance>,
}

impl<'a> Parser<'a> {
    fn lexeme(&self, index: usize) -> &'a Lexeme {
        &self.lexemes[if index < self.lexemes.len() { index } else { self.lexemes.len() - 1 }]
    }

    fn source(&self, index: usize) -> &'a str {
        &self.text[self.lexeme(index).location.range()]
    }

    fn kind(&self) -> Kind {
        self.lexemes[self.at].kind
    }

    fn here(&self) -> Location {
        self.lexemes[self.at].location
    }

    fn previous(&self) -> Location {
        self.lexemes[self.at.saturating_sub(1)].location
    }

    /// From the lexeme at `start` to the last one taken.
    fn since(&self, start: usize) -> Location {
        self.lexemes[start].location.to(self.lexemes[start.max(self.at.saturating_sub(1))].location)
    }

    /// Takes the next lexeme.
    fn bump(&mut self) -> Location {
        let location = self.here();
        self.at += usize::from(self.kind() != Kind::End);
        location
    }

    /// Whether the characters of `operator` stand at `index`, with nothing between them.
    fn operator_at(&self, index: usize, operator: &str) -> bool {
        let lexeme = self.lexeme(index);
        lexeme.kind == Kind::Punct(operator.as_bytes()[0] as char)
            && self.text[lexeme.location.start as usize..].starts_with(operator)
    }

    fn sees(&self, operator: &str) -> bool {
        self.operator_at(self.at, operator)
    }

    fn eat(&mut self, operator: &str) -> bool {
        let found = self.sees(operator);
        self.at += if found { operator.len() } else { 0 };
        found
    }

    fn expect(&mut self, operator: &str, help: &str) -> Parsed<()> {
        if self.eat(operator) { Ok(()) } else { Err(self.expected(&format!("`{operator}`"), help)) }
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let found = self.source(self.at) == word;
        self.at += usize::from(found);
        found
    }

    fn name(&mut self, help: &str) -> Parsed<Name> {
        if self.kind() != Kind::Word {
            return Err(self.expected("a name", help));
        }
        let source = self.source(self.at);
        Ok(Name { text: source.strip_prefix("r#").unwrap_or(source).to_owned(), location: self.bump() })
    }

    fn string(&mut self, help: &str) -> Parsed<StringLiteral<'a>> {
        if self.kind() != Kind::String {
            return Err(self.expected("a string", help));
        }
        StringLiteral::parse(self.source(self.at), self.bump()).map_err(|mistake| self.diagnostics.push(mistake))
    }

    /// A string that is only text, and not something to match.
    fn plain_string(&mut self, help: &str) -> Parsed<String> {
        let string = self.string(help)?;
        if !string.suffix.is_empty() {
            self.diagnostics.report(self.previous(), "this string cannot have a suffix", help);
        }
        Ok(string.text())
    }

    /// Takes the bracket that is next, up to its closer, and gives what is inside, if anything.
    fn bracketed(&mut self) -> Parsed<Option<Code>> {
        let open = self.at;
        let closer = self.lexemes[open].closer.ok_or_else(|| self.unclosed(open))?;
        self.at = closer;
        let inside = (closer > open + 1).then(|| Code(self.since(open + 1)));
        self.bump();
        Ok(inside)
    }

    fn unclosed(&mut self, open: usize) -> Reported {
        let opener = self.source(open);
        let closer = match opener {
            "(" => ')',
            "[" => ']',
            "{" => '}',
            _ => '>',
        };
        let location = self.lexemes[open].location;
        self.diagnostics.report(location, format!("this `{opener}` is never closed"), format!("add the `{closer}`"))
    }

    /// Reports that the next lexeme is not `wanted`.
    fn expected(&mut self, wanted: &str, help: &str) -> Reported {
        let (found, location) = match self.kind() {
            Kind::UnclosedString | Kind::UnclosedComment => return Reported,
            Kind::End => ("the end of the grammar".to_owned(), self.previous()),
            Kind::String => ("a string".to_owned(), self.here()),
            Kind::Doc => ("a doc comment".to_owned(), self.here()),
            Kind::Punct(punct) if !punct.is_ascii_graphic() => (format!("`{}`", punct.escape_debug()), self.here()),
            _ if self.sees("=>") => ("`=>`".to_owned(), self.here().to(self.lexeme(self.at + 1).location)),
            _ => (format!("`{}`", self.source(self.at)), self.here()),
        };
        self.diagnostics.report(location, format!("expected {wanted}, found {found}"), help)
    }
}
