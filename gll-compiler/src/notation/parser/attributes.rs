//! Attributes and doc comments: the notation's own are read, and Rust's are kept as they are.

use super::{Kind, Parsed, Parser};
use crate::diagnostic::{Location, Reported};
use crate::grammar::{Attribute, Code, Name};
use crate::notation::syntax::{Attributes, Form, Symbol};

const OWN_ATTRIBUTES: [&str; 5] = ["name", "skip", "spanned", "unoptimized", "word"];

/// An attribute, before it is known what it stands on.
pub struct Written {
    meaning: Meaning,
    /// Its first word.
    location: Location,
}

enum Meaning {
    Rust(Attribute),
    Allow(Vec<Name>),
    Name(String),
    /// With whether it is inherited.
    Skip(Symbol, bool),
    Word(Vec<String>),
    Spanned,
    Unoptimized,
}

/// What attributes stand on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Grammar,
    Rule,
    Alternative,
    Extension,
    Template,
    Token,
    Fragment,
    /// An item that defines no name.
    Setting,
}

impl Parser<'_> {
    /// Any doc comments and `#[…]`.
    pub(super) fn outer_attributes(&mut self) -> Vec<Written> {
        let mut attributes = Vec::new();
        loop {
            if self.kind() == Kind::Doc {
                let meaning = Meaning::Rust(Attribute::Doc(doc_text(self.source(self.at))));
                attributes.push(Written { meaning, location: self.bump() });
            } else if self.operator_at(self.at + 1, "[") && self.eat("#") {
                attributes.extend(self.attribute());
            } else {
                return attributes;
            }
        }
    }

    /// One `#![…]`.
    pub(super) fn inner_attribute(&mut self) -> Parsed<Attributes> {
        self.at += "#!".len();
        if !self.sees("[") {
            return Err(self.expected("`[`", "an attribute of the grammar is written `#![…]`"));
        }
        // The macro gets `//!` comments in this form. They describe the grammar, not each of its types.
        let written = self.attribute().into_iter().filter(|it| !matches!(it.meaning, Meaning::Rust(Attribute::Doc(_))));
        Ok(self.settle(written.collect(), Place::Grammar))
    }

    /// Takes an attribute from its `[`, whether or not it is sound.
    fn attribute(&mut self) -> Parsed<Written> {
        let open = self.at;
        let inside = self.bracketed().inspect_err(|Reported| self.skip_unclosed_attribute())?;
        let end = std::mem::replace(&mut self.at, open + 1);
        let location = self.here();
        let meaning = match inside {
            Some(code) if self.kind() == Kind::Word => self.meaning(code, end - 1),
            _ => Err(self.expected("the name of an attribute", "write one such as `#[derive(Debug)]`")),
        };
        self.at = end;
        Ok(Written { meaning: meaning?, location })
    }

    fn skip_unclosed_attribute(&mut self) {
        self.bump();
        if self.kind() == Kind::Word {
            self.bump();
            self.skip_to_item_end();
        }
    }

    /// Reads the attribute `code`, whose `]` is at `closer`.
    fn meaning(&mut self, code: Code, closer: usize) -> Parsed<Meaning> {
        let name = self.source(self.at);
        let location = self.bump();
        let is_call = self.sees("(") && self.lexemes[self.at].closer == Some(closer - 1);
        let is_string = self.sees("=") && self.lexeme(self.at + 1).kind == Kind::String && self.at + 2 == closer;
        let is_bare = self.at == closer;
        let form = match name {
            _ if self.sees("::") => return Ok(Meaning::Rust(Attribute::Other(code))),
            "doc" | "name" if is_string => {
                self.bump();
                let text = self.plain_string("remove the suffix")?;
                return Ok(if name == "doc" { Meaning::Rust(Attribute::Doc(text)) } else { Meaning::Name(text) });
            }
            "derive" if is_call => {
                let end = self.here().end;
                let nothing = Code(Location { start: end, end, ..location });
                return Ok(Meaning::Rust(Attribute::Derive(self.bracketed()?.unwrap_or(nothing))));
            }
            "allow" if is_call && self.allows_own_warnings() => return self.warning_names().map(Meaning::Allow),
            "skip" if is_call => return self.skipped(closer - 1),
            "word" if is_call => return self.soft_keywords().map(Meaning::Word),
            "word" if is_bare => return Ok(Meaning::Word(Vec::new())),
            "spanned" if is_bare => return Ok(Meaning::Spanned),
            "unoptimized" if is_bare => return Ok(Meaning::Unoptimized),
            "derive" => "`#[derive(Debug, Clone)]`",
            "name" => "`#[name = \"an operator\"]`",
            "skip" => "`#[skip(a | b)]`, or `#[skip()]` to skip nothing",
            "word" => "`#[word]` or `#[word(soft = [\"var\"])]`",
            "spanned" => "`#[spanned]`",
            "unoptimized" => "`#![unoptimized]`",
            _ => return self.rust_attribute(name, location).map(|()| Meaning::Rust(Attribute::Other(code))),
        };
        Err(self.diagnostics.report(code.0, format!("malformed `{name}` attribute"), format!("write {form}")))
    }

    /// Refuses the attributes that are better not handed on to Rust.
    fn rust_attribute(&mut self, name: &str, location: Location) -> Parsed<()> {
        if name == "cfg" {
            let help = "put `#[cfg]` on the whole macro call";
            return Err(self.diagnostics.report(location, "`#[cfg]` cannot remove a part of a grammar", help));
        }
        match OWN_ATTRIBUTES.iter().find(|own| strsim::osa_distance(name, own) <= 1) {
            Some(own) => Err(self.diagnostics.report(
                location,
                format!("unknown attribute `{name}`"),
                format!("did you mean `{own}`?"),
            )),
            None => Ok(()),
        }
    }

    /// `(a | b)` or `(a | b, inherited)`, whose `)` is at `closer`.
    fn skipped(&mut self, closer: usize) -> Parsed<Meaning> {
        let (open, word) = (self.at, closer - 1);
        if self.source(word) != "inherited" {
            return self.group().map(|symbol| Meaning::Skip(symbol, false));
        }
        self.bump();
        if self.at == word {
            return Ok(Meaning::Skip(Symbol::new(Form::Sequence(Vec::new()), self.here()), true));
        }
        let symbol = self.nested_choice(open)?;
        const FORM: &str = "write `#[skip(a | b, inherited)]`";
        self.expect(",", FORM)?;
        if self.at == word { Ok(Meaning::Skip(symbol, true)) } else { Err(self.expected("`inherited`", FORM)) }
    }

    /// `(soft = ["a", "b"])`.
    fn soft_keywords(&mut self) -> Parsed<Vec<String>> {
        const FORM: &str = "write `#[word(soft = [\"var\", \"yield\"])]`";
        self.bump();
        if !self.eat_word("soft") {
            return Err(self.expected("`soft`", FORM));
        }
        self.expect("=", FORM)?;
        self.expect("[", FORM)?;
        let mut keywords = Vec::new();
        while !self.eat("]") {
            keywords.push(self.plain_string(FORM)?);
            if !self.sees("]") {
                self.expect(",", FORM)?;
            }
        }
        self.eat(",");
        self.expect(")", FORM)?;
        Ok(keywords)
    }

    /// Gathers the attributes that belong on `place`, and reports the others.
    pub(super) fn settle(&mut self, written: Vec<Written>, place: Place) -> Attributes {
        let mut attributes = Attributes::default();
        for Written { meaning, location } in written {
            let name = &self.text[location.range()];
            if let Some(help) = misplaced(&meaning, place) {
                self.diagnostics.report(location, format!("`#[{name}]` has no meaning on {}", place.describe()), help);
                continue;
            }
            let is_repeated = match meaning {
                Meaning::Rust(attribute) => {
                    attributes.rust.push(attribute);
                    false
                }
                Meaning::Allow(names) => {
                    self.allow(names);
                    false
                }
                Meaning::Name(description) => attributes.description.replace(description).is_some(),
                Meaning::Skip(symbol, is_inherited) => {
                    attributes.is_skip_inherited = is_inherited;
                    attributes.skip.replace(symbol).is_some()
                }
                Meaning::Word(soft) => attributes.word.replace(soft).is_some(),
                Meaning::Spanned => std::mem::replace(&mut attributes.spanned, true),
                Meaning::Unoptimized => std::mem::replace(&mut attributes.unoptimized, true),
            };
            if is_repeated {
                self.diagnostics.report(location, format!("`#[{name}]` is given twice"), "keep one of them");
            }
        }
        attributes
    }
}

/// Where the attribute belongs, if not on `place`.
fn misplaced(meaning: &Meaning, place: Place) -> Option<&'static str> {
    let (places, help): (&[Place], _) = match meaning {
        Meaning::Rust(Attribute::Doc(_)) | Meaning::Allow(_) => return None,
        Meaning::Rust(Attribute::Derive(_)) => {
            (&[Place::Grammar, Place::Rule], "put it on the definition of a rule, which makes a type")
        }
        Meaning::Rust(Attribute::Other(_)) if place == Place::Token => {
            return Some("a token takes only `#[word]`, `#[name]`, `#[spanned]` and doc comments");
        }
        Meaning::Rust(Attribute::Other(_)) => (
            &[Place::Grammar, Place::Rule, Place::Alternative],
            "put it on the definition of a rule, for its type, or on an alternative, for its variant",
        ),
        Meaning::Name(_) | Meaning::Spanned => {
            (&[Place::Rule, Place::Token], "put it on the definition of a rule or a token")
        }
        Meaning::Skip(..) => (&[Place::Rule], "put it on the definition of a rule; the grammar's own is `skip = …;`"),
        Meaning::Word(_) => (&[Place::Token], "put it on the `token` item that matches identifiers"),
        Meaning::Unoptimized => (&[Place::Grammar], "write `#![unoptimized]` at the top of the grammar"),
    };
    (!places.contains(&place)).then_some(help)
}

impl Place {
    fn describe(self) -> &'static str {
        match self {
            Self::Grammar => "the whole grammar",
            Self::Rule => "a rule",
            Self::Alternative => "an alternative",
            Self::Extension => "`|=`",
            Self::Template => "a template",
            Self::Token => "a token",
            Self::Fragment => "a fragment",
            Self::Setting => "this item",
        }
    }
}

/// What Rust would put in the `#[doc = "…"]` for `comment`.
fn doc_text(comment: &str) -> String {
    match comment.strip_prefix("///") {
        Some(line) => line.trim_end_matches('\r').to_owned(),
        None => comment["/**".len()..comment.len() - "*/".len()].replace("\r\n", "\n"),
    }
}
