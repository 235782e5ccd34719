//! Numbers the tokens, so that equal ones are one.

use std::collections::HashMap;
use std::vec::Vec;

use gll_compiler::grammar::{Case, Code, External, Name, Pattern, Token};
use gll_compiler::{Location, context_token, line_token, parse_regex};
use gll_parser::parser::Matcher;
use gll_runtime::context::Depth;
use gll_runtime::ids::TokenId;
use gll_runtime::names::TokenKind;

use super::super::node::Literal;
use super::super::spec::{Function, Matches, Spec};
use super::Mistakes;

#[derive(Default)]
pub(super) struct Tokens {
    /// By `TokenId`.
    pub tokens: Vec<Token>,
    /// The tokens that functions match, and those functions.
    pub externals: Vec<External>,
    pub matchers: Vec<Matcher<str>>,
    literals: HashMap<Literal, TokenId>,
    others: HashMap<Spec, TokenId>,
    lines: Option<[TokenId; 3]>,
}

impl Tokens {
    pub fn literal(&mut self, literal: &Literal, location: Location) -> TokenId {
        *self.literals.entry(literal.clone()).or_insert_with(|| {
            let name = Name { text: literal.text.clone(), location };
            let case = if literal.any_case { Case::Unicode } else { Case::Exact };
            let pattern = Pattern::Literal { bytes: literal.text.clone().into(), case };
            let kind = TokenKind::Literal;
            self.tokens.push(Token {
                definition: name.location,
                name,
                kind,
                description: None,
                pattern,
                word: None,
                spanned: false,
            });
            TokenId::new(self.tokens.len() - 1)
        })
    }

    pub fn line(&mut self, depth: Depth, location: Location) -> TokenId {
        let lines = self.lines.unwrap_or_else(|| Depth::ALL.map(|each| self.add(line_token(each, location))));
        self.lines.insert(lines)[depth as usize]
    }

    pub fn after(&mut self, source: &str, location: Location, mistakes: &mut Mistakes) -> TokenId {
        self.add(context_token(Pattern::After(regex(source, location, mistakes).into()), &[], location))
    }

    fn add(&mut self, token: Token) -> TokenId {
        self.tokens.push(token);
        TokenId::new(self.tokens.len() - 1)
    }

    pub fn token(&mut self, spec: &Spec, mistakes: &mut Mistakes) -> TokenId {
        if let Some(&known) = self.others.get(spec) {
            return known;
        }
        let Spec { definition, name, description, word } = spec.clone();
        let (kind, text) = match (name, &definition) {
            (None, Matches::Regex(source)) => (TokenKind::Regex, source.clone()),
            (name, _) => (TokenKind::Named, name.unwrap_or_default()),
        };
        let location = mistakes.place(Some(&text));
        let name = Name { text, location };
        let pattern = match definition {
            Matches::Regex(source) => regex(&source, location, mistakes),
            Matches::Function(Function(matcher)) => {
                self.externals.push(External { token: name.clone(), code: Code(location) });
                self.matchers.push(matcher);
                Pattern::External(self.matchers.len() as u32 - 1)
            }
        };
        let id = self.add(Token { definition: name.location, name, kind, description, pattern, word, spanned: false });
        self.others.insert(spec.clone(), id);
        id
    }
}

fn regex(source: &str, location: Location, mistakes: &mut Mistakes) -> Pattern {
    let stand_in = |mistake| {
        mistakes.push(mistake);
        Pattern::Literal { bytes: "?".into(), case: Case::Exact }
    };
    parse_regex(source, false, location).map_or_else(stand_in, Pattern::Regex)
}
