//! Parser rules.

use crate::support::{assert_trees, check, import, reports};

#[test]
fn the_first_alternative_that_leads_to_a_parse_is_taken() {
    let grammar = import("s : (a | b) 'z' ; a : 'x' ; b : 'x' | 'x' 'y' ;");
    assert_trees(&grammar, &[("xz", "(S (A x) z)"), ("xyz", "(S (B x y) z)")]);
}

#[test]
fn loops_are_greedy_unless_marked() {
    for (suffix, tree) in [
        ("*", "(S (A x) (A x))"),
        ("*?", "(S (B x) (B x))"),
        ("+?", "(S (A x) (B x))"),
        ("?", "(S (A x) (B x))"),
        ("??", "(S (B x) (B x))"),
    ] {
        assert_trees(&import(&format!("s : a{suffix} b* EOF ; a : 'x' ; b : 'x' ;")), &[("xx", tree)]);
    }
}

#[test]
fn alternatives_bind_by_their_order() {
    let grammar = import(
        "e : e '!' | <assoc=right> e '^' e | '-' e | e '*' e | e '+' e | e '%' | <assoc=right> e '?' e ':' e | N ;
         N : [0-9] ;",
    );
    assert_trees(
        &grammar,
        &[
            ("1+2+3", "(E (E (E 1) + (E 2)) + (E 3))"),
            ("1+2*3", "(E (E 1) + (E (E 2) * (E 3)))"),
            ("1^2^3", "(E (E 1) ^ (E (E 2) ^ (E 3)))"),
            ("-1!*2", "(E (E - (E (E 1) !)) * (E 2))"),
            ("1^-2", "(E (E 1) ^ (E - (E 2)))"),
            ("1+2%*3", "(E (E (E (E 1) + (E 2)) %) * (E 3))"),
            ("1?2:3?4:5", "(E (E 1) ? (E 2) : (E (E 3) ? (E 4) : (E 5)))"),
        ],
    );
}

#[test]
fn only_a_bare_use_is_an_operand() {
    let grammar = import("e : f | ('~' e) | e '+' e | N ; f : '\\\\' e ; N : [0-9] ;");
    assert_trees(&grammar, &[("\\1+2", "(E (F \\ (E (E 1) + (E 2))))"), ("~1+2", "(E ~ (E (E 1) + (E 2)))")]);
}

#[test]
fn operands_that_can_be_empty_are_reported() {
    let expected = ["2:1: this rule can be empty, and precedence does not see an empty operand"];
    assert_eq!(reports(&import("e : '-' e | e '+' e | 'x'? ;")), expected);
}

#[test]
fn a_rule_with_levels_may_derive_itself() {
    for cycle in ["e", "f", "'-'? x=e", "(e | '-' f) EOF"] {
        let grammar = import(&format!("e : 'x' | {cycle} | e '+' e ; f : e 'y'* ;"));
        assert_trees(&grammar, &[("x", "(E x)")]);
    }
}

#[test]
fn a_long_chain_of_left_recursive_rules_needs_no_levels() {
    let chain: String = (0..12).map(|at| format!("e{at} : e{0} | e{at} 'op{at}' e{0} ;", at + 1)).collect();
    let grammar = import(&format!("{chain} e12 : 'x' | '-' e0 ;"));
    assert!(grammar.notation.as_ref().unwrap().contains("E0 = E1 | E0 \"op0\" E1;"));
    assert_trees(&grammar, &[("op0", "")]);
}

#[test]
fn any_token_and_any_but_these() {
    let grammar = import("s : ~(A | 'b') . ; A : 'a' ; C : 'c'+ ; WS : ' ' -> skip ;");
    assert_trees(&grammar, &[("cc a", "(S cc a)"), ("a c", ""), ("b c", ""), ("c ", "")]);
}

#[test]
fn eof_may_stand_anywhere() {
    let grammar = import("s : line+ ; line : 'x' end ; end : ';' | EOF ; WS : ' ' -> skip ;");
    assert_trees(&grammar, &[("x; x ", "(S (Line x (End ;)) (Line x (End)))"), ("x x;", "")]);
}

#[test]
fn an_optional_rule_that_is_empty_has_its_node() {
    assert_trees(&import("s : a? 'y' ; a : 'x'* ;"), &[("y", "(S (A) y)")]);
}

#[test]
fn a_rule_with_no_base_case_matches_nothing() {
    let grammar = import("s : 'x' | a ;\na : '(' a ')' ;");
    assert_eq!(reports(&grammar), ["3:1: this rule has no base case, so it matches no text"]);
    assert_trees(&grammar, &[("x", "(S x)"), ("()", "")]);
}

#[test]
fn names_that_would_clash_are_kept_apart() {
    let grammar = import("self : id a_b aB string ; id : Id ; a_b : ; aB : ; string : ; Id : 'x' ;");
    assert_trees(&grammar, &[("x", "(Self_ (Id x) (AB) (AB_) (String_))")]);
}

#[test]
fn shared_labels_and_fields_still_make_types() {
    let rules = "s : x+=A (',' x+=A)* # One | x=A x=s (x=A | y=A) # One | type=EOF # self ; A : 'a' ;";
    let notation = import(rules).notation.unwrap();
    for alternative in [r#"x:A ++ "," "#, "x:A x_2:S (x_3:A | y:A) => One_", "=> Self_"] {
        assert!(notation.contains(alternative), "{notation}");
    }
    check(&format!("#![derive(Debug)]\n{notation}")).unwrap();
}

#[test]
fn a_numbered_field_clashes_with_none_of_the_source() {
    for fields in ["x=A x=A x_2=A", "x_2=A x=A x=A"] {
        let notation = import(&format!("s : {fields} ; A : 'a' ;")).notation.unwrap();
        assert!(notation.contains("x_2:A") && notation.contains("x_2_2:A"), "{notation}");
        check(&format!("#![derive(Debug)]\n{notation}")).unwrap();
    }
}
