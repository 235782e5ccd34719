//! Work on a forest obeys the parser's limits.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use gll::forest::Format;
use gll::{Arena, Count, ErrorKind, Limits};

use crate::{TRIPLES, parser};

#[test]
fn cancelling_stops_whatever_can_fail() {
    let flag = Arc::new(AtomicBool::new(false));
    let forest = parser(TRIPLES).with_limits(Limits::new().cancel_on(flag.clone())).forest("bbbb").unwrap();
    flag.store(true, Ordering::Relaxed);
    let errors = [
        forest.try_count().unwrap_err(),
        forest.try_root().unwrap_err(),
        forest.try_trees().next().unwrap().unwrap_err(),
        forest.value_in(&Arena::new()).unwrap_err(),
        forest.render(Format::BinarizedDot).unwrap_err(),
        forest.to_json().unwrap_err(),
    ];
    assert_eq!(errors.map(|error| error.kind()), [ErrorKind::Limit; 6]);
    assert_eq!(forest.values_in(&Arena::new()).count(), 1);
    assert_eq!(forest.to_string(), "error: the work was cancelled");
    assert!(forest.to_dot().contains("the work was cancelled"));
    assert_eq!((forest.count(), forest.trees().count()), (Count::Finite(10), 10));

    flag.store(false, Ordering::Relaxed);
    assert!(forest.to_string().starts_with("S 0..4 ambiguous"));
}

#[test]
fn text_counts_as_memory() {
    let input = "b".repeat(50);
    let forest = parser(TRIPLES).with_limits(Limits::new().memory(6 << 20)).forest(&input).unwrap();
    assert!(forest.try_root().is_ok());
    assert_eq!(forest.render(Format::Snapshot).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_tree_that_is_exponential_in_the_grammar_is_refused() {
    let rules: String = (0..60).map(|level| format!("R{level} = R{0} R{0};", level + 1)).collect();
    let grammar = format!("#![unoptimized] {rules} R60 = ();");
    let mut parser = parser(&grammar).with_limits(Limits::new().steps(100_000));
    assert_eq!(parser.parse_in("", &Arena::new()).unwrap_err().kind(), ErrorKind::Limit);
    let forest = parser.forest("").unwrap();
    assert_eq!(forest.count(), Count::Finite(1));
    assert_eq!(forest.to_string().lines().count(), 121);
}
