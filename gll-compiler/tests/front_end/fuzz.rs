//! Damages the grammars of the case files at random, and takes them through every pass.
//!
//! `GLL_FUZZ_SECONDS` makes it run for that long, and `GLL_FUZZ_SEED` picks other damage.

use std::time::{Duration, Instant};

use gll_compiler::check::validate;
use gll_compiler::grammar::{ExprKind, Grammar};

use crate::cases::{self, Case};
use crate::{Loaded, load_with, print};

const QUICK_ROUNDS: u64 = 20_000;

/// Pieces of the notation, and of Rust.
const PIECES: &str = r##"; = |= | / > < , ( ) () [ ] { } {2} {0,3} ? * + ** ++ - ! & ~ : :: => =>? -> <- ::= _ # #! #[ . ..
    " ' \ r" r#" "# b" "a" "" "b"i b"\xFF" r"[a-z]+" r"a*" 'c' 'a \u{ \x // /// /* /** */ r# é 日 0 4294967296
    A B T X A<X> x: left right none longest( text( extern( token skip input include [u8] [Tok] "main.gll" "other"
    #[word] #[skip()] #[skip(A)] #[name="n"] #[spanned] #[derive(Debug)] #[doc="d"] #![unoptimized] soft
    ordered rules competing tokens fragment any in as "b"ai lazy( tighter( enclosed( env!("X") #[allow(gll::cycle)]
    newline indent block( block(A) after( after("a") same(x) take(x) {x} hex( be( le( inherited #[skip(inherited)]"##;

#[test]
fn damaged_grammars_load_or_are_refused() {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().expect("a number"));
    let deadline = setting("GLL_FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let files = ["sound", "syntax", "meaning", "warnings"].map(|file| cases::read(file).0);
    let mut mutator = Mutator {
        state: setting("GLL_FUZZ_SEED").unwrap_or(0),
        grammars: files.iter().flat_map(|file| Case::all(file)).map(|case| case.grammar()).collect(),
        pieces: PIECES.split_whitespace().chain([" ", "\n", "\r\n", "\u{feff}", "\0"]).collect(),
    };
    let (mut rounds, mut sound) = (0, 0);
    while deadline.map_or(rounds < QUICK_ROUNDS, |deadline| Instant::now() < deadline) {
        let (text, included) = (mutator.damaged(), mutator.damaged());
        let result = std::panic::catch_unwind(|| examine(&load_with(&text, &|_| Some(included.clone()))));
        sound += u64::from(result.unwrap_or_else(|_| panic!("failed on {text:?}, which may include {included:?}")));
        rounds += 1;
    }
    println!("{rounds} grammars, of which {sound} were sound");
    assert!(sound > rounds / 100, "too few grammars reach the later checks");
}

/// Checks what has to hold of any outcome, and tells whether the grammar was sound.
fn examine(loaded @ Loaded { sources, outcome }: &Loaded) -> bool {
    let (grammar, diagnostics) = match outcome {
        Ok(grammar) => {
            assert_eq!(validate(grammar), []);
            (grammar, &loaded.warnings())
        }
        Err(rejected) => (&rejected.salvaged, &rejected.diagnostics),
    };
    let mut later = outcome.as_ref().ok().and_then(|grammar| gll_compiler::plan(grammar).err()).unwrap_or_default();
    // The macro looks at the values of a salvaged grammar too.
    gll_compiler::values::analyze(grammar, sources, &mut later);
    for diagnostic in diagnostics.iter().chain(&later) {
        // Both panic on a place outside the text or inside a character.
        sources.line_column(diagnostic.location);
        sources.text(diagnostic.location);
        assert!(diagnostic.help.is_some(), "{diagnostic:?}");
    }
    // This follows every id and every piece of Rust.
    let printed = print::grammar(sources, grammar);
    if outcome.is_ok() {
        assert!(!printed.contains("/?/"), "a part was dropped as broken, with no error");
        examine_shape(grammar);
    }
    outcome.is_ok()
}

fn examine_shape(grammar: &Grammar) {
    for rule in &grammar.rules {
        assert!(rule.alternatives.is_sorted_by_key(|alternative| alternative.level));
        assert!(!rule.alternatives[0].yields);
        assert!((0..rule.levels.len()).all(|level| rule.alternatives.iter().any(|it| it.level == level)));
        for alternative in &rule.alternatives {
            alternative.body.visit(&mut |expr| match &expr.kind {
                ExprKind::Choice(branches) => assert!(branches.len() > 1 && !branches[0].yields),
                ExprKind::Sequence(parts) => assert!(parts.first().is_none_or(|first| !first.glued)),
                _ => {}
            });
        }
    }
}

struct Mutator<'a> {
    state: u64,
    grammars: Vec<&'a str>,
    pieces: Vec<&'a str>,
}

impl<'a> Mutator<'a> {
    fn damaged(&mut self) -> String {
        let mut text = self.grammar().to_owned();
        for _ in 0..=self.below(4) {
            let range = self.range(&text);
            let (piece, other) = (self.below(self.pieces.len()), self.grammar());
            match self.below(12) {
                0..=2 => text.replace_range(range, ""),
                3..=4 => text.insert_str(range.start, self.pieces[piece]),
                5..=6 => text.replace_range(range, &format!(" {} ", self.pieces[piece])),
                7..=8 => text.replace_range(range, &other[self.range(other)]),
                9 => text.insert_str(range.start, &text[range.clone()].repeat(self.below(80))),
                10 => text.truncate(range.start),
                _ => text.push_str(other),
            }
        }
        text
    }

    fn grammar(&mut self) -> &'a str {
        let index = self.below(self.grammars.len());
        self.grammars[index]
    }

    /// A short run of whole characters.
    fn range(&mut self, text: &str) -> std::ops::Range<usize> {
        let boundary = |at: usize| (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let start = boundary(self.below(text.len() + 1));
        start..boundary(start + self.below(12))
    }

    /// The next number of SplitMix64, below `bound`.
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }
}
