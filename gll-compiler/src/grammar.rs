//! The checked grammar: names are resolved, files included, templates expanded and `|=` merged.
//!
//! Later passes rely on these facts. Every rule has a base case. No token of [`ExprKind::Token`] matches
//! the empty text.
//! No lookahead, `-` or `longest` depends on itself at one position. Nesting is bounded, so a pass
//! may recurse on an [`Expr`] or a [`Pattern`].

use gll_runtime::context::{Count, Depth, FieldId};
use gll_runtime::ids::{RuleId, SkipId, TokenId};
use gll_runtime::names::TokenKind;
use regex_syntax::hir::Hir;

use crate::diagnostic::Location;

/// A grammar that has passed every check.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// What it parses.
    pub input: InputKind,
    /// By `RuleId`, in the order written.
    pub rules: Vec<Rule>,
    /// By `TokenId`. Equal literals or regexes in rules and skips are one token.
    pub tokens: Vec<Token>,
    /// By `SkipId`, without duplicates. The first is the grammar's own, and may be empty.
    pub skips: Vec<Skip>,
    /// The matchers that the host program supplies, by the index in [`Pattern::External`].
    pub externals: Vec<External>,
    /// The `#![…]` attributes, which every generated type gets.
    pub attributes: Vec<Attribute>,
    /// False under `#![unoptimized]`, which changes speed and no result.
    pub optimize: bool,
    /// Whether it has `competing tokens;`.
    pub competing: bool,
    /// Its `fragment` items, which have been written out in the tokens.
    pub fragments: Vec<Fragment>,
    /// The warnings that it allows.
    pub allowed: Vec<Allowance>,
    /// By `FieldId`, the names of the fields that later symbols read.
    pub fields: Vec<String>,
}

/// A piece of tokens.
#[derive(Clone, Debug)]
pub struct Fragment {
    /// Its name.
    pub name: Name,
    /// Its item, from the name to the `;`.
    pub definition: Location,
}

/// One name in an `#[allow(gll::name)]`.
#[derive(Clone, Debug)]
pub struct Allowance {
    /// The name after `gll::`.
    pub name: Name,
    /// The item or alternative that the attribute stands on; none for the whole grammar.
    pub within: Option<Location>,
}

/// What a grammar parses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum InputKind {
    /// `str`.
    Text,
    /// `[u8]`.
    Bytes,
    /// A slice of this type.
    Tokens(Code),
}

/// Rust code in a grammar. Only the macro reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(pub Location);

/// A name, and where it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// The name, without any `r#`.
    pub text: String,
    /// Where it was written.
    pub location: Location,
}

/// An attribute that is Rust's and not the notation's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Attribute {
    /// A doc comment or `#[doc = "…"]`, with its text.
    Doc(String),
    /// `#[derive(…)]`, with what stands in the parentheses.
    Derive(Code),
    /// Any other, with what stands in the brackets.
    Other(Code),
}

/// A rule.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its name.
    pub name: Name,
    /// Its `#[name]`.
    pub description: Option<String>,
    /// What it skips between its tokens.
    pub skip: SkipId,
    /// What it makes stand for the grammar's own skip, in itself and in all that it calls.
    pub inherited_skip: Option<SkipId>,
    /// Its precedence levels, tightest first. There is at least one.
    pub levels: Vec<Associativity>,
    /// Its alternatives, tightest level first.
    pub alternatives: Vec<Alternative>,
    /// The `W` of `Name in W = …`, through which its operands are reached.
    pub wrapper: Option<RuleId>,
    /// The `T` of `Name as T = …`, to whose generated type its variants go.
    pub variants_of: Option<RuleId>,
    /// Whether each of its matches keeps only its first tree.
    pub ordered: bool,
    /// Its `-> Type`.
    pub result: Option<Code>,
    /// Whether it is `#[spanned]`.
    pub spanned: bool,
    /// Its doc comments, derives and the like.
    pub attributes: Vec<Attribute>,
}

/// How a precedence level was marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// No mark: both groupings are kept.
    Unmarked,
    /// `left`.
    Left,
    /// `right`.
    Right,
    /// `none`.
    None,
}

/// One alternative of a rule.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// What it matches.
    pub body: Expr,
    /// An index into the rule's levels.
    pub level: usize,
    /// Whether `/` joins it to the alternative before it.
    pub yields: bool,
    /// Its `=> Label` or `=> _`.
    pub label: Label,
    /// Its `=> { … }` or `=>? { … }`.
    pub action: Option<Action>,
    /// Its doc comments and attributes, for its variant.
    pub attributes: Vec<Attribute>,
    /// Where its symbols were written.
    pub location: Location,
}

/// What stands after an alternative's `=>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    /// No label was written.
    Absent,
    /// `=> _`.
    Transparent(Location),
    /// `=> Label`.
    Named(Name),
}

/// An action.
#[derive(Clone, Debug)]
pub struct Action {
    /// The block, with its braces.
    pub block: Code,
    /// Whether it was written `=>?`.
    pub fallible: bool,
}

/// A symbol or a sequence of them, and where it was written.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it is.
    pub kind: ExprKind,
    /// The word around it, which bears on its trees and not on its value.
    pub manner: Option<Manner>,
    /// Where it was written.
    pub location: Location,
}

impl Expr {
    /// A symbol with no word around it.
    pub fn new(kind: ExprKind, location: Location) -> Self {
        Self { kind, manner: None, location }
    }
}

/// The words that may stand around a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
    /// `lazy(X)`, where X is an option or a list.
    Lazy,
    /// `tighter(E)`, where E is the rule that it stands in, or that rule's wrapper.
    Tighter,
    /// `enclosed(X)`.
    Enclosed,
    /// `block(X)`.
    Block,
}

impl Manner {
    /// How the notation spells it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Lazy => "lazy",
            Self::Tighter => "tighter",
            Self::Enclosed => "enclosed",
            Self::Block => "block",
        }
    }
}

/// The forms of an [`Expr`].
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A token.
    Token(TokenId),
    /// A rule.
    Rule(RuleId),
    /// Symbols one after another; none for `()`. A sequence inside another was a group.
    Sequence(Vec<Part>),
    /// A group of two or more choices.
    Choice(Vec<Branch>),
    /// `X?`.
    Optional(Box<Expr>),
    /// Any other repetition.
    List(Box<List>),
    /// `longest(X)`.
    Longest(Box<Expr>),
    /// `text(X)`.
    Text(Box<Expr>),
    /// `X - Y`.
    Except(Box<Expr>, Box<Expr>),
    /// `&X`.
    FollowedBy(Box<Expr>),
    /// `!X`.
    NotFollowedBy(Box<Expr>),
    /// `same(field)` or `take(field)`, as a token that may be empty.
    Recall(TokenId, FieldId),
    /// `after(X)`, as a token that is always empty.
    After(TokenId),
}

/// One symbol of a sequence. A lone symbol with a field name is a sequence of one part.
#[derive(Clone, Debug)]
pub struct Part {
    /// The symbol.
    pub expr: Expr,
    /// Its `name:`.
    pub field: Option<Name>,
    /// Its number, if a later part reads its text.
    pub read_as: Option<FieldId>,
    /// Whether `~` joins it to the part before it.
    pub glued: bool,
}

impl Part {
    /// One that has no name, and no `~` before it.
    pub fn plain(expr: Expr) -> Self {
        Self { expr, field: None, read_as: None, glued: false }
    }
}

/// One choice of a group.
#[derive(Clone, Debug)]
pub struct Branch {
    /// What it matches.
    pub expr: Expr,
    /// Whether `/` joins it to the choice before it.
    pub yields: bool,
}

/// `X*`, `X+`, `X{m,n}`, `X ** S` or `X ++ S`.
#[derive(Clone, Debug)]
pub struct List {
    /// The item.
    pub item: Expr,
    /// What stands between items. With one, `min` is 0 or 1 and there is no `max`.
    pub separator: Option<Expr>,
    /// The fewest items. Where too few took text, empty ones follow, if the item can be empty.
    pub min: u32,
    /// The most items; at least `min`.
    pub max: Option<u32>,
    /// The number of items, if the input gives it. The list is then like `X*` in all else.
    pub count: Option<Count>,
}

/// A token.
#[derive(Clone, Debug)]
pub struct Token {
    /// As in [`gll_runtime::names::TokenName::name`], and where it was first written.
    pub name: Name,
    /// Its item, from the name to the `;`; or else the literal or regex.
    pub definition: Location,
    /// How it was written.
    pub kind: TokenKind,
    /// Its `#[name]`.
    pub description: Option<String>,
    /// What it matches, with other tokens that it names written out.
    pub pattern: Pattern,
    /// For a `#[word]` token, its soft keywords.
    pub word: Option<Vec<String>>,
    /// Whether it is `#[spanned]`.
    pub spanned: bool,
}

/// What a token matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// These bytes, perhaps in any letter case.
    #[allow(missing_docs)]
    Literal { bytes: Vec<u8>, case: Case },
    /// A regex, without anchors or word boundaries.
    Regex(Hir),
    /// An index into [`Grammar::externals`].
    External(u32),
    /// One after another.
    Sequence(Vec<Pattern>),
    /// The longest of these.
    Choice(Vec<Pattern>),
    /// A repetition.
    #[allow(missing_docs)]
    Repeat { item: Box<Pattern>, min: u32, max: Option<u32>, lazy: bool },
    /// `X - Y`.
    Except(Box<Pattern>, Box<Pattern>),
    /// `&X`.
    FollowedBy(Box<Pattern>),
    /// `!X`.
    NotFollowedBy(Box<Pattern>),
    /// `any`: the token that wins, unless it is one of these or the grammar skips it. It is a whole token's pattern.
    Any(Vec<TokenId>),
    /// A break before a line of this depth: `newline`, `indent`, or one that no rule takes. It is a whole token's pattern.
    Line(Depth),
    /// `field:X`, and the rest of its sequence, which reads it.
    Field(FieldId, Box<Pattern>, Box<Pattern>),
    /// `same(field)`.
    Same(FieldId),
    /// `take(field)`.
    Take(Count),
    /// `X{field}`.
    Counted(Box<Pattern>, Count),
    /// `after(X)`.
    After(Box<Pattern>),
}

/// Which letter cases a literal matches in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// As written.
    Exact,
    /// `"…"i`: by Unicode's simple folding, or by ASCII's in bytes.
    Unicode,
    /// `"…"ai`.
    Ascii,
}

/// A matcher that the host program supplies.
#[derive(Clone, Debug)]
pub struct External {
    /// The token that it defines.
    pub token: Name,
    /// The path in `extern(path)`; with [`InputKind::Tokens`], a Rust pattern for one token.
    pub code: Code,
}

/// What may stand between tokens.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip {
    /// Tokens.
    pub tokens: Vec<TokenId>,
    /// Rules, taken at their longest. Nothing is skipped inside them.
    pub rules: Vec<RuleId>,
}
