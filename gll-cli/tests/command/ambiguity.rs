//! `gll check --ambiguity`, and the reports of `gll parse` on a corpus.

use crate::Folder;

const STATEMENTS: &str = r#"skip = r"\s+";
Block = Statement*;
Statement = "if" Statement
          | "if" Statement "else" Statement
          | "while" Statement
          | Sum ";";
Sum = Sum "+" Sum | "1" | "2" !Unused;
Unused = "?";
"#;

#[test]
fn a_witness_has_its_place_readings_and_cure() {
    let run = Folder::new().run("check sum.gll --ambiguity --effort 8K");
    let witness = r#"is ambiguous: the operators of `Sum` nest in two ways
 --> sum.gll:3:7
  |
3 | Sum = Sum "+" Sum => Add | "(" Sum ")" => Group | Number => Num;
  |       ^^^^^^^^^^^
  |
  = note: `Sum` reads `1"#;
    assert!(run.err.contains("help: order them in levels with `>`"), "{}", run.err);
    assert!(run.fails(1, witness).ends_with("\n`Sum` is ambiguous: found 1 cause\n"));
}

#[test]
fn a_proof_and_a_search_that_finds_nothing_succeed() {
    let folder = Folder::new().with("p.gll", r#"P = "a" P "a" | "b" P "b" | ();"#);
    let run = folder.run("check sum.gll -a --start Pair");
    assert_eq!((run.status, run.out.lines().last()), (0, Some("`Pair` is proved unambiguous")));

    let out = folder.run("check p.gll -a --effort 2K --seed 3").accepted();
    assert!(out.contains("found no ambiguity of `P` in ") && out.contains("\nproved 0 of 1 rules; left: P\n"), "{out}");
    assert_eq!(folder.run("check p.gll -a --effort 2K --seed 3").accepted(), out);
    folder.run("check p.gll -a --effort 0").accepted();
    folder.run("check p.gll --effort 2K").fails(2, "--ambiguity");
    folder.run("check p.gll -a --start Q").fails(2, "has no rule `Q`");
}

#[test]
fn all_trees_shows_what_ordered_hides() {
    let folder = Folder::new().with("o.gll", r#"ordered S = "a"? "a"? "b";"#);
    assert!(folder.run("check o.gll -a").out.contains("it is `ordered`"));
    folder.run("check o.gll -a --all-trees --effort 2K").fails(1, "`ab` is ambiguous");
}

#[test]
fn what_needs_rust_code_is_told() {
    let folder = Folder::new()
        .with("e.gll", r#"token N = extern(n); S = "(" N ")";"#)
        .with("t.gll", "input [Tok]; token N = Tok::N; S = N;");
    assert!(folder.run("check e.gll -a").fails(0, "`N` needs Rust code").contains("proved"));
    folder.run("check t.gll -a").fails(2, "another lexer's tokens need Rust code");
}

fn corpus() -> Folder {
    Folder::new()
        .with("s.gll", STATEMENTS)
        .with("in/a", "1+2+1+2;\nif if 1+1+1; else 2;")
        .with("in/b", "1;\n\n2 + 2 + 2;")
        .with("in/c", "1;")
}

#[test]
fn a_corpus_has_its_ambiguities_grouped_by_cause() {
    let run = corpus().run("parse s.gll in -q --ambiguities");
    let lines =
        Vec::from_iter(run.err.lines().filter(|line| line.starts_with(['w', 'a']) || line.contains("shortest")));
    let expected = [
        "warning: the operators of `Sum` nest in two ways: 5 nodes in 2 inputs",
        "  = note: the shortest is at in/a:1",
        "warning: a trailing part fits an inner or an outer `Statement`: 1 node in 1 input",
        "  = note: the shortest is at in/a:2",
        "ambiguous: 2 of 3 inputs, by 2 causes",
    ];
    assert_eq!((run.status, &lines[..]), (0, &expected[..]), "{}", run.err);
    corpus().run("parse s.gll in -q --ambiguities --unambiguous").fails(1, "by 2 causes");
}

#[test]
fn a_corpus_tells_the_alternatives_that_it_did_not_use() {
    let expected = "s.gll:5:13: Statement = \"while\" Statement\nunused: 1 of 8 alternatives\n";
    assert_eq!(corpus().run("parse s.gll in -q --unused").err, expected);
    // What recovery makes of a rejected input is no use of the grammar.
    corpus().with("in/d", "while 1").run("parse s.gll in -q --unused --recover").fails(1, expected);
}
