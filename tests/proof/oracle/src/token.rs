//! A fixed stock of tokens that overlap in many ways, each with its meaning written out by hand.

use crate::grammar::{Expr, Grammar};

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
        if grammar.competing { self.length_if_it_wins(text, grammar) } else { self.length_alone(text, grammar) }
    }

    /// The same under `competing tokens;`: only if no token is longer, and no earlier one as long.
    fn length_if_it_wins(self, text: &str, grammar: &Grammar) -> Option<usize> {
        let length = self.length_alone(text, grammar)?;
        let mut rivals = by_rank(grammar).into_iter().filter_map(|it| Some((it, it.length_alone(text, grammar)?)));
        let first_as_long = rivals.find(|&(_, other)| other >= length)?;
        (first_as_long.0.is(self) && rivals.all(|(_, other)| other <= length)).then_some(length)
    }

    fn length_alone(self, text: &str, grammar: &Grammar) -> Option<usize> {
        let length = self.longest(text)?;
        let (matched, rest) = text.split_at(length);
        let allowed = match (self, &grammar.word) {
            (Self::Pattern(pattern), _) => (pattern.allows)(matched, rest),
            (Self::Word, Some(soft)) => {
                soft.contains(&matched) || !grammar.tokens().iter().any(|it| it.is_keyword() && it.matches(matched))
            }
            (Self::Literal(_), Some(_)) if self.is_keyword() => Self::Word.longest(text) == Some(length),
            (Self::AnyCase(_), Some(_)) if self.is_keyword() => {
                [text, &text.to_ascii_lowercase()].iter().any(|text| Self::Word.longest(text) == Some(length))
            }
            _ => true,
        };
        allowed.then_some(length)
    }

    pub fn examples(&self) -> &[&'static str] {
        match self {
            Self::AnyCase(text) if text.eq_ignore_ascii_case("ab") => &["aB", "ab", "AB"],
            Self::Literal(text) | Self::AnyCase(text) => std::slice::from_ref(text),
            Self::Pattern(pattern) => pattern.examples,
            Self::Word => WORD.examples,
        }
    }

    pub fn longest(self, text: &str) -> Option<usize> {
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
        match self {
            Self::Literal(text) => Self::Word.matches(text),
            Self::AnyCase(text) => Self::Word.matches(&text.to_ascii_lowercase()),
            Self::Pattern(_) | Self::Word => false,
        }
    }

    fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Literal(one), Self::Literal(other)) => one == other,
            (Self::AnyCase(one), Self::AnyCase(other)) => one.eq_ignore_ascii_case(other),
            (Self::Pattern(one), Self::Pattern(other)) => one.notation == other.notation,
            _ => false,
        }
    }
}

/// Literals as they are written, then named tokens as they are defined, then regexes as they are written.
fn by_rank(grammar: &Grammar) -> Vec<Token> {
    let in_rules = grammar.rules.iter().flat_map(|rule| rule.skip.iter().flatten().chain(rule.bodies()));
    let written = grammar.skip.iter().chain(in_rules).flat_map(Expr::descendants);
    let mut tokens: Vec<_> =
        written.filter_map(|it| if let Expr::Token(token) = it { Some(*token) } else { None }).collect();
    tokens.sort_by_key(|token| match token {
        Token::Pattern(Pattern { name: None, .. }) => (2, None),
        Token::Pattern(named) => (1, PATTERNS.iter().position(|pattern| pattern.name == named.name)),
        _ => (0, None),
    });
    tokens
}

const fn regex(notation: &'static str, examples: &'static [&'static str], matches: fn(&str) -> bool) -> Pattern {
    Pattern { name: None, notation, examples, matches, allows: |_, _| true }
}

fn only(set: &str, text: &str) -> bool {
    text.chars().all(|c| set.contains(c))
}

/// It takes one letter in both cases and one in lower case alone, so some keywords have spellings that are no word.
pub(crate) static WORD: Pattern = regex(r#"r"[abB]+""#, &["a", "b", "ab", "ba", "bb"], |text| only("abB", text));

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

pub(crate) static DIGIT: Pattern = regex(r#"r"[012]""#, &["0", "1", "2"], |text| matches!(text, "0" | "1" | "2"));

/// Tokens that read their own fields.
pub(crate) static RECALLING: [Pattern; 3] = [
    Pattern {
        name: Some("Mirror"),
        ..regex(r#"x:"a"* "b" same(x)"#, &["b", "aba", "aab"], |text| {
            text.split_once('b').is_some_and(|(before, after)| only("a", before) && before == after)
        })
    },
    Pattern {
        name: Some("Sized"),
        ..regex(r#"n:r"[012]" take(n)"#, &["0", "1a", "2é"], |text| {
            text.starts_with(['0', '1', '2']) && text[..1] == (text.len() - 1).to_string()
        })
    },
    Pattern {
        name: Some("Several"),
        ..regex(r#"n:r"[12]" r"[ab]"{n}"#, &["1a", "2ab"], |text| {
            text.starts_with(['1', '2']) && only("ab", &text[1..]) && text[..1] == (text.len() - 1).to_string()
        })
    },
];
