//! What generated code needs to run actions.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::Display;

/// The message of a failed `=>?` action. Any error converts to it, so `?` works on them all.
pub struct Failure(pub(crate) Box<str>);

impl<E: Display> From<E> for Failure {
    #[cold]
    fn from(error: E) -> Self {
        Self(error.to_string().into())
    }
}

/// The result of a `=>?` action.
///
/// A block such as `Ok(text.parse()?)` leaves its error type open. Calling `settle` on it then finds
/// the inherent method, which makes that type [`Failure`]; any other block finds [`Settle`].
pub struct Attempt<T, E>(Result<T, E>);

impl<T, E> Attempt<T, E> {
    /// Runs the action.
    #[inline]
    pub fn run(action: impl FnOnce() -> Result<T, E>) -> Self {
        Self(action())
    }
}

impl<T> Attempt<T, Failure> {
    /// The action's result.
    #[inline]
    pub fn settle(self) -> Result<T, Failure> {
        self.0
    }
}

/// See [`Attempt`].
pub trait Settle<T, E> {
    /// The action's result, with its error as a message.
    fn settle(self) -> Result<T, Failure>
    where
        E: Display;
}

impl<T, E> Settle<T, E> for Attempt<T, E> {
    #[inline]
    fn settle(self) -> Result<T, Failure>
    where
        E: Display,
    {
        self.0.map_err(Failure::from)
    }
}

/// What a generated type may hold.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a field of a generated type, because it is not `Copy`",
    label = "this rule's value would be kept in an arena, which runs no destructors",
    note = "return a reference from `arena.alloc(…)`, or give the rule that uses this one a `-> Type` as well"
)]
pub trait InArena {}

#[diagnostic::do_not_recommend]
impl<T: Copy> InArena for T {}

/// Compiles only if a generated type may hold a `T`.
#[inline(always)]
pub fn in_arena<T: InArena>() {}
