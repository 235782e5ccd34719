//! Counting and listing trees.

use std::collections::BTreeSet;

use gll::{Count, Limits};

use crate::{SUMS, TRIPLES, forest, parser, trees};

#[test]
fn counts_display() {
    assert_eq!(
        [Count::Finite(42), Count::Huge, Count::Infinite].map(|count| count.to_string()),
        ["42", "huge", "infinite"]
    );
}

#[test]
fn the_count_is_exact_up_to_the_largest_u128() {
    let doubling = r#"S = ("a" | "a")*;"#;
    assert_eq!(forest(doubling, &"a".repeat(127)).count(), Count::Finite(1 << 127));
    assert_eq!(forest(doubling, &"a".repeat(128)).count(), Count::Huge);
    let one_less = r#"S = "a" | "a" S | "a" S | "a"{2,128};"#;
    assert_eq!(forest(one_less, &"a".repeat(128)).count(), Count::Finite(u128::MAX));
}

#[test]
fn there_are_as_many_distinct_trees_as_were_counted() {
    let forest = forest(TRIPLES, "bbbbbbb");
    assert_eq!(forest.count(), Count::Finite(654));
    assert_eq!(forest.trees().count(), 654);
    assert_eq!(forest.trees().map(|tree| tree.to_string()).collect::<BTreeSet<_>>().len(), 654);
}

#[test]
fn the_order_is_fixed() {
    assert_eq!(
        trees(SUMS, "1*2+3"),
        [
            r#"(E.Add (E.Mul (E.Num "1") "*" (E.Num "2")) "+" (E.Num "3"))"#,
            r#"(E.Mul (E.Num "1") "*" (E.Add (E.Num "2") "+" (E.Num "3")))"#,
        ]
    );
}

#[test]
fn trees_that_display_alike_are_not_equal() {
    let forest = forest(r#"Outer = ("k"*)*;"#, "kk");
    let trees: Vec<_> = forest.trees().collect();
    assert_eq!(trees.len(), 2);
    assert_eq!(trees[0].to_string(), trees[1].to_string());
    assert_ne!(trees[0], trees[1]);
    assert_eq!(trees[0], forest.trees().next().unwrap());
}

/// Each tree is made within the limit on steps, so a search that met many dead ends would fail.
#[test]
fn the_first_of_very_many_trees_take_few_steps() {
    for (grammar, input) in
        [(r#"S = "b" S S | ();"#, "b".repeat(48)), (r#"S = S S S S S | S S | "b" | ();"#, "b".repeat(60))]
    {
        let forest = parser(grammar).with_limits(Limits::new().steps(5_000_000)).forest(&input).unwrap();
        let first: Vec<_> = forest.try_trees().take(10).map(Result::unwrap).collect();
        assert_eq!(first.iter().map(ToString::to_string).collect::<BTreeSet<_>>().len(), 10);
    }
}

#[test]
fn cyclic_forests_list_their_cycle_free_trees() {
    let mutual = r#"A = B | "x"; B = A | "x";"#;
    assert_eq!(forest(mutual, "x").count(), Count::Infinite);
    assert_eq!(trees(mutual, "x"), [r#"(A (B "x"))"#, r#"(A "x")"#]);
    assert_eq!(trees(r#"A = B B | (); B = A | ();"#, ""), ["(A (B) (B))", "(A)"]);
    assert_eq!(trees(r#"A = text(A) | text("x");"#, "x"), [r#"(A "x")"#]);
}

#[test]
fn trees_may_end_in_different_places() {
    let grammar = r#"skip = " "; Top = Top | "go" | "go ";"#;
    assert_eq!(trees(grammar, "go "), [r#"(Top "go")"#, r#"(Top "go ")"#]);
    let forest = forest(grammar, "go ");
    assert_eq!(forest.span().range(), 0..3);
    assert_eq!(forest.root().span().range(), 0..3);
}

#[test]
fn nothing_recurses_on_a_deep_tree() {
    const DEPTH: usize = 200_000;
    let input = "(".repeat(DEPTH) + &")".repeat(DEPTH);
    let check = || {
        let forest = forest(r#"P = "(" P ")" | ();"#, &input);
        assert_eq!(forest.count(), Count::Finite(1));
        assert_eq!(forest.ambiguities().count(), 0);
        assert_eq!(forest.to_string().lines().count(), 3 * DEPTH + 1);
        assert_eq!(forest.best_by(|_| 0.0).to_string().matches("(P").count(), DEPTH + 1);
        let inner = |node: &_| gll::forest::Node::children(*node).find_map(|child| child.node());
        assert_eq!(std::iter::successors(Some(forest.root()), inner).count(), DEPTH + 1);
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(256 << 10).spawn_scoped(scope, check).unwrap().join()
    })
    .unwrap();
}
