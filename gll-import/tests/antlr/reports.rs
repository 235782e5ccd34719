//! What cannot be carried over, and what is wrong.

use crate::support::{assert_trees, import, import_some, reports};

#[test]
fn each_loss_is_reported_at_its_line() {
    let grammar = import(
        r#"options { superClass = Base; }
tokens { INDENT }
@members { char close = '}'; /* } */ }
s[int depth] returns [int[] all]
  locals [int x]
  @init { "}" }
  : {depth > 0}? a[1] A<fail='no'>
  | INDENT { done(); }
  ;
  catch [Error e] { }
a[int x] : ;
A : 'a' [\p{InGreek}\q]? ;"#,
    );
    insta::assert_snapshot!(reports(&grammar).join("\n"));
    assert!(grammar.notation.as_ref().unwrap().contains("// Not carried over: {depth > 0}?"));
    assert_trees(&grammar, &[("a", "(S (A) a)")]);
}

#[test]
fn modes_are_reported() {
    let source = "lexer grammar L;\nA : '<' -> pushMode(In) ;\nmode In;\nB : '>' -> popMode ;\nC : . -> more ;";
    let expected = [
        "2:12: a change of lexer mode is not carried over",
        "3:1: a lexer mode is not carried over",
        "4:12: a change of lexer mode is not carried over",
        "5:10: `more` is not carried over",
    ];
    assert_eq!(reports(&import_some(&[("L.g4", source)], 1, None)), expected);
}

#[test]
fn a_broken_source_gets_a_pointed_error() {
    let refusal = |rules: &str| {
        let imported = import(rules);
        assert_eq!(imported.notation, None, "{rules}");
        format!("{rules}\n    {}\n", reports(&imported).join("\n    "))
    };
    let sources = [
        "a : 'x' b : 'y' ;",
        "a : 'x ;",
        "a : ('x' ;",
        "a : 'x' { ;",
        "a : 'x' ; /* b",
        "a : 'x'",
        "a : exrp ; expr : ;",
        "a : ; a : ;",
        "a : [a-z] ;",
        "a : ~a ;",
        "a : '' ;",
        "a : 'x' -> skip ;",
        "fragment a : ;",
        "A : a ; a : ;",
        "A : [z-a] ;",
        "A : 'ab'..'c' ;",
        r"A : '\u12' ;",
        "A : ~B ; B : 'b' ;",
        "A : 'a' -> drop ;",
        "A : 'a' | 'b' -> skip ;",
        "EOF : 'a' ;",
        "import Gone; a : ;",
    ];
    insta::assert_snapshot!(sources.map(refusal).concat());
}
