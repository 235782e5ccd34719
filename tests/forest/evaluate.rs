//! `fold` and `best_by`.

use std::collections::BTreeSet;

use gll::forest::{Alternative, Child, Fold, Node, Token};

use crate::{SUMS, TRIPLES, forest};

/// Counts trees modulo a prime.
struct Residue;

const PRIME: u64 = 1_000_000_007;

impl Fold for Residue {
    type Value = u64;

    fn empty(&mut self) -> u64 {
        1
    }

    fn token(&mut self, _: Token<'_>) -> u64 {
        1
    }

    fn then(&mut self, first: &u64, second: &u64) -> u64 {
        first * second % PRIME
    }

    fn either(&mut self, one: u64, other: u64) -> u64 {
        (one + other) % PRIME
    }

    fn node(&mut self, _: Alternative<'_>, children: u64) -> u64 {
        children
    }
}

/// Gathers the lists of numbers that a sequence of children may stand for.
struct Results;

impl Fold for Results {
    type Value = BTreeSet<Vec<u32>>;

    fn empty(&mut self) -> Self::Value {
        [vec![]].into()
    }

    fn token(&mut self, token: Token<'_>) -> Self::Value {
        [token.text().parse().into_iter().collect()].into()
    }

    fn then(&mut self, first: &Self::Value, second: &Self::Value) -> Self::Value {
        first.iter().flat_map(|a| second.iter().map(move |b| [&a[..], b].concat())).collect()
    }

    fn either(&mut self, one: Self::Value, other: Self::Value) -> Self::Value {
        &one | &other
    }

    fn node(&mut self, alternative: Alternative<'_>, children: Self::Value) -> Self::Value {
        let apply =
            |it: Vec<u32>| if alternative.label() == Some("Mul") { it.iter().product() } else { it.iter().sum() };
        children.into_iter().map(|operands| vec![apply(operands)]).collect()
    }
}

#[test]
fn a_fold_counts_past_u128() {
    assert_eq!(forest(TRIPLES, &"b".repeat(20)).fold(Residue), Some(434_299_921_440 % PRIME));
    let power = (0..300).fold(1, |power, _| power * 2 % PRIME);
    assert_eq!(forest(r#"S = ("a" | "a")*;"#, &"a".repeat(300)).fold(Residue), Some(power));
    assert_eq!(forest(r#"skip = " "; Top = "go" | "go ";"#, "go ").fold(Residue), Some(2));
}

#[test]
fn a_fold_sees_children_in_their_nodes() {
    assert_eq!(forest(SUMS, "2*3+4*5").fold(Results), Some([26, 46, 50, 70].map(|it| vec![it]).into()));
}

#[test]
fn a_fold_refuses_a_cycle() {
    assert_eq!(forest(r#"S = S | "a";"#, "a").fold(Residue), None);
}

/// An arbitrary score below zero.
fn score(alternative: Alternative<'_>) -> f64 {
    let span = alternative.node().span();
    -1.0 - ((span.start * 7 + span.end * 13 + alternative.index() * 5 + alternative.rule().len()) % 11) as f64
}

fn total(node: Node<'_>) -> f64 {
    score(node.readings().next().unwrap().alternative())
        + node.children().filter_map(Child::node).map(total).sum::<f64>()
}

#[test]
fn the_best_tree_is_the_best_of_those_listed() {
    let cases = [
        (TRIPLES, "bbbbbbb"),
        (r#"S = S S S | S S | "b" | ();"#, "bbbb"),
        (r#"A = Bb | A A | "b"; Bb = Ccc | A | "b"; Ccc = A | Bb Bb | "b";"#, "bbb"),
    ];
    for (grammar, input) in cases {
        let forest = forest(grammar, input);
        let highest = forest.trees().map(|tree| total(tree.root())).reduce(f64::max);
        assert_eq!(Some(total(forest.best_by(score).root())), highest, "{grammar}");
    }
}

#[test]
fn the_best_tree_never_goes_round_a_cycle() {
    let forest = forest(r#"S = S S | T | "b" | (); T = S;"#, "bb");
    for score in [1.0, 0.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN] {
        let best = forest.best_by(|_| score);
        assert!(forest.trees().any(|tree| tree == best), "{score}: {best}");
    }
}
