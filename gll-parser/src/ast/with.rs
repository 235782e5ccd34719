//! `#[ast(with = function)]`.

use alloc::string::{String, ToString};
use core::fmt::Display;

use super::conversion::{Conversion, Phase};
use crate::input::Input;
use crate::input::{Span, Spanned};

impl<I: Input + ?Sized> Conversion<'_, I> {
    /// As `field`, for a field that `function` makes. Its error lies at `span`.
    pub fn with<T, How, R: Outcome<T, How>>(&mut self, span: Option<Span>, function: impl FnOnce() -> R) -> Option<T> {
        let Phase::Making = self.phase else { return None };
        function().into_result().map_or_else(|message| self.fail(span, message), Some)
    }
}

/// What the function returns: the field's value, or a `Result` of it.
#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, and the field is `{T}`",
    note = "return the field's type, or a `Result` of it whose error is `Display`"
)]
pub trait Outcome<T, How> {
    /// The value, or the error's message.
    fn into_result(self) -> Result<T, String>;
}

#[diagnostic::do_not_recommend]
impl<T> Outcome<T, ()> for T {
    fn into_result(self) -> Result<T, String> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E: Display> Outcome<T, (E,)> for Result<T, E> {
    fn into_result(self) -> Result<T, String> {
        self.map_err(|error| error.to_string())
    }
}

/// A field, to ask for its `span`. The inherent methods answer for the types that know, and
/// [`Unplaced`] for all others.
pub struct Place<'c, 'a, I: ?Sized, S>(pub &'c Conversion<'a, I>, pub &'c S);

impl<I: Input + ?Sized> Place<'_, '_, I, &I> {
    /// Where the text lies.
    pub fn span(self) -> Option<Span> {
        self.0.locate(self.1)
    }
}

impl<I: Input + ?Sized> Place<'_, '_, I, Option<&I>> {
    /// Where the text lies, if it is there.
    pub fn span(self) -> Option<Span> {
        self.0.locate((*self.1)?)
    }
}

impl<I: ?Sized, T> Place<'_, '_, I, Spanned<T>> {
    /// The value's own span.
    pub fn span(self) -> Option<Span> {
        Some(self.1.span)
    }
}

/// See [`Place`].
pub trait Unplaced: Sized {
    /// None.
    fn span(self) -> Option<Span> {
        None
    }
}

impl<I: ?Sized, S> Unplaced for Place<'_, '_, I, S> {}
