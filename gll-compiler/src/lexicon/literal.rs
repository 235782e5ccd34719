//! Patterns that match one text, perhaps in any letter case.

use gll_runtime::lexer::{Encoding, Matcher, MatcherId, Matchers};
use gll_runtime::sort::Arrange;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::characters::{CharSet, cases, set_of, write};
use crate::grammar::{Case, Pattern};

/// No character has more cases than this.
const MAX_CASES: usize = 4;

/// A literal in its one normal form, so that two are equal if they match the same texts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    /// With each character in the lowest of its cases.
    pub text: Vec<u8>,
    /// The narrowest that will do.
    pub case: Case,
}

/// The characters that may stand at each place of a text, ascending.
type Letters = Vec<Vec<u32>>;

impl Literal {
    pub fn new(text: &[u8], case: Case, encoding: Encoding) -> Self {
        Self::from_letters(&letters(text, case, encoding), encoding).expect("its own case fits")
    }

    /// The literal that `pattern` amounts to, even if it is spelt out as in `[sS] [eE] [tT]`.
    pub fn of_pattern(pattern: &Pattern, encoding: Encoding) -> Option<Self> {
        Self::from_letters(&letters_of_pattern(pattern, encoding)?, encoding)
    }

    pub fn of_matcher(matchers: &Matchers, id: MatcherId) -> Option<Self> {
        let (text, case) = match matchers.all[id.index()] {
            Matcher::Literal(text) => (text, Case::Exact),
            Matcher::AsciiCase(text) => (text, Case::Ascii),
            Matcher::AnyCase(text) => (text, Case::Unicode),
            _ => return None,
        };
        Some(Self { text: text.of(&matchers.texts).to_vec(), case })
    }

    /// The set of characters at each of its places.
    pub fn spelling(&self, encoding: Encoding) -> Vec<CharSet> {
        encoding.characters(&self.text).map(|character| set_of(&cases(character, self.case, encoding))).collect()
    }

    fn from_letters(letters: &Letters, encoding: Encoding) -> Option<Self> {
        let fits =
            |&case: &Case| letters.iter().all(|set| set.first().is_some_and(|&low| *set == cases(low, case, encoding)));
        let case = [Case::Exact, Case::Ascii, Case::Unicode].into_iter().find(fits)?;
        Some(Self { text: write(letters.iter().map(|set| set[0]), encoding), case })
    }
}

fn letters(text: &[u8], case: Case, encoding: Encoding) -> Letters {
    encoding.characters(text).map(|character| cases(character, case, encoding)).collect()
}

fn letters_of_pattern(pattern: &Pattern, encoding: Encoding) -> Option<Letters> {
    let inner = |pattern| letters_of_pattern(pattern, encoding);
    match pattern {
        Pattern::Literal { bytes, case } => Some(letters(bytes, *case, encoding)),
        Pattern::Regex(regex) => letters_of_regex(regex, encoding),
        Pattern::Sequence(parts) => Some(parts.iter().map(inner).collect::<Option<Vec<_>>>()?.concat()),
        Pattern::Choice(branches) => {
            let mut set = Vec::new();
            for branch in branches {
                let [only] = &inner(branch)?[..] else { return None };
                set.extend(only);
            }
            set.arrange();
            Some(vec![set])
        }
        _ => None,
    }
}

fn letters_of_regex(regex: &Hir, encoding: Encoding) -> Option<Letters> {
    let few = |members: &mut dyn Iterator<Item = u32>| Some(vec![members.take(MAX_CASES + 1).collect()]);
    match regex.kind() {
        HirKind::Literal(literal) => Some(letters(&literal.0, Case::Exact, encoding)),
        HirKind::Class(Class::Bytes(class)) => {
            few(&mut class.iter().flat_map(|range| range.start()..=range.end()).map(u32::from))
        }
        HirKind::Class(Class::Unicode(class)) if encoding == Encoding::Utf8 || class.is_ascii() => {
            few(&mut class.iter().flat_map(|range| range.start()..=range.end()).map(u32::from))
        }
        HirKind::Capture(capture) => letters_of_regex(&capture.sub, encoding),
        HirKind::Concat(parts) => {
            Some(parts.iter().map(|part| letters_of_regex(part, encoding)).collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
}
