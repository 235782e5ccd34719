//! Texts that a pattern matches, read off its form.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::grammar::{Case, Pattern};

pub type Text = Vec<u8>;

/// A longer sample tells no more, and counts inside one another could make it huge.
const LONGEST: usize = 256;
/// The most texts that [`spellings`] gives in one letter case.
const MOST_SPELLINGS: usize = 64;

/// A short text that `pattern` matches, if its filters agree.
pub fn sample(pattern: &Pattern) -> Option<Text> {
    let text = match pattern {
        Pattern::Literal { bytes, .. } => bytes.clone(),
        Pattern::Regex(regex) => regex_sample(regex)?,
        Pattern::Sequence(items) => items.iter().map(sample).collect::<Option<Vec<_>>>()?.concat(),
        Pattern::Choice(items) => items.iter().find_map(sample)?,
        Pattern::Repeat { min: 0, .. } | Pattern::FollowedBy(_) | Pattern::NotFollowedBy(_) | Pattern::After(_) => {
            Text::new()
        }
        Pattern::Repeat { item, min, .. } => repeated(&sample(item)?, *min)?,
        Pattern::Except(kept, _) => sample(kept)?,
        _ => return None,
    };
    (text.len() <= LONGEST).then_some(text)
}

fn regex_sample(regex: &Hir) -> Option<Text> {
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => Some(Text::new()),
        HirKind::Literal(literal) => Some(literal.0.to_vec()),
        // A letter, or else something visible, is the most typical.
        HirKind::Class(class) => match (*b"aA0").into_iter().chain(b'!'..=b'~').find(|&byte| holds(class, byte)) {
            Some(byte) => Some(vec![byte]),
            None => match class {
                Class::Unicode(class) => Some(class.ranges().first()?.start().to_string().into()),
                Class::Bytes(class) => Some(vec![class.ranges().first()?.start()]),
            },
        },
        HirKind::Repetition(repetition) if repetition.min == 0 => Some(Text::new()),
        HirKind::Repetition(repetition) => repeated(&regex_sample(&repetition.sub)?, repetition.min),
        HirKind::Capture(capture) => regex_sample(&capture.sub),
        HirKind::Concat(items) => Some(items.iter().map(regex_sample).collect::<Option<Vec<_>>>()?.concat()),
        HirKind::Alternation(items) => items.iter().find_map(regex_sample),
    }
}

fn repeated(text: &[u8], count: u32) -> Option<Text> {
    (text.len().saturating_mul(count as usize) <= LONGEST).then(|| text.repeat(count as usize))
}

/// Whether `class` has this ASCII character.
pub fn holds(class: &Class, byte: u8) -> bool {
    match class {
        Class::Unicode(class) => {
            class.iter().find(|range| range.end() >= byte.into()).is_some_and(|range| range.start() <= byte.into())
        }
        Class::Bytes(class) => class.iter().any(|range| (range.start()..=range.end()).contains(&byte)),
    }
}

/// The texts that `pattern` spells out letter by letter, with no loop, range or lookahead.
///
/// One that may be in any case comes in small letters and in capitals.
pub fn spellings(pattern: &Pattern) -> Vec<Text> {
    let (mut texts, capitals) = (spell(pattern, u8::to_ascii_lowercase), spell(pattern, u8::to_ascii_uppercase));
    if texts != capitals {
        texts.extend(capitals);
    }
    texts
}

type Recase = fn(&u8) -> u8;

fn spell(pattern: &Pattern, recase: Recase) -> Vec<Text> {
    match pattern {
        Pattern::Literal { bytes, case: Case::Exact } => vec![bytes.clone()],
        Pattern::Literal { bytes, .. } => vec![bytes.iter().map(recase).collect()],
        Pattern::Regex(regex) => spell_regex(regex, recase),
        Pattern::Sequence(items) => joined(items.iter().map(|item| spell(item, recase))),
        Pattern::Choice(items) => items.iter().flat_map(|item| spell(item, recase)).take(MOST_SPELLINGS).collect(),
        Pattern::Repeat { item, min, max: Some(1), .. } => optional(spell(item, recase), *min),
        Pattern::Except(kept, _) => spell(kept, recase),
        _ => Vec::new(),
    }
}

fn spell_regex(regex: &Hir, recase: Recase) -> Vec<Text> {
    match regex.kind() {
        HirKind::Empty => vec![Text::new()],
        HirKind::Literal(literal) => vec![literal.0.to_vec()],
        HirKind::Class(class) => either_case(class).map(|letter| vec![recase(&letter)]).into_iter().collect(),
        HirKind::Repetition(it) if it.max == Some(1) => optional(spell_regex(&it.sub, recase), it.min),
        HirKind::Capture(capture) => spell_regex(&capture.sub, recase),
        HirKind::Concat(items) => joined(items.iter().map(|item| spell_regex(item, recase))),
        HirKind::Alternation(items) => {
            items.iter().flat_map(|it| spell_regex(it, recase)).take(MOST_SPELLINGS).collect()
        }
        HirKind::Repetition(_) | HirKind::Look(_) => Vec::new(),
    }
}

/// The letter of a class such as `[kK]`, which may have the Kelvin sign too.
fn either_case(class: &Class) -> Option<u8> {
    let ranges: Vec<(u32, u32)> = match class {
        Class::Unicode(class) => class.iter().take(4).map(|range| (range.start().into(), range.end().into())).collect(),
        Class::Bytes(class) => class.iter().take(4).map(|range| (range.start().into(), range.end().into())).collect(),
    };
    let ([(capital, _), (small, _)] | [(capital, _), (small, _), (0x80.., _)]) = ranges[..] else { return None };
    let letter = u8::try_from(capital).ok().filter(u8::is_ascii_uppercase)?;
    (small == letter.to_ascii_lowercase().into() && ranges.iter().all(|(low, high)| low == high)).then_some(letter)
}

/// Something optional that is not spelt out makes a pattern more than a list of words.
fn optional(mut texts: Vec<Text>, min: u32) -> Vec<Text> {
    if min == 0 && !texts.is_empty() {
        texts.insert(0, Text::new());
    }
    texts
}

fn joined(mut parts: impl Iterator<Item = Vec<Text>>) -> Vec<Text> {
    let join = |heads: Vec<Text>, tails: Vec<Text>| {
        let texts = heads.iter().flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat()));
        Some(texts.take(MOST_SPELLINGS).filter(|text| text.len() <= LONGEST).collect::<Vec<_>>())
            .filter(|it| !it.is_empty())
    };
    parts.try_fold(vec![Text::new()], join).unwrap_or_default()
}
