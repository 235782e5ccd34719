//! Finding the name that a misspelt one was meant to be.

/// Longer names get no suggestion, since comparing two takes quadratic time.
const LONGEST_NAME: usize = 100;

/// The candidate nearest to `name`, if one is near enough to be a likely typo. Letter case is free.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > LONGEST_NAME {
        return None;
    }
    let wanted = name.to_lowercase();
    let length = wanted.chars().count();
    let tolerance = length / 3;
    let scored = candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&wanted, &candidate.to_lowercase()), candidate));
    scored.min().filter(|&(distance, _)| distance <= tolerance).map(|(_, candidate)| candidate)
}
