//! A `.g4` file as it is written, but for what `asides` deals with.

use gll::Span;

use crate::model::Comments;

/// A name, a literal or a set, as the source spells it.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub struct File {
    /// Its index among the job's sources.
    pub source: usize,
    pub kind: FileKind,
    pub name: Word,
    pub options: Vec<Setting>,
    pub imports: Vec<Word>,
    /// The names in `tokens { … }`.
    pub declared: Vec<Word>,
    pub rules: Vec<Rule>,
    /// The comments before the `grammar` line, and those after the last rule.
    pub opening: Vec<String>,
    pub closing: Vec<String>,
    /// What the notation has no form for.
    pub losses: Vec<(Span, Loss)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Lexer,
    Parser,
    Combined,
}

#[derive(Clone, Copy, Debug)]
pub struct Loss {
    pub message: &'static str,
    pub help: &'static str,
}

/// `name = value`
#[derive(Debug)]
pub struct Setting {
    pub name: Word,
    pub value: Word,
}

#[derive(Debug)]
pub struct Rule {
    pub name: Word,
    pub is_fragment: bool,
    pub options: Vec<Setting>,
    pub alternatives: Vec<Alternative>,
    pub span: Span,
    /// The comments before it that a blank line sets apart.
    pub remarks: Vec<String>,
    pub comments: Comments,
}

impl Rule {
    pub fn is_lexical(&self) -> bool {
        is_token_name(&self.name.text)
    }
}

pub fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

#[derive(Debug)]
pub struct Alternative {
    /// As in `<assoc=right>`.
    pub options: Vec<Setting>,
    pub elements: Vec<Element>,
    pub commands: Vec<Command>,
    pub label: Option<Word>,
    /// From the `:` or `|` before it.
    pub span: Span,
    pub comments: Comments,
}

/// As in `-> channel(HIDDEN)`.
#[derive(Debug)]
pub struct Command {
    pub name: Word,
    pub argument: Option<Word>,
}

#[derive(Debug)]
pub struct Element {
    pub field: Option<Word>,
    pub atom: Atom,
    pub suffix: Option<Suffix>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Suffix {
    pub min: u32,
    pub max: Option<u32>,
    pub is_lazy: bool,
}

#[derive(Debug)]
pub enum Atom {
    Reference(Word),
    Literal(Word),
    /// `'a'..'z'`
    Range(Word, Word),
    /// `[a-z]`
    Set(Word),
    Wildcard,
    /// `~X`
    Not(Box<Atom>),
    Group(Vec<Alternative>),
}

impl Atom {
    /// How many groups lie inside one another.
    pub fn depth(&self) -> usize {
        match self {
            Self::Not(inner) => inner.depth(),
            Self::Group(alternatives) => {
                1 + alternatives.iter().flat_map(|it| &it.elements).map(|it| it.atom.depth()).max().unwrap_or(0)
            }
            _ => 0,
        }
    }

    /// What `~` leaves out, if this is an atom or a plain choice of atoms.
    pub fn members(&self) -> Option<Vec<&Self>> {
        let Self::Group(alternatives) = self else { return Some(vec![self]) };
        let members = alternatives.iter().map(|alternative| match &alternative.elements[..] {
            [Element { atom, suffix: None, .. }] => atom.members(),
            _ => None,
        });
        Some(members.collect::<Option<Vec<_>>>()?.concat())
    }
}
