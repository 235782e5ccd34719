//! How generated types become [`Rule`]s.
//!
//! A rule's public type only names a private one that does the work. That keeps the code for each
//! rule small, and lets a grammar use types that are private to the module around it.

use alloc::vec::Vec;
use core::fmt::Debug;

use gll_runtime::ids::RuleId;
use gll_runtime::lexer::token_byte;

use crate::error::Error;
use crate::generated::Notation;
use crate::input::{AsSource, Input, Source};
use crate::parser::Parser;
use crate::value::{Arena, Blueprint, Errand, OwnedRule, Rule};

/// What the rules of one grammar share. The items are those of [`Rule`].
#[allow(missing_docs)]
pub trait Language {
    type Input: Input + ?Sized;

    const SOURCE: AsSource<Self::Input>;

    const NOTATION: Option<&'static Notation> = None;

    fn external(index: u32, input: &Self::Input, start: usize) -> Option<usize>;

    fn bytes<'s>(input: &'s Self::Input, buffer: &'s mut Vec<u8>) -> &'s [u8];

    fn parser<R: Rule>(rule: RuleId) -> Parser<R>;
}

/// What the rules with one type of value share. The items are those of [`Rule`].
#[allow(missing_docs)]
pub trait Builds {
    type Language: Language;

    type Value<'a>;

    /// The value without the `Spanned` around it.
    type Bare<'a>: 'a;

    fn build<'a>(tree: Blueprint<'_, 'a, InputOf<Self>>) -> Result<Self::Value<'a>, Error>;

    #[inline(always)]
    fn build_directly<'a>(_: Errand<'_, 'a, InputOf<Self>>) -> Option<Self::Value<'a>> {
        None
    }

    fn bare<'a>(value: Self::Value<'a>) -> Self::Bare<'a>;
}

/// What the rules of `B` parse.
pub type InputOf<B> = <<B as Builds>::Language as Language>::Input;

/// As [`OwnedRule`].
#[allow(missing_docs)]
pub trait BuildsOwned: Builds {
    type Owned;

    fn own(value: Self::Value<'_>) -> Self::Owned;
}

/// The public type of a rule.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a rule of a `grammar!`",
    note = "`Ast` is derived for a rule's generated type, in a grammar whose input has no lifetime"
)]
pub trait Start {
    /// What builds its value.
    type Builds: Builds;

    /// Its place in the grammar.
    const RULE: u32;
}

/// Says that two types are one. A public type's `impl` may name a private type in such a bound,
/// though not as an associated type.
pub trait Same {
    /// `Self`.
    type As;
}

impl<T> Same for T {
    type As = T;
}

/// A new parser for `R`.
#[inline]
pub fn parser<R: Start>() -> Parser<R> {
    <R::Builds as Builds>::Language::parser(RuleId(R::RULE))
}

/// [`Parser::parse_in`], which makes a parser only if it needs one.
#[inline]
pub fn parse_in<'a, R: Start>(
    input: &'a <R as Rule>::Input,
    arena: &'a Arena,
) -> Result<<R as Rule>::Value<'a>, Error> {
    let errand = Errand { rule: RuleId(R::RULE), input, source: R::SOURCE(&input), arena, scratch: &Arena::new() };
    R::build_directly(errand).map_or_else(|| parser::<R>().parse_then_build(input, arena), Ok)
}

/// The same for [`Parser::parse`].
#[inline]
pub fn parse<R: Start<Builds: BuildsOwned>>(input: &<R as Rule>::Input) -> Result<<R as OwnedRule>::Owned, Error> {
    parse_in::<R>(input, &Arena::new()).map(R::own)
}

/// [`Language::bytes`] for another lexer's tokens, which the grammar tells apart by so many `patterns`.
pub fn classify<'s, L, T>(tokens: &[T], patterns: u32, buffer: &'s mut Vec<u8>) -> &'s [u8]
where
    L: Language<Input = [T]>,
{
    let matching = |at| (0..patterns).filter(move |&pattern| L::external(pattern, tokens, at).is_some());
    buffer.clear();
    buffer.extend((0..tokens.len()).map(|at| token_byte(matching(at))));
    buffer
}

/// [`Language::SOURCE`] for another lexer's tokens. Errors and forests show them by `Debug`.
pub fn show_tokens<'s, T: Debug>(tokens: &'s &'s [T]) -> Source<'s> {
    Source::Tokens(tokens)
}

impl<R: Start> Rule for R {
    type Input = InputOf<R::Builds>;

    type Value<'a>
        = <R::Builds as Builds>::Value<'a>
    where
        Self::Input: 'a;

    const SOURCE: AsSource<Self::Input> = <R::Builds as Builds>::Language::SOURCE;

    const NOTATION: Option<&'static Notation> = <R::Builds as Builds>::Language::NOTATION;

    #[inline]
    fn bytes<'s>(input: &'s Self::Input, buffer: &'s mut Vec<u8>) -> &'s [u8] {
        <R::Builds as Builds>::Language::bytes(input, buffer)
    }

    #[inline]
    fn external(index: u32, input: &Self::Input, start: usize) -> Option<usize> {
        <R::Builds as Builds>::Language::external(index, input, start)
    }

    #[inline]
    fn build<'a>(tree: Blueprint<'_, 'a, Self::Input>) -> Result<Self::Value<'a>, Error> {
        R::Builds::build(tree)
    }

    #[inline(always)]
    fn build_directly<'a>(errand: Errand<'_, 'a, Self::Input>) -> Option<Self::Value<'a>> {
        R::Builds::build_directly(errand)
    }
}

impl<R: Start<Builds: BuildsOwned>> OwnedRule for R {
    type Owned = <R::Builds as BuildsOwned>::Owned;

    #[inline]
    fn own<'a>(value: Self::Value<'a>) -> Self::Owned
    where
        Self::Input: 'a,
    {
        R::Builds::own(value)
    }
}
