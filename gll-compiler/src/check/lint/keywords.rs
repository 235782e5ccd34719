//! What looks like a keyword and is none, and what is one by accident.

use gll_runtime::ids::TokenId;
use gll_runtime::names::TokenKind;

use super::gaps::{Gap, Use, Uses};
use super::names::Lint;
use super::report::{Report, Site};
use super::samples::spellings;
use super::subject::{Subject, quote_text};
use crate::grammar::{Case, Pattern, Token};
use crate::lexicon::shape::branches;
use crate::suggest::nearest;

/// The most soft keywords that one message names.
const MOST_NAMED: usize = 8;

pub fn check(subject: &Subject<'_>, uses: &Uses, report: &mut Report) {
    if subject.lexis.words.is_empty() {
        return;
    }
    let mut by_token = vec![Vec::new(); subject.grammar.tokens.len()];
    uses.all.iter().for_each(|it| by_token[it.token.index()].push(it));
    for ((token, _), uses) in
        subject.tokens().zip(by_token).filter(|((_, it), uses)| it.word.is_none() && !uses.is_empty())
    {
        match subject.lexis.is_keyword(token) {
            true => accidental(subject, token, &uses, report),
            false => missed(subject, token, &uses, report),
        };
    }
    for &word in &subject.lexis.words {
        soft_keywords(subject, subject.token(word), report);
    }
}

/// A token that spells out a word or ends in one, and is no keyword.
fn missed(subject: &Subject<'_>, id: TokenId, uses: &[&Use], report: &mut Report) -> Option<()> {
    let (lexis, token, name) = (&subject.lexis, subject.token(id), || subject.quote_token(id));
    let stands_alone = |it: &&&Use| !it.is_refused && !it.after.is_always_glued() && !it.after.has(Gap::WATCHED);
    let site = |it: &Use| {
        if token.kind == TokenKind::Named { Site { at: token.name.location, within: it.site.at } } else { it.site }
    };
    for text in spellings(&token.pattern).iter().filter(|text| text.iter().any(is_letter)) {
        subject.fuel.burn(lexis.words.len() * text.len())?;
        if let Some(&word) = lexis.words.iter().find(|&&word| lexis.pattern_length(word, text) == Some(text.len())) {
            // A regex of one letter is how a rule keeps that letter from being a keyword.
            let is_piece = |it: &Use| {
                it.before.is_always_glued()
                    || (text.len() == 1 && (token.kind == TokenKind::Regex || it.before.has(Gap::BACKSLASH)))
            };
            let Some(found) = uses.iter().filter(stands_alone).find(|it| !is_piece(it)) else { continue };
            let (text, word) = (quote_text(text), subject.quote_token(word));
            let message =
                format!("{text} in {} is no keyword: it is found in longer words, and {word} can match it", name());
            let help = "only a token that is one literal can be a keyword: write the literals in a rule, as in `A = \"a\" | \"b\";`";
            report.warn(Lint::MissedKeyword, site(found), message, help);
            break;
        }
        if ends_in_a_word(subject, text) {
            let Some(found) = uses.iter().filter(stands_alone).find(|it| it.after.has(Gap::WORD)) else { continue };
            let message = format!("{} is no keyword, so the next word can follow it with no space", quote_text(text));
            let help = match text.contains(&b' ') {
                true => "write each of its words as a literal of its own, as in `\"not\" \"in\"`",
                false => "forbid more of the word: add `~ !r\"\\w\"` after it in a rule, or `!r\"\\w\"` in a token",
            };
            report.warn(Lint::NoWordBoundary, site(found), message, help);
            break;
        }
    }
    Some(())
}

fn is_letter(byte: &u8) -> bool {
    byte.is_ascii_alphabetic() || !byte.is_ascii()
}

/// Whether a word could start in `text` and go on after it. The letter of `\n` or `0x` is no word.
fn ends_in_a_word(subject: &Subject<'_>, text: &[u8]) -> bool {
    let lexis = &subject.lexis;
    let goes_on = |start: usize| {
        lexis.words.iter().any(|&word| lexis.sample(word).is_some_and(|more| lexis.runs_on(word, &text[start..], more)))
    };
    let is_mark =
        |start: usize| start + 1 == text.len() && !matches!(text[..start].last(), Some(b' ' | b'@' | b'#' | b'-'));
    let starts_character = |start: &usize| text[*start] & 0xC0 != 0x80;
    text.last().is_some_and(|last| is_letter(last) || last.is_ascii_digit())
        && (0..text.len()).filter(starts_character).find(|&start| goes_on(start)).is_some_and(|start| !is_mark(start))
}

/// A keyword that is only a piece of something: a letter of an escape, a prefix or a unit.
fn accidental(subject: &Subject<'_>, token: TokenId, uses: &[&Use], report: &mut Report) -> Option<()> {
    let (lexis, text) = (&subject.lexis, subject.lexis.sample(token)?);
    let is_spaced = |it: &Use| (it.before | it.after).has(Gap::BLANK);
    let is_blocked =
        |it: &&&Use| !is_spaced(it) && it.after.has(Gap::WORD) && !it.after.may_skip() && !it.after.has(Gap::WATCHED);
    let is_piece = |it: &&Use| {
        let is_letter_of_more = text.len() == 1 && (it.before.has(Gap::BACKSLASH) || it.after.is_always_glued());
        is_letter_of_more || (it.before.is_always_glued() && !is_spaced(it))
    };
    subject.fuel.burn(lexis.words.len())?;
    let refuses = |&&word: &&TokenId| lexis.pattern_length(word, text) == Some(text.len()) && !lexis.takes(word, text);
    let (found, effect) = match (uses.iter().find(is_blocked), lexis.words.iter().find(refuses)) {
        (Some(found), _) => (found, "it does not match before more letters".to_owned()),
        (None, Some(&word)) if uses.iter().all(is_piece) => {
            (&uses[0], format!("{} cannot match it", subject.quote_token(word)))
        }
        _ => return None,
    };
    let message = format!("{} is a keyword, so {effect}", subject.quote(found.site.at));
    let help = "if it is only a piece of something, write it as a regex, `r\"…\"`, or make the whole a token";
    report.warn(Lint::AccidentalKeyword, found.site, message, help);
    Some(())
}

/// The names under `soft` that are no keywords of `word`.
fn soft_keywords(subject: &Subject<'_>, word: &Token, report: &mut Report) -> Option<()> {
    let keywords = subject.tokens().filter(|&(token, _)| subject.lexis.is_keyword(token));
    let keywords: Vec<_> = keywords
        .filter_map(|(_, token)| match branches(&token.pattern)[..] {
            [Pattern::Literal { bytes, case }] => Some((str::from_utf8(bytes).ok()?, *case)),
            _ => None,
        })
        .collect();
    let mut idle = Vec::new();
    for soft in word.word.iter().flatten() {
        subject.fuel.burn(keywords.len() / 4)?;
        let is_it = |&(text, case): &(&str, Case)| match case {
            Case::Exact => text == soft,
            _ if soft.is_ascii() && text.is_ascii() => text.eq_ignore_ascii_case(soft),
            _ => text.to_uppercase() == soft.to_uppercase(),
        };
        idle.extend((!keywords.iter().any(is_it)).then_some(soft));
    }
    let first = idle.first()?;
    let help = match nearest(first, keywords.iter().map(|&(text, _)| text)) {
        Some(near) => format!("did you mean {}?", quote_text(near.as_bytes())),
        None => "remove it, or write it as a literal in a rule".to_owned(),
    };
    let names: Vec<_> = idle.iter().take(MOST_NAMED).map(|soft| quote_text(soft.as_bytes())).collect();
    let message = format!("`soft` lists what is no keyword: {}", names.join(", "));
    report.warn(Lint::UnusedSoftKeyword, word.name.location, message, help);
    Some(())
}
