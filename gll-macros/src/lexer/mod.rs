//! A grammar's lexer as code.
//!
//! The tables are always emitted, and are the reference. Code stands in for them on the hot paths,
//! and falls back on them for what is rare or large.

mod automaton;
mod contest;
mod flow;
mod matchers;
mod peek;
mod pieces;
mod skips;
mod tables;
mod tokens;

pub(crate) use self::tables::run;
use gll_compiler::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

/// The unit struct `__Lexer`, which implements `Lexer` and has a function for each token and skip:
/// `token_<id>(input, peek)` and `skip_<id>(input, at)`.
pub(crate) fn emit(Plan { lexicon, automaton, .. }: &Plan, rt: &TokenStream) -> TokenStream {
    let tables = tables::emit(&lexicon.tables);
    let matchers = matchers::emit(&lexicon.tables);
    let (peek_items, peek) = peek::emit(&lexicon.tables, automaton);
    let (token_items, token) = tokens::emit(lexicon);
    let (skip_items, skip) = skips::emit(&lexicon.tables);
    quote! {
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        pub struct __Lexer;

        // The imports hide any of the user's names, and the block hides these from the parser.
        const _: () = {
            use ::core::option::Option::{self, None, Some};
            use #rt::context::{Count, FieldId, Numeral};
            use #rt::ids::{ClassId, Pos, SkipId, TokenId};
            use #rt::lexer::{
                Classifier, Contest, Dfa, Edge, Encoding, Entrant, Haystack, Keyword, KeywordTable, Keywords, Lexer,
                Matcher, MatcherId, Matchers, Node, Peek, Role, Run, Settled, Skip, Skipped, Slice, State, Tables, Token,
                Trie, Winner, WordScan, borrowed, pass, repeat,
            };

            #tables
            #matchers
            #peek_items
            #token_items
            #skip_items

            impl Lexer for __Lexer {
                #peek
                #token
                #skip

                fn tables(&self) -> &Tables {
                    &TABLES
                }
            }
        };
    }
}
