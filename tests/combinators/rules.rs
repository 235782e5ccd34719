//! Recursion, precedence and skipping, and all that a parser can do with them.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use gll::dynamic::{Combinator, Nonterminal, Piece, Rules, Typed, not, regex};
use gll::{Count, Parser};

use crate::number;

/// Differences with no associativity. `calls` counts the subtractions.
fn differences(calls: &Arc<AtomicUsize>) -> Parser<Typed<i64>> {
    let (mut rules, calls) = (Rules::new(), calls.clone());
    let expr = rules.declare("E");
    let difference = (expr, "-", expr).map(move |(a, _, b)| {
        calls.fetch_add(1, Ordering::Relaxed);
        a - b
    });
    rules.define(expr, difference.or(number()));
    rules.parser(expr).unwrap()
}

/// Expressions, with a bracket around each operation as their value.
fn expressions() -> (Rules, Nonterminal<String>) {
    let mut rules = Rules::new();
    rules.skip(regex(" +"));
    let expr = rules.declare::<String>("Expr");
    let infix = |symbol: &'static str| (expr, symbol, expr).map(move |(a, _, b)| format!("({a}{symbol}{b})"));
    rules
        .define(expr, regex("[a-z]+").named("Name").word().or(("(", expr, ")").map(|(_, inner, _)| inner)))
        .right(infix("^"))
        .left(infix("+").label("Add").or(infix("-")))
        .none(infix("<"))
        .level(("not", expr).map(|(_, a)| format!("(not {a})")))
        .described("an expression");
    (rules, expr)
}

#[test]
fn levels_decide_the_grouping() {
    let (rules, expr) = expressions();
    let mut parser = rules.parser(expr).unwrap();
    assert_eq!(parser.parse("a - b + c ^ d ^ e < f").unwrap(), "(((a-b)+(c^(d^e)))<f)");
    assert_eq!(parser.parse("note + not b + c").unwrap(), "(note+(not (b+c)))");
    assert!(parser.parse("a < b < c").is_err());
    assert_eq!(parser.parse("a +").unwrap_err().expected(), ["an expression"]);
    insta::assert_snapshot!(parser.forest("a + b").unwrap(), @r#"
    Expr.Add 0..5
      Expr 0..1
        Name 0..1 "a"
      "+" 2..3
      Expr 4..5
        Name 4..5 "b"
    "#);
}

#[test]
fn any_piece_can_be_the_start() {
    let (rules, expr) = expressions();
    let mut parser = rules.parser(expr.separated(",")).unwrap();
    assert_eq!(parser.parse(" a+b , c ").unwrap(), ["(a+b)", "c"]);
    assert_eq!(parser.forest("a").unwrap().trees().next().unwrap().to_string(), r#"(Start (Expr "a"))"#);
}

#[test]
fn recovery_prefixes_and_search_give_typed_values() {
    let (rules, expr) = expressions();
    let mut parser = rules.parser(expr).unwrap();
    let recovered = parser.recover("(a + b ^ c");
    assert_eq!((recovered.errors().len(), recovered.value().unwrap()), (1, "(a+(b^c))".into()));

    let value = |forest: Result<gll::Forest<'_, Typed<String>>, _>| forest.unwrap().values().next().unwrap().unwrap();
    assert_eq!(parser.prefixes("a+b+").map(value).collect::<Vec<_>>(), ["a", "(a+b)"]);
    assert_eq!(parser.find_iter("1 a+b; c").map(value).collect::<Vec<_>>(), ["(a+b)", "c"]);
}

#[test]
fn an_ambiguous_input_yields_its_values_one_at_a_time() {
    let calls = Arc::default();
    let mut parser = differences(&calls);
    let input = ["1"; 31].join("-");
    let forest = parser.forest(&input).unwrap();
    assert_eq!(forest.count(), Count::Finite(3_814_986_502_092_304));
    assert_eq!(forest.values().take(2).flatten().count(), 2);
    assert_eq!(calls.load(Ordering::Relaxed), 2 * 30);

    let mut values: Vec<_> = parser.forest("8-4-2-1").unwrap().values().flatten().collect();
    values.sort();
    assert_eq!(values, [1, 3, 5, 5, 7]);
}

#[test]
fn the_work_is_at_most_cubic() {
    let mut parser = differences(&Arc::default());
    let mut steps = |operands| parser.forest(&vec!["1"; operands].join("-")).unwrap().stats().steps();
    assert!(steps(60) <= 9 * steps(30));
}

#[test]
fn deep_input_needs_no_deep_stack() {
    const DEPTH: usize = 50_000;
    let mut rules = Rules::new();
    let depth = rules.declare::<usize>("Depth");
    let nested = ("(", depth, ")").map(|(_, inner, _)| inner + 1);
    rules.define(depth, nested.or("x".map(|()| 0))).left((depth, "!").map(|(inner, _)| inner + 1));
    let mut parser = rules.parser(depth).unwrap();
    let input = format!("{}x{}{}", "(".repeat(DEPTH), "!".repeat(DEPTH), ")".repeat(DEPTH));
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(move || parser.parse(&input));
    assert_eq!(thread.unwrap().join().unwrap(), Ok(2 * DEPTH));
}

#[test]
fn a_function_can_make_rules_of_its_own() {
    fn chain(rules: &mut Rules, item: Piece<i64>, symbol: &str, apply: fn(i64, i64) -> i64) -> Piece<i64> {
        let chain = rules.declare("Chain");
        rules.define(chain, (chain, symbol, &item).map(move |(a, _, b)| apply(a, b)).or(item));
        chain.piece()
    }
    let mut rules = Rules::new();
    let product = chain(&mut rules, number(), "/", |a, b| a / b);
    let sum = chain(&mut rules, product, "-", |a, b| a - b);
    assert_eq!(rules.parser(sum).unwrap().parse("20-8/4/2-1"), Ok(18));
}

#[test]
fn skipping_takes_tokens_rules_and_other_pieces() {
    let mut rules = Rules::new();
    let comment = rules.declare("Comment");
    let plain = (not("{"), not("}"), regex("(?s).")).map(drop);
    rules.define(comment, ("{", comment.or(plain).many(), "}").map(drop));
    rules.skip(" ".or("\n")).skip(comment).skip(("#", regex("[a-z]").many()));

    let version = rules.declare("Version");
    rules.define(version, number().separated1(".")).skip(());
    let padded = rules.declare("Padded");
    rules.define(padded, ("<", number(), ">").map(|(_, inner, _)| inner)).skip("_");
    let mut parser = rules.parser((version, "-".glued(number()), padded)).unwrap();

    assert_eq!(parser.parse("{a {b}} 1.2 #note\n-3 <__4_> "), Ok((vec![1, 2], ((), 3), 4)));
    for input in ["1 .2 -3 <4>", "1.2 - 3 <4>", "1.2 -3 < 4>", "1.2_-3 <4>"] {
        assert!(parser.parse(input).is_err(), "{input}");
    }
}

#[test]
fn soft_keywords_are_names_too() {
    let mut rules = Rules::new();
    rules.skip(" ");
    let name = regex("[a-z]+").soft_keywords(["var"]);
    let mut parser = rules.parser(("let".or("var"), name)).unwrap();
    assert_eq!(["let var", "var let", "letx"].map(|input| parser.parse(input).is_ok()), [true, false, false]);
}

#[test]
fn spans_leave_out_what_is_skipped() {
    let mut rules = Rules::new();
    rules.skip(" ");
    let span = |piece: Piece<()>| piece.spanned().map(|spanned| spanned.span.range());
    let gap = rules.rule("Gap", span(().piece()));
    let pair = rules.rule("Pair", (gap, span(("a", "b").map(drop)), gap));
    assert_eq!(rules.parser(("<", pair, ">")).unwrap().parse(" <  a b  > "), Ok(((), (4..4, 4..7, 7..7), ())));
    assert_eq!(rules.parser(pair.text()).unwrap().parse(" a  b ").unwrap(), "a  b");
}

#[test]
fn a_copy_of_the_rules_can_be_extended_and_nothing_leaks() {
    let owned = Arc::new(());
    let (mut base, held) = (Rules::new(), owned.clone());
    let list = base.declare::<usize>("List");
    base.define(list, (list, "x").map(move |(length, _)| length + Arc::weak_count(&held) + 1).or(().map(|()| 0)));
    let mut extended = base.clone();
    let pair = extended.rule("Pair", (list, ",", list));
    assert_eq!(extended.parser(pair).unwrap().parse("xx,x"), Ok((2, (), 1)));
    drop((base, extended));
    assert_eq!(Arc::strong_count(&owned), 1);
}
