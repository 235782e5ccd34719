//! One grammar of three files, whose import is kept in `sources/script.gll` and compiled here.

use crate::support::{import_some, reports};

const FILES: [(&str, &str); 3] = [
    ("ScriptParser.g4", include_str!("sources/ScriptParser.g4")),
    ("ScriptLexer.g4", include_str!("sources/ScriptLexer.g4")),
    ("Types.g4", include_str!("sources/Types.g4")),
];

gll::grammar! {
    #![derive(Debug, PartialEq)]
    include "sources/script.gll";
}

#[test]
fn the_layout_keeps_comments_labels_and_fields() {
    let imported = import_some(&FILES, 1, None);
    assert_eq!(reports(&imported), ["24:16: an action is not carried over"]);
    assert_eq!(imported.notation.unwrap(), include_str!("sources/script.gll"));
}

#[test]
fn line_ends_and_kinds_of_space_make_no_difference() {
    let plain = import_some(&FILES, 1, None).notation;
    for (from, to) in [("\n", "\r\n"), (" : ", "\u{a0}:\u{3000}"), ("lexer grammar", "\u{feff}lexer\u{2003}grammar")] {
        let texts = FILES.map(|(_, text)| text.replace(from, to));
        let files: Vec<_> = FILES.iter().zip(&texts).map(|((name, _), text)| (*name, text.as_str())).collect();
        assert_eq!(import_some(&files, 1, None).notation, plain, "{to:?}");
    }
}

#[test]
fn labels_and_fields_become_types() {
    let arena = gll::Arena::new();
    let statement = Statement::parse_in("LET x: Int? = f(1, `a`); // Done", &arena).unwrap();
    let Statement::Let { name: "x", value: Expr::Call { arguments: Some(arguments), .. }, .. } = statement else {
        panic!("{statement:?}");
    };
    assert_eq!(arguments.len(), 2);
}

#[test]
fn the_policy_is_one_line() {
    let text = "if (a) if (b) c; else d;";
    assert!(!Script::forest(text).unwrap().is_ambiguous());
    let unordered = include_str!("sources/script.gll").replace("ordered rules;\n", "");
    let mut parser = gll::dynamic::Grammar::new(&unordered).unwrap().rule("Script").unwrap();
    assert_eq!(parser.forest(text).unwrap().count(), gll::Count::Finite(2));
}
