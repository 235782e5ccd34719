//! What the first byte tells a skip.

use gll_runtime::lexer::{Dfa, Matcher, MatcherId, Matchers, Skip, Skipped};

use super::automaton::run_of;
use super::probe::first_bytes;

/// The skip that repeats `matcher`.
pub fn repeating(matchers: &Matchers, matcher: MatcherId) -> Skip {
    let choices = match matchers.all[matcher.index()] {
        Matcher::Choice(choices) => choices.of(&matchers.lists),
        _ => &[matcher],
    };
    let mut is_blank = vec![false; 256];
    if let Some((first, others)) = choices.split_first() {
        let contested = first_bytes(matchers, others);
        match matchers.all[first.index()] {
            Matcher::Dfa(dfa) => is_blank = blanks(&matchers.dfas[dfa as usize], &contested),
            Matcher::Literal(text) => {
                if let &[byte] = text.of(&matchers.texts) {
                    is_blank[usize::from(byte)] = !contested[usize::from(byte)];
                }
            }
            _ => {}
        }
    }
    skip(Skipped::Longest(matcher), &first_bytes(matchers, choices), &is_blank)
}

/// The skip of `tokens`, given for each byte whether one may start with it, and whether it is blank.
pub fn skip(tokens: Skipped, may_start: &[bool], is_blank: &[bool]) -> Skip {
    let starts = may_start.iter().zip(is_blank).map(|kind| match kind {
        (_, true) => Skip::BLANK,
        (true, _) => Skip::MATCH,
        _ => Skip::STOP,
    });
    Skip { tokens, starts: starts.collect(), blanks: run_of(is_blank) }
}

/// A byte is blank if it is a match, and each longer match that starts with it would also match
/// without it. No other matcher may start at either place, which `contested` tells.
pub fn blanks(dfa: &Dfa, contested: &[bool]) -> Vec<bool> {
    let mut blanks = vec![false; 256];
    let row = |state: usize| &dfa.next[state * dfa.width..][..dfa.width];
    let mut symbol_contested = vec![false; dfa.width];
    for (byte, &symbol) in dfa.narrow.iter().enumerate() {
        symbol_contested[usize::from(symbol)] |= contested[byte];
    }
    if contested[dfa.narrow.len()..].contains(&true) {
        dfa.wide_symbols.iter().for_each(|&symbol| symbol_contested[usize::from(symbol)] = true);
    }
    for byte in (0..dfa.narrow.len()).filter(|&byte| !contested[byte]) {
        let state = dfa.step(Dfa::START, byte as u32);
        let goes_on_as_start = |(symbol, &target): (usize, &u16)| {
            usize::from(target) == Dfa::DEAD || target == row(Dfa::START)[symbol] && !symbol_contested[symbol]
        };
        blanks[byte] = dfa.states[state].accepts && row(state).iter().enumerate().all(goes_on_as_start);
    }
    blanks
}
