//! Random grammars in which cycles, `/` and precedence all meet, as they seldom do in those of `generate`.

use std::iter::repeat_with;

use crate::grammar::{Branch, Expr, Grammar, Level, Mark, Rule};
use crate::random::Random;

/// The sound grammar with this seed. Most of its rules derive `a`, and one another.
pub fn tangle(seed: u64) -> Grammar {
    let random = Random::new(seed);
    let count = random.within(2..=3);
    let call = || Expr::Rule(random.below(count));
    let optional = || Expr::literal("!").repeat(0, Some(1));
    let body = || match random.below(10) {
        0..=3 => call(),
        4 => Expr::sequence([call(), optional()]),
        5 => Expr::sequence([optional(), call()]),
        6 => Expr::Choice(vec![call().into(), Branch { expr: Expr::literal("a"), yields: true }]),
        _ => Expr::literal("a"),
    };
    let branch = |index| Branch { expr: body(), yields: index > 0 && random.percent(60) };
    let level = || Level {
        mark: random.pick(&[Mark::Unmarked, Mark::Unmarked, Mark::Left, Mark::Right, Mark::None]),
        branches: (0..random.within(1..=3)).map(branch).collect(),
    };
    let rule = || Rule {
        levels: repeat_with(level).take(random.pick(&[1, 1, 2])).collect(),
        labelled: true,
        ..Rule::default()
    };
    let grammar =
        || Grammar { rules: repeat_with(rule).take(count).collect(), skip: vec![], word: None, competing: false };
    repeat_with(grammar).find(Grammar::is_sound).expect("the search has no end")
}

/// The same, with one ordered rule. It is not the start, whose policy would settle everything.
pub fn partly_ordered_tangle(seed: u64) -> Grammar {
    let mut grammar = tangle(seed);
    grammar.rules[1].ordered = true;
    grammar
}
