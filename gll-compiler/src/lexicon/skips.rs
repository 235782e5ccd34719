//! What the first byte tells a skip.

use gll_runtime::lexer::{Dfa, Matcher, MatcherId, Matchers, Skip};

use super::automaton::run_of;
use super::characters::last;
use super::probe::{Probe, Verdict};

/// The skip that repeats `matcher`.
pub fn skip(matchers: &Matchers, matcher: MatcherId) -> Skip {
    let choices = match matchers.all[matcher.index()] {
        Matcher::Choice(choices) => choices.of(&matchers.lists),
        _ => &[matcher],
    };
    let mut blanks = vec![false; 256];
    if let Some((first, others)) = choices.split_first() {
        let contested = first_bytes(matchers, others);
        match matchers.all[first.index()] {
            Matcher::Dfa(dfa) => mark_blanks(&matchers.dfas[dfa as usize], &contested, &mut blanks),
            Matcher::Literal(text) => {
                if let &[byte] = text.of(&matchers.texts) {
                    blanks[usize::from(byte)] = !contested[usize::from(byte)];
                }
            }
            _ => {}
        }
    }
    let starts = first_bytes(matchers, choices).into_iter().zip(&blanks).map(|kind| match kind {
        (_, true) => Skip::BLANK,
        (true, _) => Skip::MATCH,
        _ => Skip::STOP,
    });
    Skip { matcher, starts: starts.collect(), blanks: run_of(&blanks) }
}

/// For each byte, whether a match of one of `choices` may start with it.
fn first_bytes(matchers: &Matchers, choices: &[MatcherId]) -> Vec<bool> {
    let (narrow, last) = (matchers.encoding.narrow(), last(matchers.encoding));
    let mut first = vec![false; 256];
    for &choice in choices {
        let probe = Probe::new(matchers, choice, &[]);
        if probe.verdict == Verdict::Unknown {
            first.fill(true);
        }
        for edge in probe.wants.iter().flatten() {
            let high = if edge.high < narrow { edge.high } else { last.min(0xFF) };
            first[edge.low.min(narrow) as usize..=high as usize].fill(true);
        }
    }
    first
}

/// A byte is blank if it is a match, and each longer match that starts with it would also match
/// without it. No other matcher may start at either place, which `contested` tells.
fn mark_blanks(dfa: &Dfa, contested: &[bool], blanks: &mut [bool]) {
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
}
