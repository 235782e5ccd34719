//! Which repair is chosen where one is plainly right, and its edits.

use gll::{Error, Parser, Rule};

use crate::json::Value;
use crate::{SCRIPT, java, parser};

/// `input` after all the edits, which must make it valid, and the line of each error.
fn mend<R: Rule<Input = str>>(parser: &mut Parser<R>, input: &str) -> (String, Vec<usize>) {
    let (recovered, mut text) = (parser.recover(input), input.to_string());
    for edit in recovered.errors().iter().flat_map(Error::edits).rev() {
        text.replace_range(edit.span().range(), edit.text().unwrap());
    }
    assert_eq!(parser.recognize(&text), Ok(()), "{text}");
    (text, recovered.errors().iter().map(Error::line).collect())
}

#[test]
fn a_list_keeps_its_items_whatever_stands_for_its_separators() {
    for separator in [",", "|", "and"] {
        let mut parser = parser(&format!(r#"skip = " "; L = "[" r"[0-9]" ** "{separator}" "]";"#));
        for (length, wrong) in [2, 3, 4, 8, 500].into_iter().flat_map(|n| [" ", ";", " ?? "].map(|it| (n, it))) {
            let items: Vec<_> = (1..=length).map(|item| (item % 10).to_string()).collect();
            let (mended, _) = mend(&mut parser, &format!("[{}]", items.join(wrong)));
            assert_eq!(mended.replace(' ', ""), format!("[{}]", items.join(separator)));
        }
    }
}

#[test]
fn a_keyword_in_any_case_has_a_spelling() {
    for suffix in ["", "i", "ai"] {
        let mut parser = parser(&format!(r#"S = "(" ")" "end"{suffix};"#));
        assert_eq!(mend(&mut parser, "()").0, "()end", "{suffix}");
    }
}

#[test]
fn json_keeps_its_values() {
    let cases = [
        ("[1; 2; 3; 4; 5; 6]", "[1, 2, 3, 4, 5, 6]"),
        ("[1; 2 3", "[1, 2, 3]"),
        ("[1 1 1 1 1]", "[1, 1, 1, 1, 1]"),
        ("[[1 2] [3 4] [5 6]]", "[[1, 2], [3, 4], [5, 6]]"),
        (r#"{"a" 1 "b" 2 "c" 3}"#, r#"{"a": 1, "b": 2, "c": 3}"#),
        (r#"{"a"=1; "b"=2; "c"=3}"#, r#"{"a":1, "b":2, "c":3}"#),
        (r#"[{"a": [{"b": [1"#, r#"[{"a": [{"b": [1]}]}]"#),
    ];
    for (input, right) in cases {
        assert_eq!(mend(&mut Value::parser(), input).0, right);
    }
    let pairs = format!("[{}]", ["[1, 2]"; 12].join(", "));
    assert_eq!(mend(&mut Value::parser(), &pairs.replace(',', "")).0, pairs);
}

#[test]
fn errors_that_are_close_together_are_each_reported() {
    let mut parser = parser(r#"skip = r"\s+"; F = (r"[a-z]" ";")*;"#);
    assert_eq!(mend(&mut parser, "a b;\nc d;"), ("a; b;\nc; d;".into(), vec![1, 2]));
    assert_eq!(mend(&mut parser, "a\nb\nc;"), ("a;\nb;\nc;".into(), vec![2, 3]));
}

#[test]
fn an_insertion_on_each_side_of_one_token_is_one_repair() {
    assert_eq!(mend(&mut Value::parser(), "[1 2 3]"), ("[1, 2, 3]".into(), vec![1]));
    assert_eq!(mend(&mut Value::parser(), "[1 2 3 4]").1.len(), 3);
}

#[test]
fn a_later_error_does_not_hide_that_a_repair_leaves_a_bracket_open() {
    const RECORD: &str = r#"{"t": ["a", "b"], "u": {}}"#;
    let later_mistakes =
        [r#"{"t": ["a" "b"], "u": {}}"#, r#"{"t": ["a", "b"], "u" {}}"#, r#"{"t": ["a", "b"], "u": {}?}"#];
    for (later, gap) in later_mistakes.into_iter().flat_map(|later| [0, 1, 20, 2000].map(|gap| (later, gap))) {
        let mut records = vec![RECORD; gap + 5];
        let right = format!("[{}]", records.join(",\n"));
        (records[1], records[gap + 2]) = (r#"{"t": ["a", "b", "u": {}}"#, later);
        let (mended, lines) = mend(&mut Value::parser(), &format!("[{}]", records.join(",\n")));
        assert_eq!(lines, [2, gap + 3]);
        assert!(mended == right, "{later} after {gap}");
    }
}

#[test]
fn statements_survive_a_slip_on_every_line() {
    let right = "let a = f(1, 2);\nif a { g(a); }\nlet b = c[a];\n";
    let input = "let a = f(1 2);\nif a { g(a; }\nlet b  c[a];\n";
    let (mended, lines) = mend(&mut parser(SCRIPT), input);
    assert_eq!((mended.replace(' ', ""), lines), (right.replace(' ', ""), vec![1, 2, 3]));

    let right = "{\n  int a = 1;\n  int b = 2;\n  f(a, b);\n  return;\n}";
    assert_eq!(mend(&mut java("Block"), &right.replace(';', "")).0, right);
}

#[test]
fn a_run_of_wrong_separators_does_not_close_what_holds_them() {
    let table = |wrong: usize| {
        let rows =
            (0..40).map(|row| r#"{ "a", "b" },"#.replace(',', if (3..3 + wrong).contains(&row) { ";" } else { "," }));
        format!("{{ return new Object[][] {{\n{}\n}}; }}", rows.collect::<Vec<_>>().join("\n"))
    };
    for wrong in [1, 2, 6, 15] {
        assert_eq!(mend(&mut java("Block"), &table(wrong)).0, table(0), "{wrong}");
    }
}

#[test]
fn an_edit_has_its_place_its_token_and_its_text() {
    let recovered = Value::parser().recover("{'a': [1; 2}");
    let edits = recovered.errors().iter().flat_map(Error::edits);
    let edits: Vec<_> = edits.map(|edit| (edit.span().range(), edit.inserted(), edit.text())).collect();
    let right = [
        (1..1, Some("a string"), None),
        (1..4, None, Some("")),
        (8..8, Some("`,`"), Some(",")),
        (8..9, None, Some("")),
        (11..11, Some("`]`"), Some("]")),
    ];
    assert_eq!(edits, right);
    assert!(Value::forest("[").unwrap_err().edits().is_empty());
}

#[test]
fn skipping_to_resume_has_edits_too() {
    let input = format!("[[{}", ": ".repeat(20_000));
    assert!(Value::parser().recover(&input).errors()[0].repair().unwrap().starts_with("resumed"));
    assert_eq!(mend(&mut Value::parser(), &input).0.replace(' ', ""), "[[]]");
}

#[test]
fn the_work_is_linear_however_dense_the_errors() {
    for piece in ["1 ", "1; ", "[1 ", "} : ", r#"{"a", ["#] {
        let steps = |count| {
            let input = format!("[{}", piece.repeat(count));
            Value::parser().recover(&input).forest().unwrap().stats().steps()
        };
        // All inputs share a first allowance, which the short one may not use up.
        assert!(steps(4_000) < 5 * steps(1_000) + 1_000_000, "{piece}");
    }
}
