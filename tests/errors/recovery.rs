//! `recover`. These tests ask for what any good repair has, and not for one repair among equals.

use gll::{Arena, ErrorKind};

use crate::json::Value;
use crate::{SCRIPT, parser};

#[test]
fn valid_input_has_no_errors_and_its_usual_forest() {
    let (mut parser, input) = (parser(SCRIPT), "if a < b { f(a, 1); }");
    let recovered = parser.recover(input);
    assert!(recovered.errors().is_empty());
    assert_eq!(recovered.forest().unwrap().to_string(), parser.forest(input).unwrap().to_string());
}

#[test]
fn every_error_is_reported_with_its_repair() {
    let input = "{\n\"a\" [1, 2],\n\"b\": [true, false, ? null],\n\"c\": [[3, 4]\n}";
    let recovered = Value::parser().recover(input);
    let errors: Vec<_> = recovered.errors().iter().map(|error| (error.line(), error.repair().unwrap())).collect();
    assert_eq!(errors, [(2, "inserted `:`"), (3, "deleted `?`"), (5, "inserted `]`")]);
    assert!(recovered.errors().iter().all(|error| error.kind() == ErrorKind::Syntax));
    assert_eq!(recovered.errors()[0].message(), Value::forest(input).unwrap_err().message());
    insta::assert_snapshot!(recovered.errors()[0].render(input, "a.json"), @r#"
    error: expected `:`, found `[`
     --> a.json:2:5
      |
    2 | "a" [1, 2],
      |     ^
      = inserted `:`
    "#);

    let dropped: Vec<_> = recovered.forest().unwrap().dropped().iter().map(|span| &input[span.range()]).collect();
    assert_eq!(dropped, ["?"]);
    let (arena, mended) = (Arena::new(), r#"{"a": [1, 2], "b": [true, false, null], "c": [[3, 4]]}"#);
    assert_eq!(recovered.value_in(&arena), Value::parse_in(mended, &arena));
}

#[test]
fn a_lookahead_sees_the_token_that_is_inserted() {
    let recovered = parser(r#"List = "[" (r"[0-9]" ("," | &"]"))* "]";"#).recover("[1,2");
    let repairs: Vec<_> = recovered.errors().iter().map(|error| error.repair()).collect();
    assert_eq!(repairs, [Some("inserted `]`")]);
}

#[test]
fn an_inserted_token_has_no_text() {
    let arena = Arena::new();
    let value = Value::parser().recover(r#"{: true}"#).value_in(&arena).unwrap();
    assert!(matches!(value, Value::Object([member]) if member.key.is_empty()), "{value:?}");
}

#[test]
fn what_lies_around_a_wreck_is_still_parsed_the_same_way_each_time() {
    let (mut parser, input) = (parser(SCRIPT), "let a = 1;\n] ) ] # ] ) = ] ) ] , , ] ) ]\nlet b = 2;");
    let recovered = parser.recover(input);
    let tree = recovered.forest().unwrap().trees().next().unwrap().to_string();
    assert!(tree.starts_with(r#"(Program (Statement "let" "a" "=" (Expr "1") ";")"#), "{tree}");
    assert!(tree.ends_with(r#"(Statement "let" "b" "=" (Expr "2") ";"))"#), "{tree}");
    assert_eq!(parser.recover(input).errors(), recovered.errors());
}
