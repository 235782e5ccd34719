//! Matchers as functions, which follow `Matchers::within`.

use gll_compiler::collections::IndexSet;
use gll_runtime::lexer::{Classifier, Matcher, MatcherId, Tables};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::automaton::{self, Answer};
use super::pieces::ranges;

/// A function for each automaton, and for each matcher that is made of others.
pub(super) fn emit(tables: &Tables) -> TokenStream {
    let functions = called(tables).into_iter().filter_map(|id| {
        let body = match tables.matchers.all[id.index()] {
            Matcher::Dfa(dfa) => automaton::emit(&tables.matchers.dfas[dfa as usize], dfa, Answer::End),
            _ => composite(tables, id).map(|body| quote!(let at = start; #body))?,
        };
        let name = format_ident!("matcher_{}", id.0);
        Some(quote!(fn #name(input: &Haystack<'_>, bytes: &[u8], start: usize) -> Option<usize> { #body }))
    });
    functions.collect()
}

/// The matchers that code may call. Where tokens compete, those are only the filtered ones and their parts.
fn called(tables: &Tables) -> IndexSet<MatcherId> {
    let all = &tables.matchers.all;
    let Classifier::Contest(contest) = &tables.classifier else { return (0..all.len()).map(MatcherId::new).collect() };
    let entrants = contest.entrants.iter().map(|entrant| entrant.matcher);
    let mut called: IndexSet<_> = entrants.filter(|id| !matches!(all[id.index()], Matcher::Dfa(_))).collect();
    let mut done = 0;
    while let Some(id) = called.get_index(done) {
        match all[id.index()] {
            Matcher::Sequence(parts) | Matcher::Choice(parts) => called.extend(parts.of(&tables.matchers.lists)),
            Matcher::Except(item, refused) => called.extend([item, refused]),
            Matcher::Repeat { item, .. } | Matcher::FollowedBy(item) | Matcher::NotFollowedBy(item) => {
                called.extend([item])
            }
            _ => {}
        }
        done += 1;
    }
    called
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
        Matcher::AsciiCase(_)
        | Matcher::AnyCase(_)
        | Matcher::External(_)
        | Matcher::Foreign(_)
        | Matcher::Field(..)
        | Matcher::Same(_)
        | Matcher::Take(_)
        | Matcher::Counted(..)
        | Matcher::After(..) => {
            quote!(TABLES.matchers.within(MatcherId(#index), input, at, bytes.len()))
        }
        _ => {
            let name = format_ident!("matcher_{index}");
            quote!(#name(input, bytes, at))
        }
    }
}

fn composite(tables: &Tables, id: MatcherId) -> Option<TokenStream> {
    let (index, matcher) = (id.0, tables.matchers.all[id.index()]);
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
            quote!(repeat(#index, input, bytes, at, #min..=#max, #run, |at| #item))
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
