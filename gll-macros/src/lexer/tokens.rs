//! A function for each token.

use gll_compiler::lexicon::Lexicon;
use gll_runtime::ids::TokenId;
use gll_runtime::lexer::{Role, Tables};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::matchers;
use super::pieces::{inline_when_optimised, number, range};

/// The functions `token_<id>`, and the method `token`.
pub(super) fn emit(lexicon: &Lexicon) -> (TokenStream, TokenStream) {
    let tables = &lexicon.tables;
    let mut sure_in: Vec<Vec<usize>> = vec![Vec::new(); tables.tokens.len()];
    for (class, tokens) in tables.sure.iter().enumerate() {
        tokens.of(&tables.token_lists).iter().for_each(|token| sure_in[token.index()].push(class));
    }
    let inline = inline_when_optimised();
    let (mut functions, mut arms) = (Vec::new(), Vec::new());
    for (index, classes) in sure_in.iter().enumerate() {
        let (token, name) = (TokenId::new(index), format_ident!("token_{index}"));
        let mut body = quote!(None);
        // Where the class decides, the tables are as quick as a dispatch on the token.
        if !tables.tokens[index].settled.is_by_class() {
            let id = number(index);
            arms.push(quote!(#id => Self::#name(input, peek),));
            body = unaided(tables, token);
        }
        if !classes.is_empty() {
            let end = sure_end(lexicon, token);
            let classes = classes.chunk_by(|a, b| a + 1 == *b).map(|run| range(run[0], run[run.len() - 1]));
            body = quote!(if let #(#classes)|* = peek.class.0 { Some(#end) } else { #body });
        }
        functions.push(quote!(#inline fn #name(input: &Haystack<'_>, peek: Peek) -> Option<Pos> { #body }));
    }
    let method = quote! {
        fn token(&self, token: TokenId, input: &Haystack<'_>, peek: Peek) -> Option<Pos> {
            match token.0 { #(#arms)* _ => TABLES.token(token, input, peek) }
        }
    };
    (quote!(impl __Lexer { #(#functions)* }), method)
}

/// The end of `token`, given a variable `peek` in whose class it is sure.
fn sure_end(lexicon: &Lexicon, token: TokenId) -> TokenStream {
    match lexicon.tables.tokens[token.index()].length {
        Some(length) => quote!((peek.at + #length)),
        None => quote!(peek.hint),
    }
}

/// Matches `token` without the help of the class.
fn unaided(tables: &Tables, token: TokenId) -> TokenStream {
    let (entry, id) = (tables.tokens[token.index()], token.0);
    let end = matchers::end(tables, entry.matcher);
    if entry.role == Role::Plain {
        return quote!(let at = peek.at; #end);
    }
    quote! {
        #[inline(never)]
        fn checked(input: &Haystack<'_>, at: Pos) -> Option<Pos> {
            let end = #end?;
            if TABLES.respects_keywords(TokenId(#id), input, at, end) { Some(end) } else { None }
        }
        checked(input, peek.at)
    }
}
