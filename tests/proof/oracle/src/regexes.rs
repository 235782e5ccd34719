//! Random regexes, and texts to try them on.

use crate::random::Random;

/// Each atom, and some characters that it matches.
const ATOMS: [(&str, &str); 22] = [
    ("a", "a"),
    ("a", "a"),
    ("b", "b"),
    ("é", "é"),
    ("[ab]", "ab"),
    ("[a-k]", "abk"),
    ("[^a]", "b\né😀"),
    ("[^ab\\n]", "k é"),
    (".", "ab€😀"),
    ("(?s:.)", "a\n"),
    ("\\n", "\n"),
    ("\\s", " \n\u{a0}\u{2003}"),
    ("\\d", "7٣"),
    ("[[:alpha:]]", "aK"),
    ("\\p{Greek}", "σςΣ"),
    ("[\\p{Lu}&&[^K]]", "ÉΣ"),
    ("[é-\\x{1F600}]", "é€😀"),
    ("(?i:k)", "kK\u{212a}"),
    ("(?i:[r-t])", "sSſ"),
    ("(?i:σ)", "σςΣ"),
    ("(?i:é)", "éÉ"),
    ("(?i-u:k)", "kK"),
];

/// A regex that never matches the empty text.
pub struct Regex {
    /// In the syntax of the `regex` crate.
    pub source: String,
    /// Whether it has a lazy repetition.
    pub is_lazy: bool,
    /// Texts that start with a match, or nearly so.
    pub texts: Vec<String>,
}

enum Pattern {
    Atom(usize),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat { item: Box<Pattern>, min: usize, max: Option<usize>, lazy: bool },
}

/// The four regexes with this seed. In one grammar they compete for the first bytes of a text.
pub fn regexes(seed: u64) -> [Regex; 4] {
    [0, 1, 2, 3].map(|index| regex(Random::new(seed * 4 + index)))
}

fn regex(random: Random) -> Regex {
    let laziness = random.pick(&[0, 0, 60]);
    let mut patterns = std::iter::repeat_with(|| Pattern::new(&random, 3, laziness));
    let pattern = patterns.find(|pattern| !pattern.can_be_empty()).expect("the search has no end");
    let text = |_| {
        let mut text = vec![];
        // A second match gives the first one more to take, if it will.
        (0..2).for_each(|_| pattern.write_match(&random, &mut text));
        if random.percent(50) {
            text.insert(random.below(text.len()), any_char(&random, random.pick(&ATOMS).1));
        }
        text.into_iter().take(random.pick(&[2, 5, 80, 80])).collect()
    };
    Regex { source: pattern.source(), is_lazy: pattern.is_lazy(), texts: (0..8).map(text).collect() }
}

fn any_char(random: &Random, among: &str) -> char {
    random.pick(&among.chars().collect::<Vec<_>>())
}

impl Pattern {
    fn new(random: &Random, depth: usize, laziness: usize) -> Self {
        let inner = |_| Self::new(random, depth - 1, laziness);
        match random.below(10) {
            _ if depth == 0 => Self::Atom(random.below(ATOMS.len())),
            0..2 => Self::Atom(random.below(ATOMS.len())),
            2..5 => Self::Sequence((0..random.within(2..=3)).map(inner).collect()),
            5..7 => Self::Choice((0..2).map(inner).collect()),
            _ => {
                let (min, max) = random.pick(&[(0, None), (0, None), (1, None), (0, Some(1)), (1, Some(3)), (2, None)]);
                Self::Repeat { item: Box::new(inner(0)), min, max, lazy: random.percent(laziness) }
            }
        }
    }

    fn source(&self) -> String {
        match self {
            Self::Atom(index) => ATOMS[*index].0.into(),
            Self::Sequence(parts) => parts.iter().map(Self::source).collect(),
            Self::Choice(choices) => format!("({})", choices.iter().map(Self::source).collect::<Vec<_>>().join("|")),
            Self::Repeat { item, min, max, lazy } => {
                format!("(?:{}){}{}", item.source(), crate::print::repetition(*min, *max), if *lazy { "?" } else { "" })
            }
        }
    }

    fn can_be_empty(&self) -> bool {
        match self {
            Self::Atom(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::can_be_empty),
            Self::Choice(choices) => choices.iter().any(Self::can_be_empty),
            Self::Repeat { item, min, .. } => *min == 0 || item.can_be_empty(),
        }
    }

    fn is_lazy(&self) -> bool {
        match self {
            Self::Atom(_) => false,
            Self::Sequence(inner) | Self::Choice(inner) => inner.iter().any(Self::is_lazy),
            Self::Repeat { item, lazy, .. } => *lazy || item.is_lazy(),
        }
    }

    fn write_match(&self, random: &Random, out: &mut Vec<char>) {
        match self {
            Self::Atom(index) => out.push(any_char(random, ATOMS[*index].1)),
            Self::Sequence(parts) => parts.iter().for_each(|part| part.write_match(random, out)),
            Self::Choice(choices) => choices[random.below(choices.len())].write_match(random, out),
            Self::Repeat { item, min, max, .. } => {
                // Long runs reach the code that scans many bytes at a time.
                let most = max.unwrap_or(min + random.pick(&[2, 2, 40]));
                (0..random.within(*min..=most)).for_each(|_| item.write_match(random, out));
            }
        }
    }
}

/// A rule `S` that takes any one of `regexes`, and tells which by the labels `T0`, `T1` and so on.
pub fn choice_of(regexes: &[Regex]) -> String {
    let choices = regexes.iter().enumerate().map(|(index, regex)| format!("r#\"{}\"# => T{index}", regex.source));
    format!("S = {};\n", choices.collect::<Vec<_>>().join(" | "))
}
