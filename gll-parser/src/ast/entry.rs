//! The trait that the derive implements, and how it makes its type a rule.

use core::marker::PhantomData;

use super::conversion::Conversion;
use crate::error::Error;
use crate::parser::Parser;
use crate::parser::start::{self, Builds, BuildsOwned, InputOf, Language, Start};
use crate::value::{Blueprint, Rule};

/// An owned type of your own that is parsed by a rule. Use `#[derive(Ast)]` to implement it.
#[diagnostic::on_unimplemented(message = "`{Self}` does not derive `gll::Ast`")]
pub trait Ast: Sized + 'static {
    #[doc(hidden)]
    type Syntax: Start;

    /// Hands each field of `node` to `conversion`, and puts together what comes back.
    #[doc(hidden)]
    fn convert<'a>(node: &'a NodeOf<'a, Self>, conversion: &mut ConversionOf<'a, Self>) -> Option<Self>;

    /// A parser whose value is this type. Use it to keep buffers between inputs, to set limits, or for
    /// input other than text.
    fn parser() -> Parser<Self> {
        start::parser()
    }
}

/// The generated type that `T` is made from.
pub type NodeOf<'a, T> = <<<T as Ast>::Syntax as Start>::Builds as Builds>::Bare<'a>;

/// The conversion that makes a `T`.
pub type ConversionOf<'a, T> = Conversion<'a, <<T as Ast>::Syntax as Rule>::Input>;

/// The derive cannot tell whether a generated type has a lifetime. As the result of a
/// `fn(&'static ())`, it may be written without one either way.
pub trait Returns {
    /// The function's result.
    type Type;
}

impl<A, T> Returns for fn(A) -> T {
    type Type = T;
}

/// The body of the derived `FromStr`, for the types whose grammar parses text.
#[diagnostic::on_unimplemented(message = "the grammar of `{Self}` does not parse text", note = "use `Ast::parser`")]
pub trait FromText<'a>: Sized {
    /// Parses `text` with a new parser.
    fn from_text(text: &str) -> Result<Self, Error>;
}

impl<T: Ast> FromText<'_> for T
where
    <<T::Syntax as Start>::Builds as Builds>::Language: Language<Input = str>,
{
    fn from_text(text: &str) -> Result<Self, Error> {
        T::parser().parse(text)
    }
}

/// Builds the generated type, and then a `T` from that.
pub struct Converted<T>(PhantomData<T>);

impl<T: Ast> Start for T {
    type Builds = Converted<T>;

    const RULE: u32 = T::Syntax::RULE;
}

impl<T: Ast> Builds for Converted<T> {
    type Language = <<T::Syntax as Start>::Builds as Builds>::Language;
    type Value<'a> = T;
    type Bare<'a> = T;

    fn build<'a>(tree: Blueprint<'_, 'a, InputOf<Self>>) -> Result<T, Error> {
        let conversion = Conversion::new(&tree, T::Syntax::SOURCE);
        let arena = tree.arena;
        let root = <T::Syntax as Start>::Builds::bare(<T::Syntax as Start>::Builds::build(tree)?);
        conversion.run(arena.alloc(root), T::convert)
    }

    fn bare<'a>(value: Self::Value<'a>) -> Self::Bare<'a> {
        value
    }
}

impl<T: Ast> BuildsOwned for Converted<T> {
    type Owned = T;

    fn own(value: T) -> T {
        value
    }
}
