//! The bracket that the indentation blames, when a missing one shows only much later.

use crate::{SCRIPT, java, json, parser};

/// The line and the text of the second place of the first error.
fn blamed<R: gll::Rule<Input = str>>(mut parser: gll::Parser<R>, input: &str) -> Option<(usize, String)> {
    let error = parser.recognize(input).unwrap_err();
    assert_eq!(parser.recover(input).errors()[0].related(), error.related());
    error.related().map(|(span, note)| (input[..span.end].lines().count(), note.into()))
}

const CLASS: &str = "\
class A {
    void f() {
        if (a) {
            b();
        }
        c();
    }

    public int g() {
        return 1;
    }
}
";

fn without(text: &str, line: usize, bracket: char) -> String {
    let lines = text.split_inclusive('\n').zip(1..);
    lines.map(|(text, number)| if number == line { text.replace(bracket, "") } else { text.into() }).collect()
}

#[test]
fn a_missing_brace_is_traced_to_its_partner() {
    let cases = [
        (7, '}', 2, "this `{` may lack its `}`: line 9 is not indented under it"),
        (5, '}', 3, "this `{` may lack its `}`: its partner at 7:5 is indented differently"),
        (11, '}', 9, "this `{` may lack its `}`: its partner at 12:1 is indented differently"),
        (3, '{', 5, "this `}` may lack its `{`: its partner at 2:14 is indented differently"),
    ];
    for (line, bracket, partner, note) in cases {
        for text in [CLASS.into(), CLASS.replace("    ", "\t"), CLASS.replace('\n', "\r\n")] {
            let found = blamed(java("CompilationUnit"), &without(&text, line, bracket)).unwrap();
            assert_eq!(found.0, partner, "{found:?}");
            assert!(text.contains('\t') || found.1 == note, "{found:?}");
        }
    }
}

#[test]
fn it_works_for_any_grammar_and_bracket() {
    let script = "while a {\n  if b {\n    c;\n}\nd;\n";
    assert_eq!(blamed(parser(SCRIPT), script).unwrap().0, 2);
    let lists = "[\n  [\n    1,\n  [\n    2\n  ]\n]\n";
    assert_eq!(blamed(json::Value::parser(), lists).unwrap().0, 2);
}

#[test]
fn an_error_among_sound_brackets_blames_none() {
    assert_eq!(blamed(java("CompilationUnit"), &CLASS.replace("return 1", "return 1 1")), None);
    assert_eq!(blamed(java("CompilationUnit"), &CLASS.replace("    ", "").replace("c()", "c() c")), None);
}
