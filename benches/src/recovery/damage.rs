//! Seeded edits of single tokens: far apart, in bursts, repeated, and of brackets.

use std::ops::Range;

use crate::input::Rng;

/// The fewest tokens between two edits.
const APART: usize = 200;

/// Text that takes the place of a range.
#[derive(Clone)]
pub struct Edit {
    range: Range<usize>,
    text: String,
}

/// A way to damage some tokens of a text. The edits are in order.
pub type Damage = fn(&str, &[Range<usize>], &mut Rng) -> Vec<Edit>;

/// One to three slips, far apart.
pub fn sparse(text: &str, tokens: &[Range<usize>], rng: &mut Rng) -> Vec<Edit> {
    let mut places: Vec<usize> = (0..=rng.below(3)).map(|_| index(tokens, rng)).collect();
    places.sort_unstable();
    places.dedup_by(|later, earlier| *later - *earlier < APART);
    places.into_iter().map(|place| slip(text, tokens, place, rng)).collect()
}

/// Bursts of two to eight slips, with one to seven tokens between two slips, and 50 to 150 between two bursts.
pub fn dense(text: &str, tokens: &[Range<usize>], rng: &mut Rng) -> Vec<Edit> {
    let (mut edits, mut place) = (Vec::new(), between(0, 50, rng));
    loop {
        for _ in 0..between(2, 8, rng) {
            if place >= tokens.len() {
                return edits;
            }
            edits.push(slip(text, tokens, place, rng));
            place += 1 + between(1, 7, rng);
        }
        place += between(50, 150, rng);
    }
}

/// One habit: up to 20 commas or semicolons in a row are all left out, or all written as another mark.
pub fn repeated(text: &str, tokens: &[Range<usize>], rng: &mut Rng) -> Vec<Edit> {
    let separators = among(text, tokens, &[",", ";"]);
    let Some(&first) = separators.get(index(&separators, rng)) else { return Vec::new() };
    let mark = &text[tokens[first].clone()];
    let others = [" ", " ", if mark == "," { ";" } else { "," }, ":"];
    let other = others[index(&others, rng)];
    let same = tokens[first..].iter().filter(|&token| &text[token.clone()] == mark);
    same.take(between(2, 20, rng)).map(|token| Edit { range: token.clone(), text: other.into() }).collect()
}

/// One to three brackets are left out, doubled or swapped for another. A slip follows, so that
/// a repair cannot be judged by whether the rest of the file parses.
pub fn brackets(text: &str, tokens: &[Range<usize>], rng: &mut Rng) -> Vec<Edit> {
    let brackets = among(text, tokens, &["(", ")", "[", "]", "{", "}", "do", "then", "end"]);
    let mut places: Vec<usize> =
        (0..=rng.below(3)).filter_map(|_| brackets.get(index(&brackets, rng)).copied()).collect();
    places.sort_unstable();
    places.dedup();
    let mut edits = Vec::new();
    for &place in &places {
        let (token, other) = (tokens[place].clone(), tokens[brackets[index(&brackets, rng)]].clone());
        edits.push(match rng.below(4) {
            0 => Edit { range: token.start..token.start, text: spaced(text, token) },
            1 => Edit { range: token, text: spaced(text, other) },
            _ => Edit { range: token, text: " ".into() },
        });
    }
    if let Some(after) = places.last().map(|last| last + 1).filter(|&after| after < tokens.len()) {
        edits.push(slip(text, tokens, after + index(&tokens[after..], rng), rng));
    }
    edits
}

/// Deletes the token at `place`, or puts another of `tokens` before it or in its place.
fn slip(text: &str, tokens: &[Range<usize>], place: usize, rng: &mut Rng) -> Edit {
    let (token, other) = (tokens[place].clone(), spaced(text, tokens[index(tokens, rng)].clone()));
    match rng.below(3) {
        0 => Edit { range: token, text: " ".into() },
        1 => Edit { range: token.start..token.start, text: other },
        _ => Edit { range: token, text: other },
    }
}

fn spaced(text: &str, token: Range<usize>) -> String {
    format!(" {} ", &text[token])
}

/// The places of the tokens that are one of `marks`.
fn among(text: &str, tokens: &[Range<usize>], marks: &[&str]) -> Vec<usize> {
    (0..tokens.len()).filter(|&place| marks.contains(&&text[tokens[place].clone()])).collect()
}

fn index<T>(items: &[T], rng: &mut Rng) -> usize {
    between(0, items.len().saturating_sub(1), rng)
}

pub fn between(least: usize, most: usize, rng: &mut Rng) -> usize {
    least + rng.below((most - least + 1) as u64) as usize
}

pub fn apply(text: &str, edits: &[Edit]) -> String {
    let mut text = text.to_string();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.range.clone(), &edit.text));
    text
}

/// How many of the edits would each alone make `text` invalid.
pub fn breaking(text: &str, edits: &[Edit], mut is_valid: impl FnMut(&str) -> bool) -> usize {
    edits.chunks(1).filter(|edit| !is_valid(&apply(text, edit))).count()
}

/// Where `range` lies after the edits, unless one is in it or touches it.
pub fn moved(range: &Range<usize>, edits: &[Edit]) -> Option<Range<usize>> {
    if edits.iter().any(|edit| edit.range.start <= range.end && range.start <= edit.range.end) {
        return None;
    }
    shifted(range, edits)
}

/// Where `range` lies after the edits, unless one is in it.
pub fn shifted(range: &Range<usize>, edits: &[Edit]) -> Option<Range<usize>> {
    if edits.iter().any(|edit| edit.range.start < range.end && range.start < edit.range.end) {
        return None;
    }
    let before = edits.iter().filter(|edit| edit.range.end <= range.start);
    let start = before.fold(range.start, |start, edit| start + edit.text.len() - edit.range.len());
    Some(start..start + range.len())
}
