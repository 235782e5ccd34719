//! A grammar as it was written: names are still text, and templates are still there.

use std::rc::Rc;

use gll_runtime::context::{Depth, Numeral};
use regex_syntax::hir::Hir;

use crate::diagnostic::{Diagnostic, Location};
use crate::grammar::{Action, Allowance, Associativity, Attribute, Case, Code, InputKind, Label, Manner, Name};

/// The items of all of a grammar's files, with each `include` replaced by what it names.
#[derive(Default)]
pub struct Document {
    pub items: Vec<Item>,
    /// Whether some text could not be read. An unknown name may well be defined there.
    pub has_gaps: bool,
}

/// What a file is made of.
pub enum Entry {
    Item(Box<Item>),
    /// `include "path";`.
    Include(Include),
    /// Text that could not be read, and has been reported.
    Gap,
}

pub struct Include {
    /// The variable in `env!("…")`, which names the folder that the path is relative to.
    pub folder: Option<Name>,
    pub path: Name,
}

pub enum Item {
    Rule(Rule),
    /// `Name |= …;`.
    Extension(Name, Vec<Level>),
    Template(Template),
    Token(Token),
    /// `skip = …;`, and where its first word is.
    Skip(Location, Symbol),
    /// `input …;`, and where its first word is.
    Input(Location, InputKind),
    /// `competing tokens;`.
    CompetingTokens,
    /// `ordered rules;`.
    OrderedRules,
    Allowance(Allowance),
    /// `#![…]`.
    Attributes(Attributes),
}

pub struct Rule {
    pub name: Name,
    pub attributes: Attributes,
    pub wrapper: Option<Name>,
    pub variants_of: Option<Name>,
    pub ordered: bool,
    pub result: Option<Code>,
    /// At least one.
    pub levels: Vec<Level>,
}

#[derive(Default)]
pub struct Level {
    /// Its `left`, `right` or `none`.
    pub mark: Option<(Associativity, Location)>,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    pub body: Symbol,
    pub yields: bool,
    pub label: Label,
    pub action: Option<Action>,
    pub attributes: Vec<Attribute>,
}

pub struct Template {
    pub name: Name,
    /// None, if they could not be read.
    pub parameters: Vec<Name>,
    pub body: Symbol,
}

/// A `token` or `fragment` item. What its body means depends on `input`, which may come later, so both readings are kept.
pub struct Token {
    pub name: Name,
    pub is_fragment: bool,
    /// From the name to the `;`.
    pub definition: Location,
    pub attributes: Attributes,
    /// The body as a Rust pattern, for another lexer's tokens.
    pub code: Code,
    /// The body as notation, for text and bytes.
    pub body: TokenBody,
    /// The mistakes in `body`.
    pub mistakes: Vec<Diagnostic>,
}

pub enum TokenBody {
    Symbol(Symbol),
    /// The path in `extern(path)`.
    External(Code),
}

/// The attributes of an item or an alternative. Only those that belong there are set.
#[derive(Default)]
pub struct Attributes {
    pub rust: Vec<Attribute>,
    pub description: Option<String>,
    pub skip: Option<Symbol>,
    /// Whether `skip` ends in `, inherited`.
    pub is_skip_inherited: bool,
    pub word: Option<Vec<String>>,
    pub spanned: bool,
    pub unoptimized: bool,
}

#[derive(Clone)]
pub struct Symbol {
    pub form: Form,
    pub location: Location,
    /// How many levels it has: 1 with nothing inside.
    pub depth: usize,
}

/// The forms of a [`Symbol`]. Most are those of [`crate::grammar::ExprKind`].
#[derive(Clone)]
pub enum Form {
    Terminal(Rc<Terminal>),
    /// A rule, a token, or a template with its arguments.
    Name(Name, Vec<Symbol>),
    /// A parameter of the template that this is in, by position.
    Parameter(usize),
    Sequence(Vec<Part>),
    Choice(Vec<Branch>),
    Optional(Box<Symbol>),
    List {
        item: Box<Symbol>,
        separator: Option<Box<Symbol>>,
        min: u32,
        max: Option<u32>,
    },
    Counted(Box<Symbol>, Number),
    Any,
    /// `newline` or `indent`.
    Line(Depth),
    Same(Name),
    Take(Number),
    After(Box<Symbol>),
    Manner(Manner, Box<Symbol>),
    Longest(Box<Symbol>),
    Text(Box<Symbol>),
    Except(Box<Symbol>, Box<Symbol>),
    FollowedBy(Box<Symbol>),
    NotFollowedBy(Box<Symbol>),
    /// A mistake, which has been reported.
    Broken,
}

/// A field, read as a number.
#[derive(Clone)]
pub struct Number {
    pub field: Name,
    pub numeral: Numeral,
}

/// A literal or a regex.
pub struct Terminal {
    pub matcher: Matcher,
    /// Whether it has the prefix `b` or `br`.
    pub of_bytes: bool,
    pub location: Location,
}

pub enum Matcher {
    Literal { bytes: Vec<u8>, case: Case },
    Regex { source: String, regex: Hir },
}

#[derive(Clone)]
pub struct Part {
    pub symbol: Symbol,
    pub field: Option<Name>,
    pub glued: bool,
}

#[derive(Clone)]
pub struct Branch {
    pub symbol: Symbol,
    /// The `/` that joins it to the choice before it.
    pub slash: Option<Location>,
}

impl Rule {
    /// Whether it has an inherited skip, or lines.
    pub fn bears_on_skipping(&mut self) -> bool {
        let mut found = self.attributes.is_skip_inherited;
        for alternative in self.levels.iter_mut().flat_map(|level| &mut level.alternatives) {
            alternative
                .body
                .visit(&mut |it| found |= matches!(it.form, Form::Line(_) | Form::Manner(Manner::Block, _)));
        }
        found
    }
}

impl Alternative {
    /// What stands in for an alternative that could not be read.
    pub fn broken(location: Location) -> Self {
        let body = Symbol::broken(location);
        Self { body, yields: false, label: Label::Absent, action: None, attributes: Vec::new() }
    }
}

impl Symbol {
    pub fn new(form: Form, location: Location) -> Self {
        let mut symbol = Self { form, location, depth: 0 };
        symbol.measure();
        symbol
    }

    pub fn broken(location: Location) -> Self {
        Self::new(Form::Broken, location)
    }

    pub fn is_repetition(&self) -> bool {
        matches!(self.form, Form::Optional(_) | Form::List { .. })
    }

    /// Sets `depth` from that of the children.
    pub fn measure(&mut self) {
        self.depth = 1 + self.children().into_iter().map(|child| child.depth).max().unwrap_or(0);
    }

    /// The symbols directly inside this one.
    pub fn children(&mut self) -> Vec<&mut Self> {
        match &mut self.form {
            Form::Terminal(_)
            | Form::Parameter(_)
            | Form::Any
            | Form::Line(_)
            | Form::Same(_)
            | Form::Take(_)
            | Form::Broken => Vec::new(),
            Form::Name(_, arguments) => arguments.iter_mut().collect(),
            Form::Sequence(parts) => parts.iter_mut().map(|part| &mut part.symbol).collect(),
            Form::Choice(branches) => branches.iter_mut().map(|branch| &mut branch.symbol).collect(),
            Form::List { item, separator, .. } => [&mut **item].into_iter().chain(separator.as_deref_mut()).collect(),
            Form::Except(kept, refused) => vec![kept, refused],
            Form::Optional(inner)
            | Form::Counted(inner, _)
            | Form::After(inner)
            | Form::Manner(_, inner)
            | Form::Longest(inner)
            | Form::Text(inner)
            | Form::FollowedBy(inner)
            | Form::NotFollowedBy(inner) => vec![inner],
        }
    }

    /// Calls `visitor` on this symbol and then on all inside it.
    pub fn visit(&mut self, visitor: &mut dyn FnMut(&mut Self)) {
        visitor(self);
        for child in self.children() {
            child.visit(visitor);
        }
    }
}
