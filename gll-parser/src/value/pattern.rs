//! What generated code needs to match another lexer's token against a constant.

/// A type that a constant may have, to be the pattern for a token of the type `T`.
#[diagnostic::on_unimplemented(
    message = "this pattern is a `{Self}`, and the grammar's tokens are `{T}`",
    label = "expected `{T}`"
)]
pub trait SeenAs<'t, T> {
    /// The token, with a reference more or less.
    fn see(token: &'t &'t T) -> &'t Self;
}

#[diagnostic::do_not_recommend]
impl<'t, T> SeenAs<'t, T> for T {
    fn see(token: &'t &'t T) -> &'t T {
        token
    }
}

#[diagnostic::do_not_recommend]
impl<'t, T> SeenAs<'t, T> for &'t T {
    fn see(token: &'t &'t T) -> &'t Self {
        token
    }
}

#[diagnostic::do_not_recommend]
impl<'t, T> SeenAs<'t, &T> for T {
    fn see(token: &'t &'t &T) -> &'t T {
        token
    }
}

/// `token` as the type of the constant, which is not evaluated. Rust matches a constant only against its own type.
#[inline]
pub fn seen_as<'t, T, C: SeenAs<'t, T>>(token: &'t &'t T, _constant: fn() -> C) -> &'t C {
    C::see(token)
}
