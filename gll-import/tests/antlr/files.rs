//! Grammars of several files.

use crate::support::{assert_trees, import_some, reports};

const LEXER: (&str, &str) = ("L.g4", "lexer grammar L; A : 'a' ; B : 'b' ;");

#[test]
fn the_lexer_is_named_or_given() {
    let named = ("P.g4", "parser grammar P; options { tokenVocab = L; } s : A 'b' ;");
    let unnamed = ("P.g4", "parser grammar P; s : A 'b' ;");
    for (files, given) in [([named, LEXER], 1), ([LEXER, named], 2), ([LEXER, unnamed], 2)] {
        assert_trees(&import_some(&files, given, None), &[("ab", "(S a b)")]);
    }
    assert_eq!(reports(&import_some(&[unnamed], 1, None))[0], "1:16: this parser grammar has no lexer");
}

#[test]
fn a_lexer_alone_gives_its_tokens() {
    assert_trees(&import_some(&[LEXER], 1, None), &[("ba", "(Tokens b a)")]);
}

#[test]
fn a_grammar_overrides_and_outranks_those_that_it_imports() {
    let files = [
        ("g/Main.g4", "grammar Main; import One, Two; s : (a | b)+ ; a : KEY ; KEY : 'k' ;"),
        ("g/One.g4", "grammar One; import Main, Deep; a : 'never' ;"),
        ("g/Deep.g4", "grammar Deep; b : ID ; ID : [a-z] ;"),
        ("g/Two.g4", "grammar Two; import Deep; b : 'never' ;"),
    ];
    assert_trees(&import_some(&files, 1, None), &[("kx", "(S (A k) (B x))")]);
}

#[test]
fn of_several_parsers_the_one_with_the_start_is_taken_or_else_the_largest() {
    let files = [("A.g4", "grammar A; a : 'x' ;"), ("B.g4", "grammar B; b : the_c ; the_c : 'x' ;")];
    assert_trees(&import_some(&files, 2, Some("a")), &[("x", "(A x)")]);
    assert_trees(&import_some(&files, 2, Some("the_c")), &[("x", "(TheC x)")]);
    assert_eq!(reports(&import_some(&files, 2, None)), ["1:9: `A` is left out, since `B` does not use it"]);
}

#[test]
fn files_are_sought_only_beside_the_source() {
    let files = [("g/P.g4", "parser grammar P; options { tokenVocab = '../L'; } s : A ;"), LEXER];
    assert_eq!(reports(&import_some(&files, 1, None)), ["1:42: cannot read `g/L.g4`: there is no such file"]);
}
