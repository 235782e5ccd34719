//! A grammar in the notation, as an importer builds it.
//!
//! Names, labels and fields come from `names`. All other text is plain: the printer quotes it.

use crate::characters;

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub items: Vec<Item>,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub comments: Comments,
    pub definition: Definition,
}

impl From<Definition> for Item {
    fn from(definition: Definition) -> Self {
        Self { comments: Comments::default(), definition }
    }
}

impl Item {
    /// Comments that stand alone.
    pub fn remark(above: Vec<String>) -> Self {
        Self { comments: Comments { above, beside: Vec::new() }, definition: Definition::Remark }
    }

    /// `ordered rules;`, with a word on what deleting it does.
    pub fn ordered_rules() -> Self {
        let hint = "One tree: earlier alternatives first, and loops greedy. Delete this line to get every tree.";
        Self { comments: Comments::above(hint), ..Definition::OrderedRules.into() }
    }
}

/// Comments without their markers. Each may have several lines.
#[derive(Clone, Debug, Default)]
pub struct Comments {
    pub above: Vec<String>,
    /// Those that follow on the same line.
    pub beside: Vec<String>,
}

impl Comments {
    pub fn above(text: impl Into<String>) -> Self {
        Self { above: vec![text.into()], beside: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.above.is_empty() && self.beside.is_empty()
    }
}

#[derive(Clone, Debug)]
pub enum Definition {
    /// Nothing but the item's comments, such as a heading or a licence.
    Remark,
    /// Text that is in the notation already, such as the user's token file. It is printed as it is.
    Verbatim(String),
    CompetingTokens,
    OrderedRules,
    Skip(Vec<Expr>),
    Token(String, Expr),
    Fragment(String, Expr),
    Rule(Rule),
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub name: String,
    /// What the source calls it, and so `--start`.
    pub spelling: String,
    /// `ordered Name = …;`
    pub is_ordered: bool,
    /// `Name in Wrapper = …;`
    pub wrapper: Option<String>,
    /// Tightest first.
    pub levels: Vec<Level>,
}

impl Rule {
    /// A rule of one level.
    pub fn new(name: String, spelling: &str, alternatives: Vec<Alternative>) -> Self {
        let levels = vec![Level { associativity: None, alternatives }];
        Self { name, spelling: spelling.to_owned(), levels, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Level {
    pub associativity: Option<Associativity>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub comments: Comments,
    /// Whether it follows `/` in place of `|`.
    pub yields: bool,
    pub body: Expr,
    pub label: Option<String>,
}

impl From<Expr> for Alternative {
    fn from(body: Expr) -> Self {
        Self { comments: Comments::default(), yields: false, body, label: None }
    }
}

/// Symbols. The printer adds the parentheses that they need.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    /// A rule, token or fragment.
    Name(String),
    /// An empty one is printed as `()`.
    Literal(String, Case),
    /// In the syntax of the `regex` crate, which `characters` helps to write.
    Regex(String),
    Any,
    /// `A B`, or `()` if there is nothing.
    Sequence(Vec<Expr>),
    /// `A | B`, of at least one.
    Choice(Vec<Expr>),
    /// `X?`, `X*`, `X+` or `X{min,max}`
    Repeat {
        item: Box<Expr>,
        min: u32,
        max: Option<u32>,
    },
    /// `X ** S` or `X ++ S`
    Separated {
        item: Box<Expr>,
        separator: Box<Expr>,
        may_be_empty: bool,
    },
    /// `X - Y`
    Except(Box<Expr>, Box<Expr>),
    /// `&X`
    FollowedBy(Box<Expr>),
    /// `!X`
    NotFollowedBy(Box<Expr>),
    /// `name:X`
    Field(String, Box<Expr>),
    /// `lazy(X)` and its like.
    Call(Function, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// `"text"`
    Exact,
    /// `"text"ai`
    AnyAscii,
    /// `"text"i`
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Enclosed,
    Lazy,
    Tighter,
}

impl Expr {
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    pub fn literal(text: impl Into<String>) -> Self {
        Self::Literal(text.into(), Case::Exact)
    }

    /// A token that no text matches.
    pub fn never() -> Self {
        Self::Regex(characters::NEVER.to_owned())
    }

    /// One after another, with sequences among them written out.
    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let flat = parts.into_iter().flat_map(|part| if let Self::Sequence(inner) = part { inner } else { vec![part] });
        Self::lone_or(flat.collect(), Self::Sequence)
    }

    /// Any of at least one, with choices among them written out.
    pub fn choice(branches: impl IntoIterator<Item = Self>) -> Self {
        let flat = branches.into_iter().flat_map(|it| if let Self::Choice(inner) = it { inner } else { vec![it] });
        Self::lone_or(flat.collect(), Self::Choice)
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        if (min, max) == (1, Some(1)) { self } else { Self::Repeat { item: Box::new(self), min, max } }
    }

    pub fn optional(self) -> Self {
        self.repeat(0, Some(1))
    }

    pub fn except(self, excluded: Self) -> Self {
        Self::Except(Box::new(self), Box::new(excluded))
    }

    pub fn inside(self, function: Function) -> Self {
        Self::Call(function, Box::new(self))
    }

    /// The symbols directly inside.
    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Name(_) | Self::Literal(..) | Self::Regex(_) | Self::Any => Vec::new(),
            Self::Sequence(all) | Self::Choice(all) => all.iter().collect(),
            Self::Separated { item: first, separator: second, .. } | Self::Except(first, second) => vec![first, second],
            Self::Repeat { item: only, .. }
            | Self::FollowedBy(only)
            | Self::NotFollowedBy(only)
            | Self::Field(_, only)
            | Self::Call(_, only) => vec![only],
        }
    }

    fn lone_or(all: Vec<Self>, several: fn(Vec<Self>) -> Self) -> Self {
        <[Self; 1]>::try_from(all).map_or_else(several, |[only]| only)
    }
}
