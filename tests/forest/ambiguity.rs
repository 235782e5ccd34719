//! `ambiguities()` and the `Ambiguous` error.

use gll::ErrorKind;
use insta::assert_snapshot;

use crate::{SUMS, forest, refusal};

#[test]
fn only_the_smallest_spans_are_listed() {
    let grammar = format!(r#"List = E ++ ";"; {SUMS}"#);
    let forest = forest(&grammar, "1+2+3*4;5;6*7*8");
    let found: Vec<_> = forest.ambiguities().map(|it| (it.rule(), it.text(), it.readings().count())).collect();
    assert_eq!(found, [("E", "1+2+3", 2), ("E", "2+3*4", 2), ("E", "6*7*8", 2)]);
}

#[test]
fn an_unambiguous_forest_has_none() {
    let forest = forest(SUMS, "1+2");
    assert!(!forest.is_ambiguous());
    assert_eq!(forest.ambiguities().len(), 0);
}

#[test]
fn the_error_shows_the_shortest_text_and_two_readings() {
    let error = refusal(&format!(r#"skip = r"\s+"; List = E ++ ";"; {SUMS}"#), "1 + 2 + 3;\n 4+5*6");
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Ambiguous, 12..17));
    assert_snapshot!(error, @r#"2:2: `4+5*6` is ambiguous: `E` reads it as (E.Add (E.Num "4") "+" (E.Mul "5*6")) or as (E.Mul (E.Add "4+5") "*" (E.Num "6"))"#);
}

#[test]
fn a_choice_in_a_group_is_reported_on_the_rule() {
    assert_snapshot!(refusal(r#"S = "<" text(A | B) ">"; A = "x"; B = "x";"#, "<x>"), @r#"1:1: `<x>` is ambiguous: `S` reads it as (S "<" (A "x") ">") or as (S "<" (B "x") ">")"#);
}

#[test]
fn readings_that_look_alike_are_told_apart() {
    assert_snapshot!(refusal(r#"S = "a" | "b" | r"[a-z]";"#, "a"), @r#"1:1: `a` is ambiguous: `S` reads it as (S "a") by both its alternatives 1 and 3"#);
    assert_snapshot!(refusal(r#"S = "a"? "a"?;"#, "a"), @r#"1:1: `a` is ambiguous: `S` reads it as (S "a") in two ways, which differ in the group, option or repetition that takes it"#);
}

#[test]
fn cycles_and_empty_texts_are_reported() {
    assert_snapshot!(refusal(r#"S = S | "a";"#, "a"), @r#"1:1: `a` is ambiguous: `S` reads it as (S (S "a")) or as (S "a")"#);
    assert_snapshot!(refusal(r#"S = "a" Gap; Gap = A | B; A = (); B = ();"#, "a"), @"1:2: the empty text is ambiguous: `Gap` reads it as (Gap (A)) or as (Gap (B))");
}

#[test]
fn in_a_long_list_the_error_points_at_the_items_in_dispute() {
    let input = format!("{0}ab{0}", "x".repeat(500));
    let error = refusal(r#"Doc = Item*; Item = "x" | "a" | "b" | "ab";"#, &input);
    assert_eq!(error.span().range(), 500..502);
    assert_snapshot!(error, @r#"1:501: `ab` is ambiguous: `Doc` reads it as (Doc … (Item "ab") …) or as (Doc … (Item "a") (Item "b") …)"#);
}

#[test]
fn the_message_is_one_short_line() {
    let input = format!("{0}+{0}+{0}", "é\n\u{1b}".repeat(1000));
    let message = refusal(r#"E = E "+" E | r"[^+]+";"#, &input).to_string();
    assert!(message.chars().count() < 600 && !message.contains(char::is_control), "{message}");
    let message = refusal(r#"S = A* | B*; A = "a"; B = "a";"#, &"a".repeat(1000)).to_string();
    assert!(message.len() < 300, "{message}");
}
