//! The value of a rule that was loaded at run time.

use std::marker::PhantomData;
use std::vec::Vec;

use gll_parser::error::Error;
use gll_parser::input::{AsSource, Source};
use gll_parser::value::{Blueprint, Rule};

/// Stands for any rule of a [`Grammar`](super::Grammar). Its value is the matched text.
#[derive(Debug)]
pub struct Untyped<I: ?Sized = str>(PhantomData<fn(&I)>);

macro_rules! untyped {
    ($input:ty, $source:ident) => {
        impl Rule for Untyped<$input> {
            type Input = $input;
            type Value<'a> = &'a $input;

            const SOURCE: AsSource<$input> = |input| Source::$source(input);

            fn bytes<'s>(input: &'s $input, _: &'s mut Vec<u8>) -> &'s [u8] {
                input.as_ref()
            }

            /// The grammar holds the matchers, so the parser never asks here.
            fn external(_: u32, _: &$input, _: usize) -> Option<usize> {
                None
            }

            fn build<'a>(tree: Blueprint<'_, 'a, $input>) -> Result<Self::Value<'a>, Error> {
                Ok(&tree.input[tree.derivation.span().range()])
            }
        }
    };
}

untyped!(str, Text);
untyped!([u8], Bytes);
