//! The three kinds of input: text, bytes, and another lexer's tokens.

mod span;

use core::fmt::Debug;
use core::ops::Range;

use gll_runtime::ids::Pos;
pub use span::{Span, Spanned};

/// Something that a grammar can parse: `str`, `[u8]`, or a slice of another lexer's tokens.
pub trait Input: sealed::Sealed {
    /// The part of the input in `range`.
    #[doc(hidden)]
    fn slice(&self, range: Range<usize>) -> &Self;

    /// The range that `part` was sliced from, if it is a part of this input.
    #[doc(hidden)]
    fn locate(&self, part: &Self) -> Option<Range<usize>>;
}

impl Input for str {
    #[inline]
    fn slice(&self, range: Range<usize>) -> &Self {
        &self[range]
    }

    fn locate(&self, part: &Self) -> Option<Range<usize>> {
        self.as_bytes().locate(part.as_bytes())
    }
}

impl<T> Input for [T] {
    #[inline]
    fn slice(&self, range: Range<usize>) -> &Self {
        &self[range]
    }

    fn locate(&self, part: &Self) -> Option<Range<usize>> {
        let start = part.as_ptr().addr().checked_sub(self.as_ptr().addr())? / size_of::<T>().max(1);
        Some(start..start + part.len()).filter(|range| range.end <= self.len())
    }
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl<T> Sealed for [T] {}
}

/// An input with its type erased, to show parts of it. It is borrowed for the length of a call,
/// so that what holds the input stays `Send` and `Sync` where the input is.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// Text.
    Text(&'a str),
    /// Bytes.
    Bytes(&'a [u8]),
    /// Another lexer's tokens.
    Tokens(&'a dyn TokenList),
}

/// Another lexer's tokens.
pub trait TokenList {
    /// How many there are.
    fn count(&self) -> usize;
    /// The token at `index`, to show in a message or a forest.
    fn show(&self, index: usize) -> &dyn Debug;
}

impl<T: Debug> TokenList for &[T] {
    fn count(&self) -> usize {
        self.len()
    }

    fn show(&self, index: usize) -> &dyn Debug {
        &self[index]
    }
}

/// Erases an input's type. The double reference lets a slice become a trait object.
pub type AsSource<I> = for<'s> fn(&'s &'s I) -> Source<'s>;

impl<'a> Source<'a> {
    /// Where parsing starts: after a byte-order mark, if there is one.
    #[inline]
    pub(crate) fn first_offset(self) -> Pos {
        if matches!(self, Self::Text(text) if text.starts_with('\u{feff}')) { 3 } else { 0 }
    }

    /// The bytes of text or of bytes. Another lexer's tokens have none.
    #[inline]
    pub(crate) fn bytes(self) -> &'a [u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
            Self::Tokens(_) => &[],
        }
    }
}
