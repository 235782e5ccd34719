//! Seeded edits of single tokens.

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

/// One to three edits, in order. Each deletes a token, or puts another of the file's before it or in its place.
pub fn edits(text: &str, tokens: &[Range<usize>], rng: &mut Rng) -> Vec<Edit> {
    let pick = |rng: &mut Rng| rng.below(tokens.len() as u64) as usize;
    let mut places: Vec<usize> = (0..=rng.below(3)).map(|_| pick(rng)).collect();
    places.sort_unstable();
    places.dedup_by(|later, earlier| *later - *earlier < APART);
    let edits = places.into_iter().map(|place| {
        let (token, other) = (tokens[place].clone(), format!(" {} ", &text[tokens[pick(rng)].clone()]));
        match rng.below(3) {
            0 => Edit { range: token, text: " ".into() },
            1 => Edit { range: token.start..token.start, text: other },
            _ => Edit { range: token, text: other },
        }
    });
    edits.collect()
}

pub fn apply(text: &str, edits: &[Edit]) -> String {
    let mut text = text.to_string();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.range.clone(), &edit.text));
    text
}

/// Where `range` lies after the edits, unless one is in it or touches it.
pub fn moved(range: &Range<usize>, edits: &[Edit]) -> Option<Range<usize>> {
    if edits.iter().any(|edit| edit.range.start <= range.end && range.start <= edit.range.end) {
        return None;
    }
    let before = edits.iter().filter(|edit| edit.range.end < range.start);
    let start = before.fold(range.start, |start, edit| start + edit.text.len() - edit.range.len());
    Some(start..start + range.len())
}
