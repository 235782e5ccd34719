//! Sets of characters, and how a regex spells them.

use std::fmt::Write;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// The regex of the empty set.
pub const NEVER: &str = r"[^\s\S]";

/// The characters whose code points are from `first` to `last`. Surrogates and all past Unicode are left out, since
/// no text holds them.
pub fn range(first: u32, last: u32) -> ClassUnicode {
    let within = |(low, high): (u32, u32)| {
        let (first, last) = (char::from_u32(first.max(low))?, char::from_u32(last.min(high))?);
        (first <= last).then(|| ClassUnicodeRange::new(first, last))
    };
    seamless(&ClassUnicode::new([(0, 0xD7FF), (0xE000, 0x10_FFFF)].into_iter().filter_map(within)))
}

/// The characters that are not in `set`.
pub fn complement(set: &ClassUnicode) -> ClassUnicode {
    let mut complement = seamless(set);
    complement.negate();
    complement
}

/// With one range across the surrogates, if it has both their neighbours. Between two ranges that meet there,
/// `regex_syntax` sees a gap, whose complement holds those neighbours.
fn seamless(set: &ClassUnicode) -> ClassUnicode {
    let seam = ClassUnicodeRange::new('\u{D7FF}', '\u{E000}');
    let is_split = set.ranges().windows(2).any(|pair| (pair[0].end(), pair[1].start()) == (seam.start(), seam.end()));
    ClassUnicode::new(set.iter().copied().chain(is_split.then_some(seam)))
}

/// A regex for one character of `set`, as `[a-z]` or `[^"]`, whichever is shorter.
pub fn class(set: &ClassUnicode) -> String {
    let (inside, outside) = (members(set), members(&complement(set)));
    match (inside.len(), outside.len()) {
        (0, _) => NEVER.to_owned(),
        (_, 0) => "(?s:.)".to_owned(),
        (plain, negated) if negated < plain => format!("[^{outside}]"),
        _ => format!("[{inside}]"),
    }
}

/// What stands between the brackets of a class for `set`.
pub fn members(set: &ClassUnicode) -> String {
    let mut text = String::new();
    for range in seamless(set).ranges() {
        let mut member = |joint, c| {
            text.push_str(joint);
            push_escaped(&mut text, c, r"\[]^-&~");
        };
        member("", range.start());
        match range.len() {
            1 => {}
            2 => member("", range.end()),
            _ => member("-", range.end()),
        }
    }
    text
}

/// Writes `c` as a regex does, with a backslash if it is one of the `special`.
pub fn push_escaped(regex: &mut String, c: char, special: &str) {
    match c {
        '\t' | '\n' | '\r' => regex.extend(c.escape_default()),
        _ if special.contains(c) => regex.extend(['\\', c]),
        ' '..='~' => regex.push(c),
        '\0'..='\u{ff}' => _ = write!(regex, r"\x{:02X}", u32::from(c)),
        _ => _ = write!(regex, r"\u{{{:X}}}", u32::from(c)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_are_short_and_escaped() {
        let classes = [(0x61, 0x7A), (0x5B, 0x5C), (1, u32::MAX), (0, 0x10_FFFF), (0xD800, 0xDFFF), (0xD7FF, 0xD900)];
        let classes = classes.map(|(first, last)| class(&range(first, last)));
        assert_eq!(classes, ["[a-z]", r"[\[\\]", r"[^\x00]", "(?s:.)", r"[^\s\S]", r"[\u{D7FF}]"]);
    }

    #[test]
    fn ranges_may_meet_at_the_surrogates() {
        let mut set = range(1, 0xD7FF);
        set.union(&range(0xE000, u32::MAX));
        assert_eq!([class(&set), class(&complement(&set))], [r"[^\x00]", r"[\x00]"]);
    }
}
