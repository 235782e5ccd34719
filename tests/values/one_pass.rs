//! Values that are built while parsing are those that a second pass would build.

use gll::{Arena, ErrorKind, Limits, Span};

gll::grammar! {
    #![derive(Debug, PartialEq)]
    skip = r"\s+";
    token Name = r"[a-z]+";

    #[spanned] List = "[" items:Item ** "," "]";
    #[spanned] Item = (Word | Nested) => _;
    #[spanned] Word = Name => Name;
    #[spanned] Nested as Word = List => List | "(" Word ")" => _;
}

fn in_two_passes(input: &str) -> Result<String, gll::Error> {
    let mut parser = List::parser().with_limits(Limits::new().steps(u64::MAX));
    let shown = parser.parse_in(input, &Arena::new()).map(|list| format!("{list:?}"));
    assert!(parser.stats().is_some());
    shown
}

#[test]
fn values_and_errors_are_the_same() {
    let deep = "[".repeat(300) + &"]".repeat(300);
    for input in ["[]", "\u{feff} [a, [b, ( c )], []] ", "", "[a b]", "[a] ]", "[a,", &deep] {
        assert_eq!(List::parse_in(input, &Arena::new()).map(|list| format!("{list:?}")), in_two_passes(input));
    }
}

#[test]
fn a_rule_that_hands_on_keeps_its_own_span() {
    let (mut parser, arena) = (List::parser(), Arena::new());
    let list = parser.parse_in("[a, ( b )]", &arena).unwrap();
    assert_eq!(parser.stats(), None);
    let spans: Vec<_> = list.value.items.iter().map(|item| item.span).collect();
    assert_eq!(spans, [Span { start: 1, end: 2 }, Span { start: 4, end: 9 }]);
}

#[test]
fn limits_hold() {
    let mut parser = List::parser().with_limits(Limits::new().steps(3));
    assert_eq!(parser.parse_in("[a, b, c]", &Arena::new()).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_syntax_error_takes_nothing_from_an_arena_with_a_limit() {
    let arena = Arena::new();
    arena.set_allocation_limit(Some(0));
    assert_eq!(List::parse_in("[[a], [b]", &arena).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn an_empty_match_lies_after_the_last_token() {
    gll::grammar! {
        #![derive(Debug)]
        skip = " ";
        Pair = "(" gap:Gap ")";
        #[spanned] Gap = inner:Nothing;
        #[spanned] Nothing = "x"? => Nothing;
    }
    let (mut parser, arena) = (Pair::parser(), Arena::new());
    let shown = format!("{:?}", parser.forest("(   )").unwrap().value_in(&arena));
    assert_eq!(format!("{:?}", parser.parse_in("(   )", &arena)), shown);
    assert_eq!(shown.matches("1..1").count(), 2, "{shown}");
}

#[test]
fn operators_that_do_not_associate_are_refused() {
    gll::grammar! {
        #[derive(Debug)]
        Test = "a" > none Test "<" Test => Less;
    }
    let (mut parser, arena) = (Test::parser(), Arena::new());
    assert!(parser.parse_in("a<a", &arena).is_ok() && parser.stats().is_none());
    assert_eq!(parser.parse_in("a<a<a", &arena).unwrap_err().kind(), ErrorKind::Syntax);
}
