//! Random grammars, each written in combinators and in the notation, have to agree.
//!
//! The value of each piece is the text that its part of a tree displays as, so wrong values show too.

use gll::dynamic::{Combinator, Grammar, Nonterminal, Piece, Rules, ahead, choice, literal, not, regex, sequence};

const NAMES: [&str; 3] = ["A", "B", "C"];

struct Generator {
    state: u64,
    rules: [Nonterminal<String>; 3],
}

/// The same symbol in both forms.
type Both = (String, Piece<String>);

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % bound
    }

    fn leaf(&mut self) -> Both {
        let shown = |text: String| format!(" {text:?}");
        match self.below(9) {
            rule @ 0..3 => (NAMES[rule].into(), self.rules[rule].piece()),
            3 => ("()".into(), ().text()),
            4 => (r#"r"[ab]""#.into(), regex("[ab]").map(shown)),
            5 | 6 => (r#""a""#.into(), literal("a").text().map(shown)),
            _ => (r#""b""#.into(), literal("b").text().map(shown)),
        }
    }

    fn symbol(&mut self, depth: usize) -> Both {
        if depth == 0 || self.below(4) == 0 {
            return self.leaf();
        }
        let ((x, first), (y, second)) = (self.symbol(depth - 1), self.symbol(depth - 1));
        let joined = |list: Piece<Vec<String>>| list.map(|items| items.concat());
        // As a part of a sequence, a choice is a group even at the top of a rule.
        let group = |choice| joined(sequence([choice]));
        match self.below(15) {
            0 | 1 => (format!("({x} {y})"), (first, second).map(|(a, b)| a + &b)),
            2 => (format!("({x} ~ {y})"), first.glued(second).map(|(a, b)| a + &b)),
            3 | 4 => (format!("({x} | {y})"), group(first.or(second))),
            5 => (format!("({x} / {y})"), group(first.otherwise(second))),
            6 => (format!("({x}?)"), first.optional().map(Option::unwrap_or_default)),
            7 => (format!("({x}*)"), joined(first.many())),
            8 => (format!("({x}+)"), joined(first.many1())),
            9 => (format!("({x}{{2,3}})"), joined(first.times(2..=3))),
            10 => (format!(r#"({x} ** "b")"#), first.separated("b").map(|items| items.join(r#" "b""#))),
            11 => (format!("({x} - {y})"), first.except(second)),
            12 => (format!("longest({x})"), first.longest()),
            13 => (format!("(&{x} {y})"), (ahead(first), second).map(|(_, b)| b)),
            _ => (format!("({x} !{y})"), (first, not(second)).map(|(a, _)| a)),
        }
    }

    /// One or two alternatives of the rule `name`.
    fn level(&mut self, name: &'static str) -> Both {
        let mut alternative = |label: &'static str| {
            let (text, piece) = self.symbol(2);
            (format!("{text} => {label}"), piece.map(move |inner| format!(" ({name}.{label}{inner})")))
        };
        let ((x, first), (y, second)) = (alternative("X"), alternative("Y"));
        let (first, second) = (first.label("X"), second.label("Y"));
        match self.below(3) {
            0 => (x, first),
            1 => (format!("{x} | {y}"), choice([first, second])),
            _ => (format!("{x} / {y}"), first.otherwise(second)),
        }
    }
}

fn grammar(seed: u64) -> (String, Rules, Nonterminal<String>) {
    let mut rules = Rules::new();
    rules.skip(" ");
    let mut generator = Generator { state: seed, rules: NAMES.map(|name| rules.declare(name)) };
    let mut text = String::from("skip = \" \";\n");
    for (name, rule) in NAMES.into_iter().zip(generator.rules) {
        let (written, body) = generator.level(name);
        text += &format!("{name} = {written}");
        let mut definition = rules.define(rule, body);
        if generator.below(3) == 0 {
            text += &format!(r#" > left {name} "a" {name}"#);
            definition.left((rule, "a", rule).map(move |(a, _, b)| format!(r#" ({name}{a} "a"{b})"#)));
        }
        text += ";\n";
    }
    (text, rules, generator.rules[0])
}

#[test]
fn combinators_mean_what_the_notation_does() {
    let mut values = 0;
    for seed in 0..300 {
        let (text, rules, start) = grammar(seed);
        let (mut loaded, mut built) = match (Grammar::new(&text), rules.parser(start)) {
            (Ok(loaded), Ok(built)) => (loaded.rule("A").unwrap(), built),
            (Err(_), Err(_)) => continue,
            (loaded, built) => panic!("{text}{loaded:?}\n{built:?}"),
        };
        for input in ["", "a", "b", "aa", "ab", "b a", "bb", "aab", " aba", "bab ", "a bba"] {
            let (expected, found) = (loaded.forest(input), built.forest(input));
            assert_eq!(format!("{found:?}"), format!("{expected:?}"), "{text}on {input:?}");
            let Ok(forest) = found else {
                // An inserted token has no text, so values and trees differ. The value still has to be built.
                let recovered = built.recover(input);
                assert!(recovered.forest().is_none_or(|forest| forest.values().take(3).all(|value| value.is_ok())));
                continue;
            };
            for (value, tree) in forest.values().zip(expected.unwrap().trees()).take(10) {
                assert_eq!(value.unwrap(), format!(" {tree}"), "{text}on {input:?}");
                values += 1;
            }
            if !forest.is_ambiguous() {
                assert_eq!(Some(built.parse(input)), forest.values().next(), "{text}on {input:?}");
            }
        }
    }
    assert!(values > 1000, "only {values} values were compared");
}
