//! What was expected, in few words and in the grammar's own.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::automaton::Cursor;
use crate::engine::{Engine, GssId, Want};
use crate::error::{escaped, quote_text};
use crate::ids::{Pos, RuleId, TokenId};
use crate::names::{Names, RuleKind, TokenKind};

pub(super) const END: &str = "the end of the input";

/// A list longer than this is put in terms of rules, where that makes it shorter.
const LONG: usize = 8;

/// Literals first, then names, then the end of the input.
pub(super) fn at(engine: &Engine<'_>, names: &Names, at: Pos) -> Vec<String> {
    let trace = &engine.store.trace;
    let wants: Vec<_> = trace.wants.iter().filter(|want| want.at == at && !want.matched).collect();
    let described = |rule: RuleId| names.rules[rule.index()].description.as_deref();
    let mut words = summarise(engine, names, &wants, &described);
    if words.len() > LONG {
        let named = |rule: RuleId| {
            let name = &names.rules[rule.index()];
            described(rule).or((name.kind == RuleKind::Named).then_some(&*name.name))
        };
        words = Some(summarise(engine, names, &wants, &named))
            .filter(|by_rule| by_rule.len() < words.len())
            .unwrap_or(words);
    }
    words.extend(trace.awaited.iter().filter(|(place, _)| *place == at).map(|&(_, token)| describe(names, token)));
    let mut words: Vec<_> = words.into_iter().collect();
    words.sort_by_key(|word| !word.starts_with('`'));
    words.extend((trace.end_wanted == Some(at)).then(|| END.into()));
    words
}

/// Names each wanted token by the outermost rule that would start with it and that has a word.
fn summarise<'n>(
    engine: &Engine<'_>,
    names: &Names,
    wants: &[&Want],
    word_for: &dyn Fn(RuleId) -> Option<&'n str>,
) -> BTreeSet<String> {
    let mut words = BTreeSet::new();
    let mut starting = Vec::new();
    for want in wants {
        let slot = engine.automaton.slot(want.slot);
        match slot.cursor {
            Cursor::AtStart => starting.push((want.gss, word_for(slot.rule).ok_or(want.token))),
            _ => drop(words.insert(describe(names, want.token))),
        }
    }
    // Each item is a call that has taken no text, with the best word found inside it.
    let mut seen: BTreeSet<(GssId, Result<&str, TokenId>)> = BTreeSet::new();
    while let Some((gss, word)) = starting.pop() {
        if !seen.insert((gss, word)) {
            continue;
        }
        for caller in engine.store.gss.each_caller(gss) {
            if caller.gss != GssId::ROOT && engine.store.gss.start(caller.gss) == engine.store.gss.start(gss) {
                starting.push((caller.gss, word_for(engine.automaton.slot(caller.slot).rule).map_or(word, Ok)));
            } else {
                words.insert(word.map_or_else(|token| describe(names, token), ToString::to_string));
            }
        }
    }
    words
}

/// What messages call a token.
pub(crate) fn describe(names: &Names, token: TokenId) -> String {
    let token = &names.tokens[token.index()];
    match (&token.description, token.kind) {
        (Some(description), _) => description.to_string(),
        (None, TokenKind::Named) => token.name.to_string(),
        (None, TokenKind::Literal) => quote_text(&token.name),
        (None, TokenKind::Regex) => format!("text matching `{}`", escaped(&token.name)),
    }
}
