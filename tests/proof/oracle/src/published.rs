//! Random grammars with the forms that published ones need: the policy, competing tokens, and more kinds of operand.

use std::iter::repeat_with;

use crate::grammar::{Branch, Expr, Grammar, Level, Mark, Rule};
use crate::random::Random;
use crate::{generate, tangle};

/// The sound grammar with this seed: another generator's, with those forms put in here and there.
pub fn published(seed: u64) -> Grammar {
    let random = Random::new(seed.rotate_left(32) ^ 0x5EED);
    let (plain, ordered) = match random.below(16) {
        0 => (tangle::tangle(seed), 50),
        1..=3 => (operators(&random), 50),
        9..=10 => (knot(&random), 0),
        4..=8 => (generate::over_characters(seed), 100),
        _ => (generate::grammar(seed), 50),
    };
    repeat_with(|| dressed(plain.clone(), random.pick(&[0, ordered, ordered, 100, 100]), &random))
        .find(Grammar::is_sound)
        .expect("the plain one is among them")
}

/// A grammar to build values with. Some have the forms of published ones.
pub fn for_values(seed: u64) -> Grammar {
    if seed.is_multiple_of(9) { published(seed) } else { generate::grammar(seed) }
}

/// Operators with middle operands, whose signs are also those of other levels, perhaps behind a wrapper.
fn operators(random: &Random) -> Grammar {
    let operand = || Expr::Rule(0);
    let sign = || Expr::literal(random.pick(&["+", "*", "-"]));
    let body = || match random.below(9) {
        0..=2 => Expr::sequence([operand(), sign(), operand()]),
        3 => Expr::sequence([sign(), operand()]),
        4 => Expr::sequence([operand(), sign()]),
        5 => Expr::sequence([operand(), sign(), operand(), sign(), operand()]),
        6 => Expr::sequence([sign(), operand(), sign(), operand().repeat(0, Some(1))]),
        _ => Expr::sequence([operand(), Expr::sequence([sign(), operand()]).repeat(1, None)]),
    };
    let level = || Level {
        mark: random.pick(&[Mark::Unmarked, Mark::Left, Mark::Left, Mark::Right, Mark::None, Mark::None]),
        branches: repeat_with(|| body().into()).take(random.pick(&[1, 1, 2])).collect(),
    };
    let mut levels: Vec<_> = repeat_with(level).take(random.within(1..=3)).collect();
    let mut atoms = Rule::plain(vec![Expr::literal("a").into()]);
    let rules = if random.percent(35) {
        atoms.levels[0].branches.push(Expr::Rule(1).into());
        atoms.levels.extend(random.percent(30).then(level));
        vec![atoms, Rule { levels, wrapper: Some(0), ..Rule::default() }]
    } else {
        levels.splice(0..0, atoms.levels);
        vec![Rule { levels, ..Rule::default() }]
    };
    Grammar { rules, skip: vec![], word: None, competing: false }
}

/// Three or four rules with precedence, which are each other's operands.
fn knot(random: &Random) -> Grammar {
    let count = random.within(3..=4);
    let rule = |own: usize| {
        let operand =
            || Expr::Rule(random.pick(&[own, own, (own + 1) % count, (own + 1) % count, random.below(count)]));
        let sign = || Expr::literal(random.pick(&["+", "*", "-"]));
        let level = |index| {
            let body = match random.below(4) {
                _ if index == 0 => Expr::sequence([Expr::Rule((own + 1) % count), sign()]),
                0 => Expr::sequence([sign(), operand()]),
                _ => Expr::sequence([operand(), sign(), operand()]),
            };
            Level { mark: random.pick(&[Mark::Left, Mark::Right, Mark::None]), branches: vec![body.into()] }
        };
        let mut levels: Vec<_> = (0..random.within(2..=3)).map(level).collect();
        levels.rotate_left(random.below(2));
        levels[0].branches.push(Expr::literal("a").into());
        Rule { levels, ..Rule::default() }
    };
    Grammar { rules: (0..count).map(rule).collect(), skip: vec![], word: None, competing: false }
}

/// `ordered` is the chance that a rule becomes so.
fn dressed(mut grammar: Grammar, ordered: usize, random: &Random) -> Grammar {
    let count = grammar.rules.len();
    grammar.competing |= grammar.word.is_none() && random.percent(15);
    for (index, rule) in grammar.rules.iter_mut().enumerate() {
        rule.ordered = random.percent(ordered);
        if rule.has_precedence() && rule.wrapper.is_none() && random.percent(25) {
            rule.wrapper = Some(random.below(count)).filter(|&wrapper| wrapper != index);
        }
        let operand = rule.has_precedence().then_some(rule.wrapper.unwrap_or(index));
        for Branch { expr, .. } in rule.levels.iter_mut().flat_map(|level| &mut level.branches) {
            dress(expr, operand, random);
        }
    }
    grammar
}

fn dress(expr: &mut Expr, operand: Option<usize>, random: &Random) {
    match expr {
        Expr::Sequence(parts) => parts.iter_mut().for_each(|part| dress(&mut part.expr, operand, random)),
        Expr::Choice(branches) => branches.iter_mut().for_each(|branch| dress(&mut branch.expr, operand, random)),
        Expr::Repeat { min, max, .. } if random.percent(4) => (*min, *max) = (0, Some(0)),
        Expr::Repeat { item, .. } | Expr::Separated { item, .. } | Expr::Text(item) => dress(item, operand, random),
        _ => {}
    }
    let word = match expr {
        Expr::Repeat { .. } | Expr::Separated { .. } if random.percent(30) => Expr::Lazy,
        Expr::Rule(used) if operand == Some(*used) && random.percent(35) => Expr::Tighter,
        Expr::Rule(_) | Expr::Choice(_) if random.percent(6) => Expr::Enclosed,
        _ => return,
    };
    *expr = word(Box::new(expr.clone()));
}
