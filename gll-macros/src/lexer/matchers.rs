//! Matchers as functions, which follow `Matchers::within`.

use gll_runtime::lexer::{Matcher, MatcherId, Tables};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::automaton;
use super::pieces::ranges;

/// A function for each automaton, and for each matcher that is made of others.
pub(super) fn emit(tables: &Tables) -> TokenStream {
    let automata = tables.matchers.dfas.iter().enumerate().map(|(index, dfa)| {
        let (name, body) = (format_ident!("automaton_{index}"), automaton::emit(dfa, index));
        quote!(fn #name(bytes: &[u8], mut at: usize) -> Option<usize> { #body })
    });
    let composites = tables.matchers.all.iter().enumerate().filter_map(|(index, &matcher)| {
        let (name, body) = (format_ident!("matcher_{index}"), composite(tables, matcher)?);
        Some(quote!(fn #name(input: &Haystack<'_>, bytes: &[u8], at: usize) -> Option<usize> { #body }))
    });
    quote!(#(#automata)* #(#composites)*)
}

/// An `Option<Pos>`: the end of a match that is not empty, given `input` and `at: Pos`.
pub(super) fn end(tables: &Tables, id: MatcherId) -> TokenStream {
    let call = call(tables, id);
    quote!({
        let (bytes, at) = (input.bytes, at as usize);
        match #call {
            Some(end) if end > at => Some(end as Pos),
            _ => None,
        }
    })
}

/// An `Option<usize>`: the end of a match within `bytes`, given `input` and `at: usize`.
fn call(tables: &Tables, id: MatcherId) -> TokenStream {
    let index = id.0;
    match tables.matchers.all[id.index()] {
        Matcher::Literal(text) => {
            let text = text.of(&tables.matchers.texts);
            let (length, text) = (text.len(), Literal::byte_string(text));
            quote!((if bytes.get(at..at + #length) == Some(#text as &[u8]) { Some(at + #length) } else { None }))
        }
        Matcher::Dfa(dfa) => {
            let name = format_ident!("automaton_{dfa}");
            quote!(#name(bytes, at))
        }
        Matcher::AnyCase(_) | Matcher::External(_) | Matcher::Foreign(_) => {
            quote!(TABLES.matchers.within(MatcherId(#index), input, at, bytes.len()))
        }
        _ => {
            let name = format_ident!("matcher_{index}");
            quote!(#name(input, bytes, at))
        }
    }
}

fn composite(tables: &Tables, matcher: Matcher) -> Option<TokenStream> {
    let call = |id: &MatcherId| call(tables, *id);
    Some(match matcher {
        Matcher::Sequence(parts) => {
            let parts = parts.of(&tables.matchers.lists).iter().map(call);
            quote!(#(let at = #parts?;)* Some(at))
        }
        Matcher::Choice(choices) => {
            let choices = choices.of(&tables.matchers.lists).iter().map(call);
            quote!(let longest = None; #(let longest = ::core::cmp::max(longest, #choices);)* longest)
        }
        Matcher::Repeat { item, min, max, run } => {
            let (item, run) = (call(&item), ranges(&run));
            quote!(repeat(bytes, at, #min..=#max, #run, |at| #item))
        }
        Matcher::Except(item, refused) => {
            let (item, refused) = (call(&item), call(&refused));
            quote! {
                let end = #item?;
                let bytes = &bytes[..end];
                if #refused == Some(end) { None } else { Some(end) }
            }
        }
        Matcher::FollowedBy(item) | Matcher::NotFollowedBy(item) => {
            let (item, wanted) = (call(&item), matches!(matcher, Matcher::FollowedBy(_)));
            quote! {
                let bytes = input.bytes;
                if #item.is_some() == #wanted { Some(at) } else { None }
            }
        }
        _ => return None,
    })
}
