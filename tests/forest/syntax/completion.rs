use gll::syntax::Status::{self, Complete, Unfinished, Wrong};

use super::LETS;
use crate::parser;

/// At the `|`: the status, and each candidate after what has been typed of it.
fn complete(grammar: &str, marked: &str) -> (Status, String) {
    let (offset, text) = (marked.find('|').unwrap(), marked.replace('|', ""));
    let completion = parser(grammar).complete(&text, offset).unwrap();
    let mut shown: Vec<_> =
        completion.candidates().iter().map(|it| format!("{}>{}", &text[it.start()..offset], it.name())).collect();
    shown.sort();
    (completion.status(), shown.join(" "))
}

#[test]
fn candidates_start_at_the_offset_or_in_the_last_token() {
    for (marked, status, candidates) in [
        ("|", Complete, ">let"),
        ("le|t x;", Unfinished, "le>let"),
        ("let |", Unfinished, ">Name >mut"),
        ("let m|", Unfinished, ">; >= m>Name m>mut"),
        ("let a = [b, la|", Unfinished, ">, >] la>Name la>lambda"),
        ("let a = \"b; |", Unfinished, "\"b; >String"),
        ("let a; # le|", Complete, ""),
        ("let a /* b; |", Unfinished, ""),
        ("let a /* b */|", Unfinished, ">; >="),
        ("let a = ;\nlet b = [c d]; l|", Wrong, "l>let"),
        ("let a b; let |", Wrong, ">Name >mut"),
    ] {
        assert_eq!(complete(LETS, marked), (status, candidates.into()), "{marked}");
    }
    assert_eq!(complete(LETS, "let ]|").0, Wrong);
}

#[test]
fn any_case_lookahead_and_nested_comments_are_understood() {
    let grammar = r#"
        S = "select"i &"(" Group; Group = "(" ")";
        skip = " " | Comment; Comment = "{" (Comment | r"[^{}]")* "}";
    "#;
    assert_eq!(complete(grammar, "SeL|"), (Unfinished, "SeL>select".into()));
    assert_eq!(complete(grammar, "select |"), (Unfinished, ">(".into()));
    assert_eq!(complete(grammar, "select ( { { a } |"), (Unfinished, String::new()));
}

#[test]
fn a_candidate_tells_its_text_and_rules() {
    let completion = parser(LETS).complete("let é = [é", 99).unwrap();
    assert_eq!(completion.status(), Wrong);
    let completion = parser(LETS).complete("let a = [é", 10).unwrap();
    let candidate = |name| completion.candidates().iter().find(|it| it.name() == name).unwrap();
    assert_eq!((candidate("lambda").text(), candidate("Name").text()), (Some("lambda"), None));
    assert_eq!(candidate("]").rules().collect::<Vec<_>>(), ["Expr", "Let", "Program"]);
}

#[test]
fn what_may_start_a_line_depends_on_its_indentation() {
    let grammar = r#"
        skip = " ";
        Lines = Line ++ newline;
        Line = "pass" | "if" Body (newline "else" Body)? | "(" Inside ")";
        Body = ":" indent block(Lines);
        #[skip(r"\s+")] Inside = "in" "out";
    "#;
    for (marked, status, candidates) in [
        ("pass\n|", Complete, ">( >if >pass"),
        ("pass\r\n\r\n|pass", Complete, ">( >if >pass"),
        ("if:\n  |", Unfinished, ">( >if >pass"),
        ("if:\n  pass\n  |", Complete, ">( >if >pass"),
        ("if:\n  pass\n|", Complete, ">( >else >if >pass"),
        ("(in\n   |", Unfinished, ">out"),
        ("pass pass\nif:\n pass\n|", Wrong, ">( >else >if >pass"),
    ] {
        assert_eq!(complete(grammar, marked), (status, candidates.into()), "{marked:?}");
    }
}
