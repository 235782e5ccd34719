//! A function for each skip.

use gll_runtime::lexer::{Skip, Skipped, Tables};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::matchers;
use super::pieces::{inline_when_optimised, number, ranges};

/// The functions `skip_<id>`, and the methods `skip` and `skip_once`.
pub(super) fn emit(tables: &Tables) -> (TokenStream, TokenStream) {
    let ids: Vec<Literal> = (0..tables.skips.len()).map(number).collect();
    let names: Vec<_> = (0..tables.skips.len()).map(|index| format_ident!("skip_{index}")).collect();
    let bodies = (0..).zip(tables.skips.iter()).map(|(id, skip)| body(tables, id, skip));
    let ends = tables.skips.iter().map(|skip| once(tables, skip));
    let inline = inline_when_optimised();
    let functions = quote! {
        impl __Lexer {
            #(#inline fn #names(input: &Haystack<'_>, at: Pos) -> Pos { #bodies })*
        }
    };
    let methods = quote! {
        #inline
        fn skip(&self, skip: SkipId, input: &Haystack<'_>, at: Pos) -> Pos {
            match skip.0 { #(#ids => Self::#names(input, at),)* _ => at }
        }

        fn skip_once(&self, skip: SkipId, input: &Haystack<'_>, at: Pos) -> Option<Pos> {
            match skip.0 { #(#ids => #ends,)* _ => None }
        }
    };
    (functions, methods)
}

/// An `Option<Pos>`: the end of one thing to skip, given `input` and `at`.
fn once(tables: &Tables, skip: &Skip) -> TokenStream {
    match skip.tokens {
        Skipped::Longest(matcher) => matchers::end(tables, matcher),
        Skipped::Winners(tokens) => {
            let tokens = tokens.of(&tables.token_lists).iter().map(|token| format_ident!("token_{}", token.0));
            quote!({
                let peek = __Lexer.peek(input, at);
                None #(.or(__Lexer::#tokens(input, peek)))*
            })
        }
    }
}

/// Only the commonest gaps are inlined: none, and one blank.
fn body(tables: &Tables, id: u32, skip: &Skip) -> TokenStream {
    if skip.starts.iter().all(|&start| start == Skip::STOP) {
        return quote!(at);
    }
    let (starts, blanks) = (Literal::byte_string(&skip.starts), ranges(&skip.blanks));
    let inline = inline_when_optimised();
    let matched = skip.starts.contains(&Skip::MATCH).then(|| {
        let end = once(tables, skip);
        quote!(Skip::MATCH => match #end { Some(end) => end, None => break },)
    });
    quote! {
        static STARTS: [u8; 256] = *#starts;

        #inline
        fn stops(byte: &u8) -> bool {
            STARTS[*byte as usize] == Skip::STOP
        }

        #[inline(never)]
        fn skip_more(input: &Haystack<'_>, start: Pos) -> Pos {
            if input.memo.is_on() {
                return TABLES.skip_in_memo(SkipId(#id), input, start);
            }
            let mut at = start;
            while let Some(&byte) = input.bytes.get(at as usize) {
                at = match STARTS[byte as usize] {
                    Skip::BLANK => pass(input.bytes, at as usize + 1, #blanks) as Pos,
                    #matched
                    _ => break,
                };
            }
            input.memo.scanned(start as usize, at as usize);
            at
        }

        match input.bytes.get(at as usize..) {
            Some([first, ..]) if stops(first) => at,
            Some([first, second, ..]) if STARTS[*first as usize] == Skip::BLANK && stops(second) => at + 1,
            _ => skip_more(input, at),
        }
    }
}
