//! Lexer rules.

use crate::support::{assert_trees, import, reports};

/// Holds each text to the tokens that it is cut into, with a space between them, or to none.
#[track_caller]
fn assert_tokens(lexer: &str, cases: &[(&str, &str)]) {
    let grammar = import(&format!("s : .+ ;\n{lexer}"));
    for &(text, tokens) in cases {
        assert_trees(&grammar, &[(text, &if tokens.is_empty() { String::new() } else { format!("(S {tokens})") })]);
    }
}

#[test]
fn the_longest_match_wins_and_then_the_earliest() {
    let grammar = import("s : (k | n | 'do')+ ; k : IF ; n : ID ; IF : 'if' ; ID : [a-z]+ ; WS : ' ' -> skip ;");
    assert_trees(&grammar, &[("if iffy do", "(S (K if) (N iffy) do)")]);
    assert_trees(&import("s : '+' '+' ; PP : '++' ;"), &[("++", "")]);
}

#[test]
fn a_literal_ranks_as_the_rule_that_spells_it() {
    assert_trees(&import("s : 'if' ; ID : [a-z]+ ; IF : 'if' ;"), &[("if", "")]);
}

#[test]
fn a_fragment_does_not_compete() {
    assert_trees(&import("s : N ; fragment D : [0-9] ; N : D+ ;"), &[("1", "(S 1)")]);
}

#[test]
fn commands_hide_and_retype_tokens() {
    let lexer = "A : 'a' ; B : 'b' -> type(A) ; C : 'c' -> channel(HIDDEN) ; D : 'd' -> skip ; E : C D -> channel(0) ;";
    assert_trees(&import(&format!("s : 'a' A E ; {lexer}")), &[("dbcacd", "(S b a cd)")]);
}

#[test]
fn sets_have_ranges_escapes_and_properties() {
    assert_tokens(r"A : [a-c\]\-\u00e9^-]+ ;", &[("b]-é^", "b]-é^"), ("d", "")]);
    assert_tokens(r"A : ~('a'..'c' | [\n] | '\'')+ ;", &[("d😀", "d😀"), ("b", ""), ("'", "")]);
    assert_tokens(r"A : [\p{Lu}_] ~[\P{Ll}] ;", &[("Éa_b", "Éa _b"), ("AA", "")]);
    assert_tokens(r"A : '\u{1F600}' '\uD83D\uDE00' ;", &[("😀😀", "😀😀")]);
    assert_tokens(r"A : [\p{EmojiPresentation=TextDefault}] ;", &[("©", "©"), ("😀", "")]);
}

#[test]
fn the_neighbours_of_the_surrogates_are_characters_like_any_other() {
    assert_tokens("A : . ;", &[("\u{D7FF}\u{E000}", "\u{D7FF} \u{E000}")]);
    assert_tokens(r"A : ~[\u0080-\uFFFF] ;", &[("a", "a"), ("\u{E000}", "")]);
}

#[test]
fn letter_case_is_ignored_where_asked() {
    let grammar = import(
        "options { caseInsensitive = true; } s : 'go' A B ; A : [a-cé]+ ; B options { caseInsensitive = false; } : 'x' ;",
    );
    assert_trees(&grammar, &[("GoBÉx", "(S Go BÉ x)"), ("gobX", "")]);
}

#[test]
fn a_lazy_loop_stops_at_the_first_chance() {
    assert_tokens(r#"A : '"' ('\\"' | .)*? '"' ;"#, &[(r#""a\"b""c""#, r#""a\"b" "c""#)]);
}

#[test]
fn a_lazy_branch_outlives_a_shorter_one_before_it() {
    let lexer = "A : 'r' (SHORT | LONG) '!'? ; fragment SHORT : '|' ~'|'* '|' ; fragment LONG : '|||' .*? '|||' ;";
    assert_tokens(lexer, &[("r|||a|b|||!r||", "r|||a|b|||! r||")]);
}

#[test]
fn a_token_may_end_with_the_input() {
    assert_tokens(r"A : '#' ~[\n]* ('\n' | EOF) ;", &[("#a\n#b", "#a\n #b")]);
    assert_tokens("A : '<' .*? ('>' | EOF) ;", &[("<a><b", "<a> <b"), ("<a>b", "")]);
    assert_tokens("A : 'a' END ; B : 'a' ; C : 'c' ; fragment END : ';' | EOF ;", &[("a;aca", "a; a c a")]);
}

#[test]
fn a_token_takes_some_text() {
    let lexer = "B : 'b' A 'b' ;\nA : 'a'* 'c'? ;";
    assert_tokens(lexer, &[("aacbbc", "aac bb c")]);
    assert_eq!(reports(&import(lexer)), ["3:1: this token can match the empty text"]);
}

#[test]
fn a_token_that_ends_in_itself_is_a_loop() {
    let long = "ab".repeat(50) + "c";
    assert_tokens("A : 'ab' A | 'c' ;", &[(&long, &long)]);
    assert!(import("A : 'ab' A | 'c' ;").reports.is_empty());
}

#[test]
fn a_token_that_nests_is_written_out() {
    let lexer = "A : '(' (A | .)*? ')' ;";
    assert_tokens(lexer, &[("(a((b))c)(d)", "(a((b))c) (d)"), ("(((((((())))))))()", "(((((((()))))))) ()")]);
    assert_eq!(reports(&import(lexer)), ["2:1: a token cannot use itself, so this one is written out to a depth of 8"]);
}

#[test]
fn a_token_may_both_nest_and_end_with_the_input() {
    assert_tokens("A : '(' (A | .)*? (')' | EOF) ;", &[("(a((b))c)(d(", "(a((b))c) (d(")]);
}

#[test]
fn a_token_nests_only_as_deep_as_its_automaton_allows() {
    let lexer = "A : B | C ; fragment B : '<!' (A | .)*? '!>' ; fragment C : '<' (A | '#' ~[\\n]* | .)*? '>' ;";
    assert_tokens(lexer, &[("<a<b>c><d>", "<a<b>c> <d>")]);
}
