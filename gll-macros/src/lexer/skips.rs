//! A function for each skip.

use gll_runtime::lexer::{Skip, Tables};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::matchers;
use super::pieces::{inline_when_optimised, number, ranges};

/// The functions `skip_<id>`, and the methods `skip` and `skip_once`.
pub(super) fn emit(tables: &Tables) -> (TokenStream, TokenStream) {
    let ids: Vec<Literal> = (0..tables.skips.len()).map(number).collect();
    let names: Vec<_> = (0..tables.skips.len()).map(|index| format_ident!("skip_{index}")).collect();
    let bodies = tables.skips.iter().map(|skip| body(tables, skip));
    let ends = tables.skips.iter().map(|skip| matchers::end(tables, skip.matcher));
    let inline = inline_when_optimised();
    let functions = quote! {
        impl __Lexer {
            #(#inline fn #names(input: &Haystack<'_>, at: Pos) -> Pos { #bodies })*
        }
    };
    let methods = quote! {
        fn skip(&self, skip: SkipId, input: &Haystack<'_>, at: Pos) -> Pos {
            match skip.0 { #(#ids => Self::#names(input, at),)* _ => at }
        }

        fn skip_once(&self, skip: SkipId, input: &Haystack<'_>, at: Pos) -> Option<Pos> {
            match skip.0 { #(#ids => #ends,)* _ => None }
        }
    };
    (functions, methods)
}

/// Only the test for whether there is anything to skip is inlined.
fn body(tables: &Tables, skip: &Skip) -> TokenStream {
    if skip.starts.iter().all(|&start| start == Skip::STOP) {
        return quote!(at);
    }
    let (starts, blanks) = (Literal::byte_string(&skip.starts), ranges(&skip.blanks));
    let inline = inline_when_optimised();
    let matched = skip.starts.contains(&Skip::MATCH).then(|| {
        let end = matchers::end(tables, skip.matcher);
        quote!(Skip::MATCH => match #end { Some(end) => end, None => break },)
    });
    quote! {
        static STARTS: [u8; 256] = *#starts;

        #inline
        fn stops(byte: &u8) -> bool {
            STARTS[*byte as usize] == Skip::STOP
        }

        #[inline(never)]
        fn skip(input: &Haystack<'_>, mut at: Pos) -> Pos {
            while let Some(&byte) = input.bytes.get(at as usize) {
                at = match STARTS[byte as usize] {
                    // One blank is the commonest gap, and a branch on it is quicker than a vector scan.
                    Skip::BLANK if input.bytes.get(at as usize + 1).is_some_and(stops) => return at + 1,
                    Skip::BLANK => pass(input.bytes, at as usize + 1, #blanks) as Pos,
                    #matched
                    _ => break,
                };
            }
            at
        }

        match input.bytes.get(at as usize) {
            Some(byte) if !stops(byte) => skip(input, at),
            _ => at,
        }
    }
}
