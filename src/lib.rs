//! Parsers for any context-free grammar: left-recursive, ambiguous or cyclic, in cubic time at worst,
//! and at the speed of a deterministic parser wherever the input leaves one choice.
//!
//! ```
//! gll::grammar! {
//!     skip = r"\s+";
//!     #[derive(Debug, PartialEq)]
//!     Expr = r"[0-9]+" => Num | Expr "-" Expr => Sub;
//! }
//!
//! let arena = gll::Arena::new();
//! assert_eq!(Expr::parse_in("8 - 4", &arena)?, Expr::Sub(&Expr::Num("8"), &Expr::Num("4")));
//!
//! // A reading is never picked silently. A forest holds them all.
//! assert_eq!(Expr::parse_in("8 - 4 - 2", &arena).unwrap_err().kind(), gll::ErrorKind::Ambiguous);
//! assert_eq!(Expr::forest("8 - 4 - 2")?.trees().count(), 2);
//! # Ok::<(), gll::Error>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | Write a grammar | [`grammar!`] |
//! | Parse to types of your own | [`Ast`](derive@Ast) |
//! | Keep buffers, search text, or recover from errors | [`Parser`] |
//! | Count, walk, rank or print the trees | [`Forest`] |
//! | Report a failure | [`Error`] |
//! | Bound the work on untrusted input | [`Limits`] |
//! | Test a grammar for ambiguity, or generate its sentences | the module `analysis`, with the feature of that name |
//! | Write a linter, a formatter or editor support | the module `syntax`, with the feature of that name |
//! | Make a grammar at run time | the module `dynamic`, with the feature of that name |
//!
//! The package's `docs/` folder holds the manual, which starts at `tutorial.md`.
#![no_std]

#[cfg(any(feature = "analysis", feature = "dynamic"))]
extern crate std;

#[cfg(feature = "analysis")]
pub mod analysis;
#[cfg(feature = "dynamic")]
pub mod dynamic;

pub use gll_parser::ast::Ast;
pub use gll_parser::error::{Error, ErrorKind, RepairEdit};
pub use gll_parser::forest::{Count, Forest, Tree};
pub use gll_parser::input::Input;
pub use gll_parser::input::{Span, Spanned};
pub use gll_parser::limits::Limits;
pub use gll_parser::parser::{FindIter, Parser, Prefixes, Recovered};
pub use gll_parser::value::{Arena, OwnedRule, Rule};

/// The types for walking, evaluating and printing a [`Forest`].
pub mod forest {
    pub use gll_parser::forest::{Alternative, Ambiguity, Child, Fold, Format, Node, Reading, Stats, Token, Trees};
    pub use gll_runtime::names::TokenKind;
}

/// Lossless syntax trees, and what else an editor needs. It starts at [`Parser::syntax_tree`].
#[cfg(feature = "syntax")]
pub mod syntax {
    #[cfg(feature = "reparse")]
    pub use gll_parser::parser::{BadRange, Document};
    pub use gll_parser::syntax::{
        Candidate, Completion, Element, Leaf, LeafKind, LineIndex, Node, Position, Status, SyntaxTree, Unit, WalkEvent,
    };
}

/// Makes a type of your own the value of a rule. It gets `FromStr` and the trait [`Ast`](trait@Ast).
///
/// ```
/// mod syntax {
///     gll::grammar! {
///         #[derive()]
///         Expr = r"[0-9]+" => Num > left Expr "+" Expr => Add;
///     }
/// }
///
/// #[derive(gll::Ast, Debug)]
/// #[ast(syntax::Expr)]
/// enum Expr {
///     Num(i64),
///     Add(Box<Expr>, Box<Expr>),
/// }
///
/// let expr: Expr = "1+2".parse()?;
/// assert_eq!(format!("{expr:?}"), "Add(Num(1), Num(2))");
/// # Ok::<(), gll::Error>(())
/// ```
///
/// The type mirrors the rule's generated type: variants are matched by name, and fields by name or position.
/// Text becomes any `FromStr` type, and a rule becomes any type that derives `Ast` for it. `Box`, `Rc`, `Arc`,
/// `Vec`, `Option`, [`Spanned`] and tuples may stand around those.
///
/// | Attribute | Stands on | Meaning |
/// |---|---|---|
/// | `#[ast(path::Rule)]` | the type | The generated type that it is made from |
/// | `#[ast(crate = path)]` | the type | This library, where it is not a direct dependency |
/// | `#[ast(rename = name)]` | a variant or field | Its name or position in the generated type |
/// | `#[ast(with = function)]` | a field | Makes it, or a `Result` of it, from a reference to the generated field |
///
/// A conversion that fails is an [`ErrorKind::Action`] error at its token, and nesting past [`Limits::depth`] is an
/// [`ErrorKind::Limit`] error.
///
pub use gll_grammar_macros::Ast;

/// Compiles a grammar to a parser, with one `pub` type for each rule.
///
/// ```
/// gll::grammar! {
///     skip = r"\s+";
///     token Number = r"[0-9]+";
///
///     #[derive(Debug, PartialEq)]
///     Expr = Number             => Num
///          | "(" Expr ")"       => _
///          > left Expr "*" Expr => Mul
///          > left Expr "+" Expr => Add;
/// }
///
/// let arena = gll::Arena::new();
/// assert_eq!(Expr::parse_in("1 + (2)", &arena)?, Expr::Add(&Expr::Num("1"), &Expr::Num("2")));
/// # Ok::<(), gll::Error>(())
/// ```
///
/// The macro may stand in a module or in a function's body. Any context-free grammar is accepted, and every rule
/// can start a parse.
///
/// # What each type has
///
/// | Function | Gives |
/// |---|---|
/// | `parse_in(input, &arena)` | The value of the input's one tree. Ambiguous input is an [`Error`] |
/// | `parse(input)` | The same, where the value borrows nothing |
/// | `forest(input)` | A [`Forest`] of all its trees |
/// | `parser()` | A [`Parser`], which keeps its buffers, takes [`Limits`] and recovers from errors |
///
/// A rule with `#[derive(…)]` has that type as its value. A rule written `Name -> Type = …` has what its actions
/// return, and any other rule has the text that it matched.
///
/// # The notation in brief
///
/// | Item | Meaning |
/// |---|---|
/// | `Name = …;`, `Name -> Type = …;`, `Name \|= …;` | A rule; one with actions; more alternatives for one |
/// | `Name<A, B> = …;` | A template |
/// | `token Name = …;`, `token Name = extern(path);` | A token; one that a function matches |
/// | `ordered Name = …;`, `ordered rules;` | One tree for a rule, or for all: the first that backtracking would find |
/// | `competing tokens;`, `fragment Name = …;` | The longest token wins whatever the context; a piece of tokens |
/// | `skip = a \| b;` | What may stand between tokens |
/// | `include "file.gll";` | The items of a file, relative to this one |
/// | `input [u8];`, `input [Tok];` | Parse bytes, or another lexer's tokens |
///
/// | Symbol, tightest first | Matches |
/// |---|---|
/// | `"text"`, `"text"i`, `"text"ai`, `r"regex"` | A literal; one in any letter case, or any ASCII case; a regex |
/// | `Name`, `( … )`, `()` | A rule or token; a group; the empty text |
/// | `longest(X)`, `text(X)` | Only the longest X; X, with its text as the value |
/// | `tighter(E)`, `enclosed(X)`, `lazy(X*)` | An operand of a tighter level; no operand; a repetition that prefers to stop |
/// | `newline`, `indent`, `block(X)` | A break before a line that lines up, or lies deeper; X, as a block of lines |
/// | `same(name)`, `take(name)`, `after(X)` | An earlier field's text; as many bytes as it says; a look-behind |
/// | `X?`, `X*`, `X+`, `X{2,4}`, `X ** S`, `X ++ S` | Repetition; the last two with S between the items |
/// | `X - Y`, `!X`, `&X` | X unless Y matches the same text; lookahead |
/// | `name:X` | X, as a field |
/// | `A B`, `A ~ B` | A and then B; the same with nothing skipped |
/// | `… => Label`, `=> _`, `=> { … }`, `=>? { … }` | A variant; the one value inside; an action; one that may fail |
/// | `A / B`, `A \| B` | Either, preferring A; either |
/// | `A > B` | Precedence levels, tightest first. Each may open with `left`, `right` or `none` |
///
/// The package's `docs/notation.md` and `docs/values.md` tell the rest.
#[macro_export]
macro_rules! grammar {
    ($($items:tt)*) => {
        $crate::__private::grammar! { $crate; $($items)* }
    };
}

/// What generated code uses. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use gll_grammar_macros::grammar;
    pub use gll_parser::parser::start;
    pub use gll_parser::{input as span, *};
    pub use gll_runtime::*;
}
