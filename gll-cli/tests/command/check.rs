//! `gll check`, and bad calls.

use crate::Folder;

#[test]
fn a_sound_grammar_gets_one_line() {
    let folder = Folder::new().with("g.gll", r#"E = "1" > left E "+" E;"#);
    assert_eq!(folder.run("check g.gll --deny-warnings").accepted(), "g.gll: 1 rule, 0 warnings\n");
}

#[test]
fn every_mistake_is_shown_in_its_own_file() {
    let folder = Folder::new()
        .with("g.gll", "include \"parts/more.gll\";\nList = \"日本\" Itme*;\n")
        .with("parts/more.gll", "\tItem = \"x\" Item;");
    let run = folder.run("check g.gll");
    assert_eq!((run.status, &*run.out), (2, ""));
    let first = "\
error: `Itme` is not defined
 --> g.gll:2:13
  |
2 | List = \"日本\" Itme*;
  |               ^^^^
  |
  = help: did you mean `Item`?

";
    assert!(run.err.starts_with(first), "{}", run.err);
    assert!(run.err.contains("more.gll:1:2\n  |\n1 |     Item = \"x\" Item;\n  |     ^^^^\n"), "{}", run.err);
    assert!(run.err.ends_with("error: `g.gll` has 2 mistakes\n"));
    assert_eq!(folder.run("parse g.gll"), run);
    assert_eq!(folder.run("diagram g.gll"), run);
}

#[test]
fn warnings_fail_only_when_denied() {
    let folder = Folder::new().with("g.gll", r#"token Spare = "s"; E = E "+" E | "1" | C; C = C | "c";"#);
    let run = folder.run("check g.gll");
    for warning in ["the token `Spare` is never used", "this binary operator has no", "`C` can derive itself"] {
        assert!(run.err.contains(&format!("warning: {warning}")), "{}", run.err);
    }
    assert_eq!((run.status, &*run.out), (0, "g.gll: 2 rules, 3 warnings\n"));
    folder.run("check g.gll --deny-warnings").fails(2, "warning: ");
}

#[test]
fn a_flood_of_mistakes_is_cut_short() {
    let rules: String = (0..150).map(|index| format!("A{index} = Missing{index};\n")).collect();
    let run = Folder::new().with("g.gll", rules).run("check g.gll");
    assert_eq!(run.err.matches("is not defined").count(), 100);
    run.fails(2, "has 150 mistakes");
}

#[test]
fn grammars_that_need_rust_code_are_checked_and_drawn_but_not_run() {
    let folder = Folder::new()
        .with("extern.gll", "token N = extern(number); A = N;")
        .with("tokens.gll", "input [Tok]; token Plus = Tok::Plus; A = Plus;");
    for (grammar, reason) in [("extern.gll", "the `extern` token `N`"), ("tokens.gll", "another lexer's tokens")] {
        assert!(folder.run(&format!("check {grammar}")).accepted().contains("0 warnings"));
        assert!(folder.run(&format!("diagram {grammar}")).accepted().contains("<svg"));
        folder.run(&format!("parse {grammar}")).fails(2, reason);
    }
}

#[test]
fn a_bad_call_has_status_2_and_no_results() {
    let folder = Folder::new().with("empty.gll", "").with("one.txt", "1").with("notes/.hidden", "");
    assert!(folder.run("check empty.gll").err.contains("the grammar has no rules"));
    for (arguments, reason) in [
        ("", "Usage: gll"),
        ("parse", "<GRAMMAR>"),
        ("check nowhere.gll", "cannot read the grammar `nowhere.gll`"),
        ("check notes", "cannot read the grammar `notes`"),
        ("parse empty.gll", "`empty.gll` has no rules"),
        ("diagram empty.gll", "`empty.gll` has no rules"),
        ("parse sum.gll --start Sun", "did you mean `Sum`?"),
        ("diagram sum.gll --rule Piar", "did you mean `Pair`?"),
        ("parse sum.gll one.txt 1+2 --format html", "put `--text` before it"),
        ("parse sum.gll notes", "the folder `notes` has no files"),
        ("parse sum.gll . --extension java", "no files that end in .java"),
        ("parse sum.gll - -", "`-` is given twice"),
        ("parse sum.gll --format yaml", "possible values"),
        ("parse sum.gll --encoding klingon", "expected the name of an encoding"),
        ("parse sum.gll --max-memory lots", "expected a whole number"),
        ("parse sum.gll --max-trees 3", "needs `--format trees`"),
        ("parse sum.gll --jobs 0", "--jobs"),
    ] {
        assert_eq!(folder.run(arguments).fails(2, reason), "", "{arguments}");
    }
}

#[test]
fn each_help_has_examples() {
    for command in ["", "check", "parse", "diagram"] {
        let help = Folder::new().run(&format!("{command} --help")).accepted();
        assert!(help.contains(&format!("Examples:\n  gll {command}")), "{help}");
    }
}
