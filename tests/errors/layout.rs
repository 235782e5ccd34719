//! Errors and repairs where a match depends on its context.

use gll::{ErrorKind, Limits};
use insta::assert_snapshot;

use crate::{parser, transcript};

const OUTLINE: &str = r#"S = I ++ newline; I = r"[a-z]+" (":" indent block(S))?; skip = " ";"#;
const TAGS: &str = r#"E = "<" tag:Name ">" E* "</" same(tag) ">"; #[word] token Name = r"[a-z]+"; skip = " ";"#;

/// `input`, after the edits of all its errors, and what they are called.
fn mended(grammar: &str, input: &str) -> (String, Vec<String>) {
    let (recovered, mut text) = (parser(grammar).recover(input), input.to_owned());
    assert!(recovered.forest().is_some());
    for edit in recovered.errors().iter().flat_map(|error| error.edits()).rev() {
        text.replace_range(edit.span().range(), edit.text().unwrap_or("?"));
    }
    (text, recovered.errors().iter().map(|error| error.repair().unwrap().to_owned()).collect())
}

#[test]
fn a_message_points_at_the_field_that_was_read() {
    let sized = r#"V = n:r"[0-9]+" ":" take(n) "," | "*" n:r"[0-9]+" V{n};"#;
    let brackets = r#"S = "a" indent block("(" G); #[skip("\n", inherited)] G = "g" block("x") ")";"#;
    let text = transcript(parser(TAGS), &["<a><b></a>", "<a></ab>"])
        + &transcript(parser(sized), &["5:ab,", "*99999999999"])
        + &transcript(parser(brackets), &["a\n (g\nx)"]);
    assert_snapshot!(text, @r"
    <a><b></a>
        1:9: expected the same text as `tag`, found `a` (1:5: that field holds `b`)
    <a></ab>
        1:6: expected the same text as `tag`, found `ab` (1:2: that field holds `a`)
    5:ab,
        1:3: expected as many bytes as `n` says, found `ab` (1:1: that field holds `5`)
    *99999999999
        1:13: `99999999999` is no number of items that an input can have (1:2: it stands here)
    a⏎ (g⏎x)
        3:1: a block cannot start at `x`, which does not lie within the one around it
    ");
}

#[test]
fn one_line_is_reindented_for_one_error() {
    let cases = [
        ("a:\n    b\n  c\n    d", "a:\n    b\n    c\n    d", "this"),
        ("a:\nb\n  c", "a:\n  b\n  c", "this"),
        ("  a\nb", "a\nb", "this"),
        ("a:\n\tb\n        c\n\td", "a:\n\tb\n\tc\n\td", "this"),
        ("a:\n  b\nc\n  d\n  e", "a:\n  b\n  c\n  d\n  e", "an earlier"),
        ("a:\n   b:\n    c\n  d\n  e", "a:\n  b:\n    c\n  d\n  e", "an earlier"),
    ];
    for (input, text, which) in cases {
        assert_eq!(mended(OUTLINE, input), (text.to_owned(), vec![format!("reindented {which} line")]), "{input:?}");
    }
}

#[test]
fn other_errors_in_blocks_and_tags_get_the_usual_repairs() {
    assert_eq!(mended(OUTLINE, "a\n  b\n  c\n  d").0, "a:\n  b\n  c\n  d");
    assert_eq!(mended(OUTLINE, "a:\n  b ?\n     c\n  d e").0, "a:\n  b: \n     c\n  d ");
    assert_eq!(mended(TAGS, "<a><b></c></a>").0, "<a><b></?></a>");
}

#[test]
fn many_wrong_lines_take_linear_steps() {
    let steps = |copies: usize| {
        let text = "a:\n    b\n  c\n    d\n".repeat(copies);
        let recovered = parser(OUTLINE).recover(&text);
        assert_eq!(recovered.errors().len(), copies);
        recovered.forest().unwrap().stats().steps()
    };
    assert!(steps(400) < 5 * steps(100));
}

#[test]
fn work_on_fields_counts_towards_the_limits() {
    let in_token = r#"S = (T | "a")*; token T = x:"a" (!("b" same(x)) r"[ab]")* "b";"#;
    let compared = r#"S = (T | "a")*; token T = x:r"a{500}" same(x) same(x) "b";"#;
    for grammar in [in_token, compared, r#"S = x:"a"+ S same(x) | "a"+;"#] {
        let error = parser(grammar).with_limits(Limits::new().steps(60_000)).recognize(&"a".repeat(8000));
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Limit, "{grammar}");
    }
}
