//! What messages call a regex that has no name. The reader of a message need not know regexes.
//!
//! The words say how a match starts, which is what the parser was looking for.

use gll_runtime::names::TokenKind;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::grammar::{InputKind, Pattern, Token};

/// The most things that one regex adds to a list of what was expected.
const MOST_CHOICES: usize = 4;

/// What messages call `token`, if not by its name.
pub(crate) fn token(token: &Token, input: &InputKind) -> Option<String> {
    match (&token.description, token.kind, &token.pattern) {
        (None, TokenKind::Regex, Pattern::Regex(regex)) => describe(regex, *input == InputKind::Bytes),
        (description, ..) => description.clone(),
    }
}

/// Such as "a digit", with each choice on a line of its own. `None` where there are no short words for it.
fn describe(regex: &Hir, of_bytes: bool) -> Option<String> {
    let words = Wording { of_bytes };
    let by_branch = |branches: &[Hir]| {
        let mut all = Vec::new();
        for choice in branches.iter().map(|branch| words.choices(branch)).collect::<Option<Vec<_>>>()?.concat() {
            if !all.contains(&choice) {
                all.push(choice);
            }
            if all.len() > MOST_CHOICES {
                return None;
            }
        }
        Some(all)
    };
    let choices = match bare(regex).kind() {
        HirKind::Alternation(branches) if !is_number(regex) => by_branch(branches).or_else(|| words.choices(regex)),
        _ => words.choices(regex),
    };
    choices.filter(|choices| !choices.is_empty()).map(|choices| choices.join("\n"))
}

struct Wording {
    of_bytes: bool,
}

impl Wording {
    fn choices(&self, regex: &Hir) -> Option<Vec<String>> {
        let first = first(regex, self.of_bytes);
        if let Some(kind) = self.kind(regex, &first) {
            return Some(vec![kind.into()]);
        }
        let more = if is_one_character(regex) { "" } else { "…" };
        match bare(regex).kind() {
            HirKind::Literal(whole) => return Some(vec![format!("`{}`", self.show_all(&whole.0))]),
            HirKind::Concat(parts) => {
                if let HirKind::Literal(prefix) = parts[0].kind() {
                    return Some(vec![format!("`{}…`", self.show_all(&prefix.0))]);
                }
            }
            _ => {}
        }
        let mut choices = Vec::new();
        for range in first.ranges() {
            let (low, high) = (range.start(), range.end());
            if range.len() <= 3 {
                choices.extend((low..=high).map(|c| format!("`{}{more}`", self.show(c))));
            } else {
                choices.push(format!("one of `{}` to `{}`", self.show(low), self.show(high)));
            }
        }
        (choices.len() <= MOST_CHOICES).then_some(choices)
    }

    /// The everyday word for a match that starts with one of `first`.
    fn kind(&self, regex: &Hir, first: &ClassUnicode) -> Option<&'static str> {
        let has = |sample: &str| sample.chars().all(|c| holds(first, c));
        let starts_with = |test: fn(char) -> bool| ascii(first).next().is_some() && ascii(first).all(test);
        let single = is_one_character(regex);
        // Where one character is enough for a match, the match can be named. Otherwise only its start can.
        let open = !single && regex.properties().minimum_len() == Some(1);
        let (lower, upper) = (has("aemz"), has("AEMZ"));
        Some(match () {
            () if starts_with(|c| c == '\n' || c == '\r') => "a line break",
            () if has(" ") && starts_with(char::is_whitespace) => "a space",
            () if is_number(regex) => "a number",
            () if has("0159") && starts_with(|c| c.is_ascii_digit()) => "a digit",
            () if has("09") && (has("af") || has("AF")) && starts_with(|c| c.is_ascii_hexdigit()) => {
                "a hexadecimal digit"
            }
            () if (lower || upper) && starts_with(|c| c.is_ascii_alphanumeric() || "_$-".contains(c)) => {
                match (open, lower, upper) {
                    (true, true, true) if holds(&all(regex), '_') => "a name",
                    (true, true, true) => "a word",
                    (true, true, false) => "a lower-case word",
                    (true, false, _) => "a capitalized word",
                    (false, ..) if has("09") => "a letter or digit",
                    (false, true, true) => "a letter",
                    (false, true, false) => "a lower-case letter",
                    (false, false, _) => "a capital letter",
                }
            }
            () if !single && starts_with(|c| c == '"' || c == '\'') => "text in quotes",
            () if ascii(first).count() > 80 => match (self.of_bytes, single) {
                (true, _) => "a byte",
                (false, true) => "a character",
                (false, false) => "text",
            },
            () => return None,
        })
    }

    fn show(&self, c: char) -> String {
        match c {
            ' '..='~' => c.into(),
            _ if self.of_bytes => format!("\\x{:02X}", u32::from(c)),
            _ if c.is_control() => c.escape_default().collect(),
            _ => c.into(),
        }
    }

    fn show_all(&self, literal: &[u8]) -> String {
        characters(literal, self.of_bytes).into_iter().map(|c| self.show(c)).collect()
    }
}

/// Whether it takes one digit or many, and nothing but what numbers are written with.
fn is_number(regex: &Hir) -> bool {
    let first = first(regex, true);
    !is_one_character(regex)
        && regex.properties().minimum_len() == Some(1)
        && "159".chars().all(|digit| holds(&first, digit))
        && ascii(&first).all(|c| c.is_ascii_digit() || "+-.".contains(c))
        && ascii(&all(regex)).all(|c| c.is_ascii_hexdigit() || "+-._xXoO".contains(c))
}

fn is_one_character(regex: &Hir) -> bool {
    matches!(bare(regex).kind(), HirKind::Class(_)) || regex.properties().maximum_len() == Some(1)
}

/// Without the parentheses around it.
fn bare(regex: &Hir) -> &Hir {
    if let HirKind::Capture(capture) = regex.kind() { bare(&capture.sub) } else { regex }
}

/// The characters that a match can start with. A byte counts as the character of its number.
fn first(regex: &Hir, of_bytes: bool) -> ClassUnicode {
    let parts = regex.kind().subs();
    let solid = parts.iter().position(|part| part.properties().minimum_len() != Some(0));
    let leading = match (regex.kind(), solid) {
        (HirKind::Concat(_), Some(solid)) => &parts[..=solid],
        (HirKind::Literal(literal), _) => return set(characters(&literal.0, of_bytes).into_iter().take(1)),
        (HirKind::Class(_), _) => return all(regex),
        _ => parts,
    };
    union(leading.iter().map(|part| first(part, of_bytes)))
}

/// The characters that a match can hold. It is exact for ASCII.
fn all(regex: &Hir) -> ClassUnicode {
    match regex.kind() {
        HirKind::Literal(literal) => set(characters(&literal.0, true)),
        HirKind::Class(Class::Unicode(class)) => class.clone(),
        HirKind::Class(Class::Bytes(class)) => ClassUnicode::new(
            class.iter().map(|range| ClassUnicodeRange::new(range.start().into(), range.end().into())),
        ),
        kind => union(kind.subs().iter().map(all)),
    }
}

fn characters(literal: &[u8], of_bytes: bool) -> Vec<char> {
    if of_bytes {
        literal.iter().map(|&byte| byte.into()).collect()
    } else {
        String::from_utf8_lossy(literal).chars().collect()
    }
}

fn set(characters: impl IntoIterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(characters.into_iter().map(|c| ClassUnicodeRange::new(c, c)))
}

fn union(classes: impl Iterator<Item = ClassUnicode>) -> ClassUnicode {
    ClassUnicode::new(classes.flat_map(|class| class.ranges().to_vec()))
}

fn holds(class: &ClassUnicode, c: char) -> bool {
    class.iter().any(|range| range.start() <= c && c <= range.end())
}

fn ascii(class: &ClassUnicode) -> impl Iterator<Item = char> {
    class.iter().flat_map(|range| range.start()..=range.end().min('\x7f'))
}
