//! The filter `A / B`.

use gll::{Arena, Count, ErrorKind};

use crate::{forest, parser, refusal, trees};

#[test]
fn the_first_alternative_that_derives_the_text_wins() {
    let grammar = r#"S = Item+; Item = "a" "!" => A / r"[ab]" "!" => B / r"[abc]" "!" => C;"#;
    assert_eq!(trees(grammar, "a!b!c!"), [r#"(S (Item.A "a" "!") (Item.B "b" "!") (Item.C "c" "!"))"#]);
    assert_eq!(forest(grammar, "a!b!c!").count(), Count::Finite(1));
    assert_eq!(parser(grammar).parse_in("a!b!c!", &Arena::new()), Ok("a!b!c!"));
}

#[test]
fn it_settles_only_its_own_chain() {
    let grammar = r#"S = "a" => A / "a" => B | "a" => C / "a" => D;"#;
    assert_eq!(trees(grammar, "a"), [r#"(S.A "a")"#, r#"(S.C "a")"#]);
    assert_eq!(forest(grammar, "a").count(), Count::Finite(2));
}

#[test]
fn it_compares_only_matches_of_the_same_text() {
    assert_eq!(trees(r#"S = ("a" / "aa") "a"?;"#, "aa").len(), 2);
    let grammar = r#"skip = " "; Top = "go" / "go ";"#;
    assert_eq!(forest(grammar, "go ").count(), Count::Finite(2));
    assert_eq!(refusal(grammar, "go ").kind(), ErrorKind::Ambiguous);
}

#[test]
fn it_works_in_groups_and_on_the_empty_text() {
    assert_eq!(trees(r#"S = "<" (A / B) ">"; A = "x"?; B = "x"?;"#, "<x>"), [r#"(S "<" (A "x") ">")"#]);
    assert_eq!(trees(r#"S = "<" (A / B) ">"; A = "x"?; B = "x"?;"#, "<>"), [r#"(S "<" (A) ">")"#]);
}

#[test]
fn an_ambiguity_in_the_loser_is_gone_and_one_in_the_winner_stays() {
    let rules = r#"One = "a"; Two = "a" | "a";"#;
    assert_eq!(parser(&format!("S = One / Two; {rules}")).parse_in("a", &Arena::new()), Ok("a"));
    assert_eq!(forest(&format!("S = Two / One; {rules}"), "a").count(), Count::Finite(2));
}

#[test]
fn precedence_comes_first() {
    let grammar = r#"E = "a" > left E "*" E > left E "+" E => Add / E "+" E => Never;"#;
    assert_eq!(trees(grammar, "a+a*a+a"), [r#"(E.Add (E.Add (E "a") "+" (E (E "a") "*" (E "a"))) "+" (E "a"))"#]);
}

#[test]
fn a_cycle_never_costs_the_sentence() {
    assert_eq!(trees(r#"S = S / "a";"#, "a"), [r#"(S "a")"#]);
    assert_eq!(trees(r#"S = (S / "a");"#, "a"), [r#"(S "a")"#]);
    assert_eq!(trees(r#"A = B / "a"; B = A / "a";"#, "a"), [r#"(A (B "a"))"#]);
    assert_eq!(refusal(r#"T = "<" S; S = S / "a";"#, "<a").kind(), ErrorKind::Ambiguous);
}

#[test]
fn it_can_remove_a_cycle() {
    assert_eq!(forest(r#"S = "a" / S;"#, "a").count(), Count::Finite(1));
}
