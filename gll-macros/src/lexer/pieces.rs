//! Small pieces of code that all parts of the lexer use.

use gll_runtime::lexer::{Edge, Run};
use gll_runtime::sort::Arrange;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// An integer that takes the type that its place calls for.
pub(super) fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// The edges to each target.
pub(super) fn by_target(mut edges: Vec<Edge>) -> Vec<(usize, Vec<Edge>)> {
    edges.arrange_by_key(|edge| edge.target);
    edges.chunk_by(|a, b| a.target == b.target).map(|edges| (edges[0].target as usize, edges.to_vec())).collect()
}

/// A pattern for the bytes of `edges`.
pub(super) fn pattern<'a>(edges: impl IntoIterator<Item = &'a Edge>) -> TokenStream {
    let ranges = edges.into_iter().map(|edge| range(edge.low as usize, edge.high as usize));
    quote!(#(#ranges)|*)
}

/// A pattern for the integers from `low` to `high`.
pub(super) fn range(low: usize, high: usize) -> TokenStream {
    let (first, last) = (number(low), number(high));
    if low == high { quote!(#first) } else { quote!(#first..=#last) }
}

/// The ranges of `run`, as an argument to `pass`.
pub(super) fn ranges(run: &Run) -> TokenStream {
    let ranges = run.ranges().iter().map(|(low, high)| quote!((#low, #high)));
    quote!(&[#(#ranges),*])
}

/// For a function of a few instructions that has very many callers. In a debug build, inlining it
/// would only cost compile time.
pub(super) fn inline_when_optimised() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
