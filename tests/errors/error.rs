//! The type `Error`, and the kinds of it that are not about syntax.

use gll::{Arena, Error, ErrorKind};
use insta::assert_snapshot;
use miette::{Diagnostic, NamedSource, NarratableReportHandler, Report};

use crate::{SCRIPT, json, parser};

#[test]
fn an_error_outlives_its_input_and_tells_all_its_parts() {
    let boxed: Box<dyn std::error::Error + Send + Sync + 'static> = {
        let input = String::from("x;\n(é + 2   ;");
        parser(SCRIPT).recognize(&input).unwrap_err().into()
    };
    let error = boxed.downcast::<Error>().unwrap();
    assert_eq!((error.kind(), error.span().start, error.span().end), (ErrorKind::Syntax, 13, 14));
    assert_eq!((error.line(), error.column()), (2, 10));
    assert_eq!(error.expected(), ["`)`", "an operator"]);
    assert_eq!(error.message(), "expected `)` or an operator, found `;`");
    assert_eq!(error.related(), Some(((3..4).into(), "this `(` is not closed")));
    assert_eq!(error.repair(), None);
    assert_eq!(error.to_string(), "2:10: expected `)` or an operator, found `;` (2:1: this `(` is not closed)");
    assert_eq!(format!("{error:?}"), format!("Syntax error at {error}"));
}

#[test]
fn it_lies_at_the_furthest_place_where_a_token_was_wanted() {
    let mut parser = parser(r#"S = "a" "b" "c" | "a" "x" | &("a" "b" "y" "z" "!") "a"; skip = " ";"#);
    let error = parser.recognize("a b   y z ?").unwrap_err();
    assert_eq!((error.span().range(), error.expected()), (6..7, &["`c`".to_owned()][..]));
}

#[test]
fn lines_end_in_three_ways_and_columns_count_characters() {
    let place = |input| json::Value::forest(input).map(drop).map_err(|error| (error.line(), error.column()));
    assert_eq!(place("[\n\r\n\r \t?"), Err((4, 3)));
    assert_eq!(place("[\"日本🦀\" ?"), Err((1, 8)));
    assert_eq!(place("\u{feff}?"), Err((1, 1)));
    assert_eq!(place("[\r\n"), Err((2, 1)));
}

#[test]
fn a_second_place_is_counted_back_from_the_first() {
    for (input, place) in [("\u{feff}[\"é\"", "1:1"), ("[\r\n\"é\", [\r1,\n\"é\"", "2:6"), ("[\n\"é\", [\"é\"", "2:6")]
    {
        let error = json::Value::forest(input).unwrap_err().to_string();
        assert!(error.ends_with(&format!("({place}: this `[` is not closed)")), "{error}");
    }
}

#[test]
fn an_ambiguous_input_shows_its_smallest_ambiguous_text_in_two_readings() {
    let mut parser = parser(r#"E = r"[0-9]" => Num | "(" E ")" | E "-" E => Sub;"#);
    let error = parser.parse_in("1-(2-3-4)", &Arena::new()).unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Ambiguous, 3..8));
    assert_snapshot!(error, @r#"1:4: `2-3-4` is ambiguous: `E` reads it as (E.Sub (E.Num "2") "-" (E.Sub "3-4")) or as (E.Sub (E.Sub "2-3") "-" (E.Num "4"))"#);
    assert!(error.expected().is_empty() && parser.recognize("1-(2-3-4)").is_ok());
}

#[test]
fn an_actions_message_stays_on_one_line() {
    gll::grammar! {
        Line -> () = "> " text:r"(?s).+" =>? { Err(format!("cannot read {text}")) };
    }
    let error = Line::parse("> a\n\x1b[2J").unwrap_err();
    assert_eq!((error.kind(), error.to_string()), (ErrorKind::Action, r"1:1: cannot read a\n\u{1b}[2J".into()));
}

#[test]
fn miette_has_something_to_draw_under_at_the_end_of_the_input() {
    for (input, offset, length) in [("[1,", 2, 1), ("[\"é", 2, 2), ("[1, \n\n", 2, 1), (" ", 0, 1), ("", 0, 0)] {
        let error = json::Value::forest(input).unwrap_err();
        let last = error.labels().unwrap().max_by_key(|label| label.offset()).unwrap();
        assert_eq!((last.offset(), last.len()), (offset, length), "{input:?}");

        let (label, mut text) = (format!(": {}\n", last.label().unwrap()), String::new());
        let report = Report::new(error).with_source_code(input);
        NarratableReportHandler::new().render_report(&mut text, report.as_ref()).unwrap();
        assert!(text.split_inclusive('\n').any(|line| line.contains("label at") && line.ends_with(&label)), "{text}");
    }
}

#[test]
fn it_is_a_miette_diagnostic() {
    let input = "{\"a\": [1, 2\n}";
    let error = json::Value::parser().recover(input).errors()[0].clone();
    let labels: Vec<_> = error.labels().unwrap().map(|label| (label.offset(), label.len(), label.primary())).collect();
    assert_eq!(labels, [(12, 1, true), (6, 1, false)]);

    let report = Report::new(error).with_source_code(NamedSource::new("a.json", input));
    let mut text = String::new();
    NarratableReportHandler::new().render_report(&mut text, report.as_ref()).unwrap();
    assert_snapshot!(text, @r#"
    2:1: expected `,` or `]`, found `}` (1:7: this `[` is not closed); inserted `]`
        Diagnostic severity: error
    Begin snippet for a.json starting at line 1, column 1

    snippet line 1: {"a": [1, 2
        label at line 1, column 7: this `[` is not closed
    snippet line 2: }
        label at line 2, column 1: expected `,` or `]`, found `}`
    diagnostic help: inserted `]`
    diagnostic code: gll::syntax
    "#);
}
