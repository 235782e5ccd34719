//! Limits on parsing, and on what is done with a forest.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Barrier};

use gll::dynamic::{Loader, Untyped};
use gll::forest::Format;
use gll::{Arena, Error, ErrorKind, Limits, Parser};

use crate::{GAMMA3, SCRIPT, json, parser};

#[track_caller]
fn limit<T>(result: Result<T, Error>) -> String {
    let error = result.map(drop).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    error.message().into()
}

/// Two tight limits, with the error of each.
fn tight() -> [(Limits, &'static str); 2] {
    [
        (Limits::new().steps(20_000), "the input needs more than the limit of 20000 steps"),
        (Limits::new().memory(200_000), "the input needs more than the limit of 200000 bytes of memory"),
    ]
}

#[test]
fn every_way_to_parse_obeys_them() {
    let input = "b".repeat(100_000);
    for (limits, message) in tight() {
        let mut parser = parser(GAMMA3).with_limits(limits);
        assert_eq!(limit(parser.recognize(&input)), message);
        assert_eq!(limit(parser.forest(&input)), message);
        assert_eq!(limit(parser.parse_in(&input, &Arena::new())), message);
        assert_eq!(limit(parser.prefixes(&input).next_back().unwrap()), message);
        assert_eq!(limit(parser.find_iter(&input).last().unwrap()), message);
        assert_eq!(limit(parser.recover(&input).value_in(&Arena::new())), message);
        assert_eq!(parser.forest("bbb").unwrap().count().to_string(), "3");
    }
}

#[test]
fn a_parse_with_no_ambiguity_obeys_them() {
    for input in ["[".repeat(100_000), format!("[{}1]", "1,".repeat(100_000))] {
        for (limits, message) in tight() {
            assert_eq!(limit(json::Value::parser().with_limits(limits).recognize(&input)), message);
        }
    }
}

#[test]
fn filters_and_skipped_rules_obey_them() {
    let input = format!("{}c", "b".repeat(100_000));
    let starts = [
        r#"Top = !(S "x") r"b+c";"#,
        r#"Top = &(S "c") r"b+c";"#,
        r#"Top = r"b+c" - (S "x");"#,
        r#"Top = longest(S) "c";"#,
        r#"Top = "c"; skip = S;"#,
    ];
    for (start, (limits, message)) in starts.into_iter().flat_map(|start| tight().map(|tight| (start, tight))) {
        let mut parser = parser(&format!("{start} {GAMMA3}")).with_limits(limits);
        assert_eq!(limit(parser.recognize(&input)), message, "{start}");
        assert_eq!(parser.recognize("bbc"), Ok(()), "{start}");
    }
}

#[test]
fn recovery_obeys_them_and_keeps_the_errors_so_far() {
    let input = format!("[{}1]", "1 1, 1, 1, 1, ".repeat(5_000));
    for (limits, message) in tight() {
        let recovered = json::Value::parser().with_limits(limits).recover(&input);
        let (last, before) = recovered.errors().split_last().unwrap();
        assert_eq!((last.kind(), last.message()), (ErrorKind::Limit, message));
        assert!(!before.is_empty() && before.iter().all(|error| error.kind() == ErrorKind::Syntax));
        assert!(recovered.forest().is_none());
    }
}

/// Wherever the work is cut short, the answer is the right one or a `Limit` error, and the parser is as good as new.
#[test]
fn a_limit_never_changes_an_answer() {
    let filters = r#"
        S = (!(A "!") longest(A) - "aa" | C)+; A = "a" | A A | "(" &A S ")";
        skip = C; C = "{" (C | "a")* "}";
    "#;
    let cases = [(SCRIPT, "if a { f(b, 1); }"), (SCRIPT, "f(a b; c"), (filters, "a{a{}}(aaa)"), (filters, "(a{a}a!")];
    type Answer = fn(&mut Parser<Untyped>, &str) -> Result<String, Error>;
    let answers: [Answer; 2] = [
        |parser, input| parser.forest(input).map(|forest| forest.count().to_string()),
        |parser, input| match parser.recover(input).errors() {
            [.., last] if last.kind() == ErrorKind::Limit => Err(last.clone()),
            errors => Ok(format!("{errors:?}")),
        },
    ];
    for ((grammar, input), answer) in cases.into_iter().flat_map(|case| answers.map(|answer| (case, answer))) {
        let mut parser = parser(grammar);
        let right = answer(&mut parser, input);
        for steps in std::iter::successors(Some(0), |steps| Some(steps + 1 + steps / 16)) {
            parser = parser.with_limits(Limits::new().steps(steps));
            let limited = answer(&mut parser, input);
            parser = parser.with_limits(Limits::new());
            assert_eq!(answer(&mut parser, input), right, "{input} after a limit of {steps}");
            if limited == right {
                assert!(steps > 0);
                break;
            }
            limit(limited);
        }
    }
}

#[test]
fn another_thread_can_cancel() {
    const CANCELLED_AT: usize = 20;
    let (flag, barrier) = (Arc::new(AtomicBool::new(false)), Arc::new(Barrier::new(2)));
    let furthest = Arc::new(AtomicUsize::new(0));
    let (meeting, reached) = (barrier.clone(), furthest.clone());
    // The token holds the parser still while the flag is set, so the test depends on no timing.
    let letter = move |input: &str, start: usize| {
        if reached.fetch_max(start, Ordering::Relaxed) < CANCELLED_AT && start == CANCELLED_AT {
            meeting.wait();
            meeting.wait();
        }
        input[start..].starts_with('b').then_some(start + 1)
    };
    let grammar = Loader::new().external("B", letter).load("S = S S S | S S | B; token B = extern(b);").unwrap();
    let mut parser = grammar.rule("S").unwrap().with_limits(Limits::new().cancel_on(flag.clone()));
    std::thread::scope(|scope| {
        let parse = scope.spawn(|| parser.recognize(&"b".repeat(100_000)));
        barrier.wait();
        flag.store(true, Ordering::Relaxed);
        barrier.wait();
        assert_eq!(limit(parse.join().unwrap()), "the work was cancelled");
    });
    assert!(furthest.load(Ordering::Relaxed) < 3 * CANCELLED_AT);

    limit(parser.recognize("b"));
    flag.store(false, Ordering::Relaxed);
    assert_eq!(parser.recognize("b"), Ok(()));
}

#[test]
fn counting_listing_and_printing_can_be_cancelled() {
    let flag = Arc::new(AtomicBool::new(false));
    let forest = parser(GAMMA3).with_limits(Limits::new().cancel_on(flag.clone())).forest("bbbbbb").unwrap();
    flag.store(true, Ordering::Relaxed);
    limit(forest.try_count());
    limit(forest.try_root());
    limit(forest.try_trees().next().unwrap());
    limit(forest.value_in(&Arena::new()));
    limit(forest.to_json());
    assert_eq!(forest.to_string(), "error: the work was cancelled");
    assert!(forest.to_dot().contains("the work was cancelled"));

    flag.store(false, Ordering::Relaxed);
    assert_eq!(forest.try_count(), Ok(forest.count()));
}

#[test]
fn printing_counts_its_text_as_memory() {
    // Tokens take little room in a forest, however long they are.
    let input = "x".repeat(300_000);
    let forest = parser(r#"S = r"x+";"#).with_limits(Limits::new().memory(200_000)).forest(&input).unwrap();
    limit(forest.render(Format::Snapshot));
}

#[test]
fn a_small_forest_cannot_unfold_into_a_tree_without_bound() {
    let doubling: String = (0..40).map(|level| format!("A{level} = A{0} A{0};", level + 1)).collect();
    for (limits, message) in tight() {
        let mut parser = parser(&format!("{doubling} A40 = ();")).with_limits(limits);
        match parser.forest("") {
            Ok(forest) => assert_eq!(limit(forest.try_trees().next().unwrap()), message),
            refused => assert_eq!(limit(refused), message),
        }
        assert_eq!(limit(parser.parse_in("", &Arena::new())), message);
    }
}

#[test]
fn owned_values_have_a_greatest_depth() {
    gll::grammar! {
        #[derive(Debug)]
        Syntax = "(" Syntax ")" => Inner | "x" => End;
    }
    #[derive(gll::Ast, Debug)]
    #[ast(Syntax)]
    enum Nest {
        Inner(#[expect(dead_code, reason = "it is there to be dropped")] Box<Nest>),
        End,
    }
    let nest = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth)).parse::<Nest>();
    assert!(nest(2_000).is_ok());
    assert_eq!(limit(nest(3_000)), "the value is nested deeper than the limit of 2500");
}

#[test]
#[cfg(target_pointer_width = "64")]
fn an_input_too_long_for_an_offset_is_refused_at_once() {
    #[derive(Clone, Copy, Debug)]
    pub struct Weightless;
    gll::grammar! {
        input [Weightless];
        token Any = Weightless;
        All = Any*;
    }
    let mut parser = All::parser();
    assert_eq!(
        limit(parser.recognize(&[Weightless; 1 << 32])),
        "the input is longer than the limit of 4294967279 tokens"
    );
    assert_eq!(parser.recognize(&[Weightless; 2]), Ok(()));
}
