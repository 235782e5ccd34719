//! `gll import`. What each format becomes is tested in `gll-import`.

use crate::Folder;

const LEXER: &str = "lexer grammar Words;\nPLUS : '+' ;\nID : [a-z]+ ;\nWS : ' ' -> skip ;\n";
const PARSER: &str = "parser grammar Sums;\noptions { tokenVocab = Words; }\nname : ID ;\nall_sums : sum EOF ;\n\
                      sum : sum '+' sum | name ;\n";

fn folder() -> Folder {
    Folder::new().with("g/Words.g4", LEXER).with("g/Sums.g4", PARSER)
}

#[test]
fn the_output_is_a_grammar_that_starts_where_asked() {
    let folder = folder();
    let notation = folder.run("import g/Sums.g4 --start all_sums").accepted();
    assert_eq!(folder.run("import g/Words.g4 g/Sums.g4 --start all_sums").accepted(), notation);

    let folder = folder.with("sums.gll", notation);
    assert_eq!(folder.run("check sums.gll").accepted(), "sums.gll: 3 rules, 0 warnings\n");
    let forest = folder.run("parse sums.gll --unambiguous --text a+b+c").accepted();
    assert!(forest.starts_with("AllSums 0..5\n  Sum 0..5\n    Sum 0..3\n"), "{forest}");
}

#[test]
fn a_typed_import_needs_no_edit() {
    let notation = folder().run("import g/Sums.g4 --typed").accepted();
    assert!(notation.starts_with("#![derive(Debug)]\n") && notation.contains("=> Plus"), "{notation}");
    let folder = Folder::new().with("sums.gll", notation);
    assert_eq!(folder.run("check sums.gll").accepted(), "sums.gll: 3 rules, 0 warnings\n");
}

#[test]
fn every_loss_is_reported_at_its_line() {
    let source = format!("grammar A;\na : 'a'\n{};", "{ run(); }\n".repeat(200));
    let run = Folder::new().with("A.g4", source).run("import A.g4");
    assert_eq!(run.err.matches("an action is not carried over").count(), 200);
    assert!((3..203).all(|line| run.err.contains(&format!("A.g4:{line}:1"))), "{}", run.err);
    assert!(run.fails(0, "3 | { run(); }").contains("A = \"a\";"));
}

#[test]
fn a_bad_source_or_call_prints_no_grammar() {
    let folder = folder().with("B.g4", "grammar B;\nb : 'b' | ( ;").with("c.abnf", "c = \"c\"\n").with("d.peg", "");
    for (arguments, message) in [
        ("B.g4", "B.g4:2:13"),
        ("Gone.g4", "cannot read `Gone.g4`"),
        ("d.peg", "the format of `d.peg` is unknown"),
        ("B.g4 c.abnf", "are of different formats"),
        ("sum.gll", "there is no grammar to import"),
        ("g/Sums.g4 --start all_sum", "did you mean `all_sums`?"),
    ] {
        assert_eq!(folder.run(&format!("import {arguments}")).fails(2, message), "");
    }
}

#[test]
fn a_grammar_past_the_limits_is_printed_and_refused() {
    let operators: String = (0..200).map(|level| format!("e 'op{level}' e | ")).collect();
    let run = Folder::new().with("E.g4", format!("grammar E; e : {operators} 'x' ;")).run("import E.g4");
    assert!(run.fails(2, "the printed grammar has to be mended").contains("> left E \"op199\" E"));
}
