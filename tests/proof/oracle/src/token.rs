//! A fixed stock of tokens that overlap in many ways, each with its meaning written out by hand.

use crate::grammar::Grammar;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Token {
    Literal(&'static str),
    AnyCase(&'static str),
    Pattern(&'static Pattern),
    /// The `#[word]` token, which matches [`WORD`].
    Word,
}

#[derive(Debug)]
pub(crate) struct Pattern {
    /// Its name, if it is declared with `token`.
    pub name: Option<&'static str>,
    pub notation: &'static str,
    pub examples: &'static [&'static str],
    /// Whether the pattern matches the whole of this text.
    matches: fn(&str) -> bool,
    /// The `-`, `!` or `&` that tests the longest match, given that match and the text after it.
    allows: fn(&str, &str) -> bool,
}

impl Token {
    /// Where the token ends if it starts at the head of `text`.
    pub fn length(self, text: &str, grammar: &Grammar) -> Option<usize> {
        let length = self.longest(text)?;
        let (matched, rest) = text.split_at(length);
        let allowed = match (self, &grammar.word) {
            (Self::Pattern(pattern), _) => (pattern.allows)(matched, rest),
            (Self::Word, Some(soft)) => {
                soft.contains(&matched) || !grammar.tokens().iter().any(|it| it.is_keyword() && it.matches(matched))
            }
            (_, Some(_)) if self.is_keyword() => Self::Word.longest(text) == Some(length),
            _ => true,
        };
        allowed.then_some(length)
    }

    pub fn examples(&self) -> &[&'static str] {
        match self {
            Self::Literal(text) | Self::AnyCase(text) => std::slice::from_ref(text),
            Self::Pattern(pattern) => pattern.examples,
            Self::Word => WORD.examples,
        }
    }

    fn longest(self, text: &str) -> Option<usize> {
        (1..=text.len()).rev().find(|&end| text.get(..end).is_some_and(|head| self.matches(head)))
    }

    fn matches(self, text: &str) -> bool {
        match self {
            Self::Literal(literal) => text == literal,
            Self::AnyCase(literal) => text.eq_ignore_ascii_case(literal),
            Self::Pattern(pattern) => (pattern.matches)(text),
            Self::Word => (WORD.matches)(text),
        }
    }

    fn is_keyword(self) -> bool {
        matches!(self, Self::Literal(text) | Self::AnyCase(text) if Self::Word.matches(text))
    }
}

const fn regex(notation: &'static str, examples: &'static [&'static str], matches: fn(&str) -> bool) -> Pattern {
    Pattern { name: None, notation, examples, matches, allows: |_, _| true }
}

fn only(set: &str, text: &str) -> bool {
    text.chars().all(|c| set.contains(c))
}

pub(crate) static WORD: Pattern = regex(r#"r"[abAB]+""#, &["a", "b", "ab", "ba", "bb"], |text| only("abAB", text));

pub(crate) static PATTERNS: [Pattern; 11] = [
    regex(r#"r"a+""#, &["a", "aa"], |text| only("a", text)),
    regex(r#"r"[ab]""#, &["a", "b"], |text| matches!(text, "a" | "b")),
    regex(r#"r"[bc]+""#, &["b", "c", "bc"], |text| only("bc", text)),
    regex(r#"r"a|ab""#, &["a", "ab"], |text| matches!(text, "a" | "ab")),
    regex(r#"r"a(bc)?""#, &["a", "abc"], |text| matches!(text, "a" | "abc")),
    regex(r#"r"a*b""#, &["b", "ab", "aab"], |text| text.trim_start_matches('a') == "b"),
    regex(r#"r"[^a]""#, &["b", "é", " "], |text| text.chars().count() == 1 && text != "a"),
    regex(r#"r"[c ]+""#, &["c", "c ", " c"], |text| only("c ", text)),
    Pattern {
        name: Some("Lone"),
        allows: |_, rest| !rest.starts_with('b'),
        ..regex(r#""a" !"b""#, &["a"], |text| text == "a")
    },
    Pattern {
        name: Some("Lead"),
        allows: |_, rest| rest.starts_with(['a', 'c']),
        ..regex(r#""b"+ &("a" | "c")"#, &["b", "bb"], |text| only("b", text))
    },
    Pattern {
        name: Some("Most"),
        allows: |text, _| text != "ab",
        ..regex(r#"r"[ab]+" - "ab""#, &["a", "b", "ba"], |text| only("ab", text))
    },
];

pub(crate) static BLANKS: [Pattern; 2] = [
    regex(r#"r" +""#, &[" ", "  "], |text| only(" ", text)),
    regex(r#"r"_a?""#, &["_", "_a"], |text| matches!(text, "_" | "_a")),
];
