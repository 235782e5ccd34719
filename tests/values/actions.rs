//! `-> Type` and actions.

use std::cell::RefCell;
use std::rc::Rc;

use gll::{Arena, ErrorKind, Span};

mod calculator {
    gll::grammar! {
        skip = " ";
        Sum -> i64 = Number
            | "(" Sum ")" => _
            > left a:Sum "/" b:Sum =>? { a.checked_div(b).ok_or("division by zero") }
            > left a:Sum "-" b:Sum => Sub { a - b };
        Number -> i64 = digits:r"[0-9]+" =>? { digits.parse() };
    }
}

#[test]
fn actions_compute_a_value() {
    assert_eq!(calculator::Sum::parse("9 - 8 / (4 - 2) - 1"), Ok(4));
}

#[test]
fn a_failed_action_is_an_error_at_its_alternative() {
    let error = calculator::Sum::parse("1 -  8 / (2 - 2) - 1").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, Span::from(5..16)));
    assert_eq!(error.to_string(), "1:6: division by zero");
}

#[test]
fn a_fallible_action_may_leave_its_error_type_open() {
    gll::grammar! {
        Number -> f64 = a:r"[0-9]+" "/" b:r"[0-9.]+" =>? { Ok(f64::from(a.parse::<u8>()?) / b.parse::<f64>()?) }
            | "-" n:r"[0-9]" =>? { if n == "0" { return Err("minus zero"); } Ok(-1.0) }
            | "+" =>? { Ok(1.0) };
    }
    let parse = |text| Number::parse(text).map_err(|error| error.message().to_owned());
    assert_eq!(["1/2", "-1", "+"].map(parse), [Ok(0.5), Ok(-1.0), Ok(1.0)]);
    let errors = ["256/1", "1/..", "-0"].map(|text| parse(text).unwrap_err());
    assert_eq!(errors, ["number too large to fit in target type", "invalid float literal", "minus zero"]);
}

#[test]
fn actions_run_once_in_order_and_only_on_the_chosen_tree() {
    thread_local!(static LOG: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });
    fn log(entry: &str) {
        LOG.with_borrow_mut(|log| log.push(entry.to_owned()));
    }
    gll::grammar! {
        Line -> () = &Live Live+ "!" => { log("line") } | Dead+ "?" => { log("question") };
        Live -> () = letter:r"[a-z]" => { log(letter) };
        Dead -> () = r"[a-z]" => { log("dead") };
    }
    assert!(Line::parse("abc").is_err());
    Line::forest("abc!").unwrap();
    Line::parse("abc!").unwrap();
    assert_eq!(LOG.take(), ["a", "b", "c", "line"]);
}

#[test]
fn each_tree_of_an_ambiguous_input_has_a_value() {
    gll::grammar! {
        Diff -> i32 = a:Diff "-" b:Diff => { a - b } | digit:r"[0-9]" =>? { digit.parse() };
    }
    assert_eq!(Diff::parse("8-4-2").unwrap_err().kind(), ErrorKind::Ambiguous);
    let arena = Arena::new();
    let mut values: Vec<_> = Diff::forest("8-4-2").unwrap().values_in(&arena).map(Result::unwrap).collect();
    values.sort_unstable();
    assert_eq!(values, [2, 6]);
}

#[test]
fn actions_own_their_nodes_and_lists() {
    #[derive(Debug, PartialEq)]
    struct Private<'a>(Vec<Key<'a>>, Option<(Key<'a>, String)>, Vec<&'a str>);
    gll::grammar! {
        Line -> Private<'_> = keys:Key* last:("=" Key Upper)? words:("," r"[a-z]")* => { words.reverse(); Private(keys, last, words) };
        #[derive(Debug, PartialEq)]
        Key = r"[0-9]";
        Upper -> String = letter:r"[a-z]" => { letter.to_uppercase() };
    }
    let expected = Private(vec![Key("1"), Key("2")], Some((Key("3"), "X".into())), vec!["b", "a"]);
    assert_eq!(Line::parse_in("12=3x,a,b", &Arena::new()).unwrap(), expected);
}

#[test]
fn actions_reach_their_span_and_the_arena() {
    gll::grammar! {
        skip = " ";
        #[derive(Debug, PartialEq)]
        Line = Shout Place Shadow Place*;
        Shout -> &str = word:r"[a-z]+" => { arena.alloc_str(&word.to_uppercase()) };
        Place -> Span = "<" ">" => { span };
        Shadow -> (&str, &str) = span:"1" arena:"2" => { (span, arena) };
    }
    let expected = Line("HI", Span::from(4..7), ("1", "2"), &[Span::from(12..14)]);
    assert_eq!(Line::parse_in("hi  < > 1 2 <>", &Arena::new()).unwrap(), expected);
}

#[test]
fn values_are_dropped_when_an_action_fails() {
    thread_local!(static SHARED: Rc<()> = Rc::new(()));
    gll::grammar! {
        Line -> usize = Item items:Item* Stop => { items.len() };
        Item -> Rc<()> = "x" => { SHARED.with(Rc::clone) };
        Stop -> () = "." => { } | "!" =>? { Err("stop") };
    }
    assert_eq!(Line::parse("xxx."), Ok(2));
    assert!(Line::parse("xxx!").is_err());
    assert_eq!(SHARED.with(Rc::strong_count), 1);
}

#[test]
fn depth_takes_no_native_stack() {
    let nested = format!("{}7{}", "(1 - ".repeat(200_000), ")".repeat(200_000));
    assert_eq!(calculator::Sum::parse(&nested), Ok(7));
}

#[test]
fn a_rule_may_have_any_type() {
    use std::borrow::Cow;
    use std::collections::BTreeMap;

    gll::grammar! {
        Digits -> Box<dyn Iterator<Item = u8> + '_> = text:r"[0-9]+" => { Box::new(text.bytes().map(|byte| byte - b'0')) };
        Adder -> Box<dyn Fn(&str) -> usize + '_> = pluses:"+"+ => { Box::new(move |text| text.len() + pluses.len()) };
        Table -> BTreeMap<Cow<'a, str>, Vec<[u8; 2]>>= key:r"[a-z]" => { [(key.into(), vec![[1, 2]])].into() };
        Word -> &'static str = "w" => { "word" };
        Trim -> fn(&str) -> &str = "t" => { str::trim };
    }
    let arena = Arena::new();
    assert_eq!(Digits::parse_in("12", &arena).unwrap().sum::<u8>(), 3);
    assert_eq!(Adder::parse_in("++", &arena).unwrap()("abc"), 5);
    assert_eq!(Table::parse_in("k", &arena).unwrap()["k"], [[1, 2]]);
    assert_eq!(Word::parse("w"), Ok("word"));
    assert_eq!(Trim::parse("t").unwrap()(" a "), "a");
}

#[test]
fn a_parser_survives_an_action_that_panics() {
    gll::grammar! {
        Sum -> usize = terms:Term+ => { terms.concat().len() };
        Term -> String = digit:r"[0-9]" => { assert_ne!(digit, "0"); digit.to_owned() };
    }
    let mut parser = Sum::parser();
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| parser.parse("1203"))).is_err());
    assert_eq!(parser.parse("12"), Ok(2));
}
