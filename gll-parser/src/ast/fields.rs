//! Which of the user's field types can be made from which generated ones.
//!
//! Each way to convert has a marker type, which keeps the `impl`s apart. The derive names the markers
//! for the containers that it sees in a field's type, and rustc infers the rest.

use alloc::boxed::Box;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::Display;
use core::marker::PhantomData;
use core::str::FromStr;

use super::conversion::{Conversion, Phase};
use super::entry::{Ast, NodeOf};
use crate::error::quote_text;
use crate::input::Spanned;
use crate::value::Rule;

/// A generated field that can become a `T`, in the way `How`.
#[diagnostic::on_unimplemented(
    message = "the grammar gives `{Self}` here, which cannot become `{T}`",
    label = "this type does not fit the rule",
    note = "text becomes any `FromStr` type, a rule becomes a type that derives `Ast` for it, `X?` an `Option`, \
            and a list a `Vec`; `Spanned` needs `#[spanned]` in the grammar",
    note = "for anything else, write `#[ast(with = function)]`"
)]
#[doc(hidden)]
pub trait Convert<'a, I: ?Sized, T, How> {
    /// Lists the nodes inside.
    fn list(&'a self, _conversion: &mut Conversion<'a, I>) {}

    /// Makes the value, from the listed nodes' values.
    fn make(&'a self, conversion: &mut Conversion<'a, I>) -> Option<T>;
}

impl<'a, I: ?Sized> Conversion<'a, I> {
    /// A field's value. There is none on a node's first visit, or after an error.
    pub fn field<T, How, S: Convert<'a, I, T, How>>(&mut self, source: &'a S) -> Option<T> {
        match self.phase {
            Phase::Listing => source.list(self),
            Phase::Making => return source.make(self),
            Phase::Failed(_) => {}
        }
        None
    }
}

/// A `bool`, or what an action computed, as it is.
pub struct Copied;

#[diagnostic::do_not_recommend]
impl<'a, I: ?Sized, T: Copy> Convert<'a, I, T, Copied> for T {
    fn make(&'a self, _: &mut Conversion<'a, I>) -> Option<T> {
        Some(*self)
    }
}

/// Text, through `FromStr`.
pub struct Parsed;

#[diagnostic::do_not_recommend]
impl<'a, T: FromStr<Err: Display>> Convert<'a, str, T, Parsed> for &str {
    fn make(&'a self, conversion: &mut Conversion<'a, str>) -> Option<T> {
        match self.parse() {
            Ok(value) => Some(value),
            Err(error) => {
                conversion.fail(conversion.locate(self), format!("cannot convert {}: {error}", quote_text(self)))
            }
        }
    }
}

/// A node, to the type that derives `Ast` for it.
pub struct Derived;

#[diagnostic::do_not_recommend]
impl<'a, T: Ast, S: Holds<NodeOf<'a, T>>> Convert<'a, <T::Syntax as Rule>::Input, T, Derived> for S {
    fn list(&'a self, conversion: &mut Conversion<'a, <T::Syntax as Rule>::Input>) {
        conversion.list(self.node(), T::convert);
    }

    fn make(&'a self, conversion: &mut Conversion<'a, <T::Syntax as Rule>::Input>) -> Option<T> {
        Some(conversion.take())
    }
}

/// A node, or a reference to one.
pub trait Holds<N> {
    /// The node.
    fn node(&self) -> &N;
}

impl<N> Holds<N> for N {
    fn node(&self) -> &N {
        self
    }
}

impl<N> Holds<N> for &N {
    fn node(&self) -> &N {
        self
    }
}

/// Into a `Box`, `Rc` or `Arc`.
pub struct Boxed<How>(PhantomData<How>);

#[diagnostic::do_not_recommend]
impl<'a, I: ?Sized, P: Pointer, How, S: Convert<'a, I, P::Content, How>> Convert<'a, I, P, Boxed<How>> for S {
    fn list(&'a self, conversion: &mut Conversion<'a, I>) {
        S::list(self, conversion);
    }

    fn make(&'a self, conversion: &mut Conversion<'a, I>) -> Option<P> {
        S::make(self, conversion).map(P::from)
    }
}

/// A `Box`, `Rc` or `Arc`.
pub trait Pointer: From<Self::Content> {
    /// What it is made from.
    type Content;
}

macro_rules! pointers {
    ($($pointer:ident)*) => {$(
        impl<T> Pointer for $pointer<T> {
            type Content = T;
        }

        impl<T> Pointer for $pointer<[T]> {
            type Content = Vec<T>;
        }

        impl Pointer for $pointer<str> {
            type Content = String;
        }
    )*};
}

pointers!(Box Rc Arc);

/// The inside of an `Option` or a `Spanned`, or each item of a list.
pub struct Each<How>(PhantomData<How>);

#[diagnostic::do_not_recommend]
impl<'a, I: ?Sized, T, How, S: Convert<'a, I, T, How>> Convert<'a, I, Option<T>, Each<How>> for Option<S> {
    fn list(&'a self, conversion: &mut Conversion<'a, I>) {
        self.iter().for_each(|inner| inner.list(conversion));
    }

    fn make(&'a self, conversion: &mut Conversion<'a, I>) -> Option<Option<T>> {
        self.as_ref().map_or(Some(None), |inner| inner.make(conversion).map(Some))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, I: ?Sized, T, How, S: Convert<'a, I, T, How>> Convert<'a, I, Vec<T>, Each<How>> for &[S] {
    fn list(&'a self, conversion: &mut Conversion<'a, I>) {
        self.iter().for_each(|item| item.list(conversion));
    }

    fn make(&'a self, conversion: &mut Conversion<'a, I>) -> Option<Vec<T>> {
        let mut items = Vec::with_capacity(self.len());
        for item in *self {
            items.push(item.make(conversion)?);
        }
        Some(items)
    }
}

/// An optional list, such as one with a trailing separator, is empty where it is absent.
#[diagnostic::do_not_recommend]
impl<'a, I: ?Sized, T, How, S: Convert<'a, I, T, How>> Convert<'a, I, Vec<T>, Each<How>> for Option<&[S]> {
    fn list(&'a self, conversion: &mut Conversion<'a, I>) {
        self.unwrap_or_default().iter().for_each(|item| item.list(conversion));
    }

    fn make(&'a self, conversion: &mut Conversion<'a, I>) -> Option<Vec<T>> {
        self.unwrap_or_default().iter().map(|item| item.make(conversion)).collect()
    }
}

#[diagnostic::do_not_recommend]
impl<'a, I: ?Sized, T, How, S: Convert<'a, I, T, How>> Convert<'a, I, Spanned<T>, Each<How>> for Spanned<S> {
    fn list(&'a self, conversion: &mut Conversion<'a, I>) {
        self.value.list(conversion);
    }

    fn make(&'a self, conversion: &mut Conversion<'a, I>) -> Option<Spanned<T>> {
        Some(Spanned { value: self.value.make(conversion)?, span: self.span })
    }
}

/// A `#[spanned]` value, to a type that has no use for the span.
pub struct Unspanned<How>(PhantomData<How>);

#[diagnostic::do_not_recommend]
impl<'a, I: ?Sized, T, How, S: Convert<'a, I, T, How>> Convert<'a, I, T, Unspanned<How>> for Spanned<S> {
    fn list(&'a self, conversion: &mut Conversion<'a, I>) {
        self.value.list(conversion);
    }

    fn make(&'a self, conversion: &mut Conversion<'a, I>) -> Option<T> {
        self.value.make(conversion)
    }
}

/// Implements `Convert` for the tuple of all these parts, and for each shorter one of two or more.
macro_rules! tuples {
    ($last:tt) => {};
    ($first:tt $($rest:tt)+) => {
        tuple!($first $($rest)+);
        tuples!($($rest)+);
    };
}

macro_rules! tuple {
    ($([$part:ident $S:ident $T:ident $How:ident])+) => {
        #[diagnostic::do_not_recommend]
        impl<'a, I: ?Sized, $($T, $How, $S: Convert<'a, I, $T, $How>),+> Convert<'a, I, ($($T),+), ($($How),+)>
            for ($($S),+)
        {
            fn list(&'a self, conversion: &mut Conversion<'a, I>) {
                let ($($part),+) = self;
                $($part.list(conversion);)+
            }

            fn make(&'a self, conversion: &mut Conversion<'a, I>) -> Option<($($T),+)> {
                let ($($part),+) = self;
                Some(($($part.make(conversion)?),+))
            }
        }
    };
}

tuples!([a SA TA HA] [b SB TB HB] [c SC TC HC] [d SD TD HD] [e SE TE HE] [f SF TF HF] [g SG TG HG] [h SH TH HH]);
