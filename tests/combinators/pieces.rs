//! Pieces that are run by themselves.

use std::sync::{Arc, Mutex};

use gll::ErrorKind;
use gll::dynamic::{Combinator, Piece, ahead, any_case, choice, literal, matcher, not, regex, sequence};

use crate::{number, run};

#[test]
fn tokens_give_their_text_and_literals_nothing() {
    assert_eq!(run(("(", regex(r"\p{Greek}+"), literal(")")), "(αβ)"), Ok(((), "αβ".into(), ())));
    assert_eq!(run(any_case("select").text(), "SeLeCt"), Ok("SeLeCt".into()));
    assert_eq!(run((), ""), Ok(()));
    assert_eq!(run("a", "b"), Err("1:1: expected `a`, found `b`".into()));
}

#[test]
fn a_function_can_match_a_token() {
    let run_of_one = matcher("Run", |input, start| {
        let first = input[start..].chars().next()?;
        Some(input.len() - input[start..].trim_start_matches(first).len())
    });
    assert_eq!(run(run_of_one.many(), "aaébb").unwrap(), ["aa", "é", "bb"]);

    let error = matcher("Half", |_, start| Some(start + 1)).parser().unwrap().parse("é").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Action);
}

#[test]
fn repetitions_keep_their_counts() {
    let digit = regex("[0-9]");
    let lengths = |piece: Piece<Vec<String>>| {
        let mut parser = piece.parser().unwrap();
        (0..6).filter_map(|length| Some(parser.parse(&"7".repeat(length)).ok()?.len())).collect::<Vec<_>>()
    };
    assert_eq!(lengths((&digit).many()), [0, 1, 2, 3, 4, 5]);
    assert_eq!(lengths((&digit).many1()), [1, 2, 3, 4, 5]);
    assert_eq!(lengths((&digit).times(2..4)), [2, 3]);
    assert_eq!(lengths((&digit).times(..=1)), [0, 1]);
    assert_eq!(lengths((&digit).times(4..)), [4, 5]);
    assert_eq!(lengths(sequence([&digit; 3])), [3]);
    assert_eq!(run((number().optional(), ",", number().optional()), ",2"), Ok((None, (), Some(2))));
}

#[test]
fn separators_leave_no_value() {
    assert_eq!(run(number().separated(regex("[,;]")), "1,2;3"), Ok(vec![1, 2, 3]));
    assert_eq!(run(number().separated(","), ""), Ok(vec![]));
    assert_eq!(run(number().separated1(","), ""), Err("1:1: expected a number, found the end of the input".into()));
    assert_eq!(run(number().optional().separated1(","), "1,,3"), Ok(vec![Some(1), None, Some(3)]));
}

#[test]
fn filters_remove_readings() {
    let letters = || regex("[a-z]").many1().text();
    assert_eq!(run((letters().longest(), letters().optional()), "abc"), Ok(("abc".into(), None)));
    assert_eq!(run((letters(), ahead("c"), letters()), "abcd"), Ok(("ab".into(), (), "cd".into())));
    assert_eq!(run((letters(), not(("b", "c")), letters()), "abc"), Ok(("ab".into(), (), "c".into())));
    assert!(run(letters().except("if"), "if").is_err());
    assert_eq!(run(letters().except("if"), "iff"), Ok("iff".into()));

    let (keyword, name) = ("if".map(|()| "keyword"), letters().map(|_| "name"));
    assert_eq!(run((&keyword).otherwise(&name), "if"), Ok("keyword"));
    assert_eq!(run((&keyword).otherwise(&name), "iff"), Ok("name"));
    assert_eq!(keyword.or(name).parser().unwrap().parse("if").unwrap_err().kind(), ErrorKind::Ambiguous);
}

#[test]
fn a_long_chain_of_choices_is_not_deep() {
    let word = |index: usize| literal(format!("w{index};")).map(move |()| index);
    let chain = (0..1000).map(word).fold(choice::<Piece<usize>>([]), Combinator::or);
    assert_eq!(run(chain.many(), "w999;w0;w64;"), Ok(vec![999, 0, 64]));
}

#[test]
fn functions_run_after_the_parse_from_left_to_right_on_the_chosen_tree() {
    let log = Arc::new(Mutex::new(Vec::new()));
    let noted = |piece: Piece<String>, name: &'static str| {
        let log = log.clone();
        piece.map(move |text| log.lock().unwrap().push(format!("{name} {text}")))
    };
    let letter = |name| noted(regex("[a-z]").piece(), name);
    let dead_end = (letter("abandoned"), "!").map(drop);
    let whole = noted((ahead(letter("ahead")), letter("first"), letter("next").many()).text(), "whole");
    let mut parser = dead_end.or(whole).parser().unwrap();

    assert!(parser.parse("abc?").is_err() && parser.recognize("abc").is_ok() && parser.forest("abc").is_ok());
    assert!(log.lock().unwrap().is_empty());
    parser.parse("abc").unwrap();
    assert_eq!(*log.lock().unwrap(), ["first a", "next b", "next c", "whole abc"]);
}

#[test]
fn a_failed_function_is_an_error_at_its_match() {
    let error = number().separated("\n").parser().unwrap().parse("1\n99999999999999999999\n3").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Action, 2..22));
    assert_eq!(error.to_string(), "2:1: number too large to fit in target type");
}

#[test]
fn values_need_not_be_clone_or_send() {
    struct Unique(std::rc::Rc<i64>);
    let mut parser = number().map(|number| Unique(number.into())).parser().unwrap();
    assert_eq!(std::thread::spawn(move || *parser.parse("7").unwrap().0).join().unwrap(), 7);
}
