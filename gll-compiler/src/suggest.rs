//! Finding the name that a misspelt one was meant to be.

/// Longer names get no suggestion, since comparing two takes quadratic time.
const LONGEST_NAME: usize = 100;

/// The candidate nearest to `name`, if one is near enough to be a likely typo. Letter case is free.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    if name.len() > LONGEST_NAME {
        return None;
    }
    let wanted = letters(name);
    let tolerance = wanted.len() / 3;
    let scored = candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(wanted.len()) <= tolerance)
        .map(|candidate| (distance(&wanted, &letters(candidate)), candidate));
    scored.min().filter(|&(distance, _)| distance <= tolerance).map(|(_, candidate)| candidate)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
pub fn distance<T: PartialEq>(a: &[T], b: &[T]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    let (mut above, mut two_above) = (row.clone(), row.clone());
    for i in 0..a.len() {
        (two_above, above, row) = (above, row, two_above);
        row[0] = i + 1;
        for j in 0..b.len() {
            row[j + 1] = (above[j] + usize::from(a[i] != b[j])).min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(two_above[j - 1] + 1);
            }
        }
    }
    row[b.len()]
}
