//! Finding the winner among competing tokens, as `Contest::peek` does.

use gll_runtime::lexer::{Contest, Matcher, Tables};
use proc_macro2::TokenStream;
use quote::quote;

use super::automaton::{self, Answer};
use super::matchers;
use super::pieces::number;

/// The function `peek_further`, for where the first byte does not decide.
pub(super) fn emit(tables: &Tables, contest: &Contest) -> TokenStream {
    let turns = contest.entrants.iter().enumerate().map(|(index, entrant)| {
        let found = match tables.matchers.all[entrant.matcher.index()] {
            Matcher::Dfa(dfa) => {
                let body = automaton::emit(&tables.matchers.dfas[dfa as usize], dfa, Answer::EndAndState);
                quote! {
                    fn scan(input: &Haystack<'_>, bytes: &[u8], start: usize) -> Option<(usize, usize)> { #body }
                    scan(input, input.bytes, at as usize)
                }
            }
            _ => {
                let end = matchers::end(tables, entrant.matcher);
                quote!(Option::map(#end, |end| (end as usize, 0)))
            }
        };
        // Few bytes that start nothing get this far, so the first entrant need not ask.
        let may_start = if index == 0 { quote!(true) } else { quote!(ENTRANTS[#index].starts[byte as usize] != 0) };
        // As a rule it is the only one.
        let done = (index == 0).then(|| {
            quote!(if HAS_RIVALS[byte as usize] == 0 {
                break 'turns;
            })
        });
        quote! {
            let found = if #may_start { #found } else { None };
            if let Some((end, state)) = found {
                let winner: Winner = ENTRANTS[#index].winners[state];
                winner.challenge(&mut best, end as Pos, &TABLES.matchers, &TABLES.keywords, input);
            }
            #done
        }
    });
    let has_rivals = (0..256).map(|byte| number(contest.entrants.iter().skip(1).any(|it| it.starts[byte] != 0)));
    quote! {
        static HAS_RIVALS: [u8; 256] = [#(#has_rivals),*];

        #[inline(never)]
        fn peek_further(input: &Haystack<'_>, at: Pos, byte: u8) -> (u32, Pos) {
            let mut best = Peek { at, class: Contest::NO_WINNER, hint: at };
            'turns: { #(#turns)* }
            (best.class.0, best.hint)
        }
    }
}
