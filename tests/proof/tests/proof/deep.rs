//! Nothing recurses on the depth of the input.

const DEPTH: usize = 1_000_000;

gll::grammar! {
    #[derive(Clone, Copy)]
    Expr = r"[0-9]" => Digit
         | "(" Expr ")" => Group
         > right Expr "^" Expr => Power
         > left Expr "+" Expr => Sum;
}

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

/// Parses `input`, and counts the nodes that `step` passes on its way down to a digit.
fn depth(input: &str, step: for<'a> fn(&Expr<'a>) -> Option<&'a Expr<'a>>) -> usize {
    let arena = gll::Arena::new();
    let root = Expr::parse_in(input, &arena).unwrap();
    let (depth, last) = std::iter::successors(Some(&root), |expr| step(expr)).enumerate().last().unwrap();
    assert!(matches!(last, Expr::Digit("7")));
    depth
}

#[test]
fn a_million_nested_brackets() {
    on_a_small_stack(|| {
        let input = "(".repeat(DEPTH) + "7" + &")".repeat(DEPTH);
        assert_eq!(depth(&input, |expr| if let Expr::Group(inner) = expr { Some(inner) } else { None }), DEPTH);
    });
}

#[test]
fn nesting_takes_only_a_few_kilobytes_of_the_stack() {
    let parse = || {
        let input = "(".repeat(5_000) + "7" + &")".repeat(5_000);
        assert_eq!(depth(&input, |expr| if let Expr::Group(inner) = expr { Some(inner) } else { None }), 5_000);
    };
    std::thread::Builder::new().stack_size(32 << 10).spawn(parse).unwrap().join().unwrap();
}

#[test]
fn a_sum_of_a_million_terms() {
    on_a_small_stack(|| {
        let input = "7".to_owned() + &"+1".repeat(DEPTH);
        assert_eq!(depth(&input, |expr| if let Expr::Sum(left, _) = expr { Some(left) } else { None }), DEPTH);
    });
}

#[test]
fn a_tower_of_a_million_powers() {
    on_a_small_stack(|| {
        let input = "1^".repeat(DEPTH) + "7";
        assert_eq!(depth(&input, |expr| if let Expr::Power(_, right) = expr { Some(right) } else { None }), DEPTH);
    });
}

#[test]
fn a_million_unclosed_brackets() {
    on_a_small_stack(|| assert_eq!(Expr::forest(&"(".repeat(DEPTH)).err().unwrap().span().start, DEPTH));
}

/// The general engine, the filters and the forest. These are slower, and a tenth of the depth would
/// still overflow the stack with frames of 21 bytes.
#[test]
fn deep_forests() {
    const DEPTH: usize = 100_000;
    let grammars = [
        (r#"S = "(" S ")" | "x";"#, "1"),
        (r#"S = "(" S ")" | A | B; A = "x"; B = "x";"#, "2"),
        (r#"S = "(" S ")" / "(" S ")" | "x";"#, "1"),
        (r#"S = "(" &T S ")" | "x"; T = "(" &T | "x";"#, "1"),
        (r#"S = "(" longest(S) ")" | "x";"#, "1"),
        (r#"S = "(" S ")" | S | "x";"#, "infinite"),
    ];
    on_a_small_stack(move || {
        let input = "(".repeat(DEPTH) + "x" + &")".repeat(DEPTH);
        for (grammar, count) in grammars {
            let mut parser = gll::dynamic::Grammar::new(grammar).unwrap().rule("S").unwrap();
            let forest = parser.forest(&input).unwrap_or_else(|error| panic!("{grammar}: {error}"));
            assert_eq!(forest.count().to_string(), count, "{grammar}");
            let tree = forest.trees().next().unwrap().to_string();
            assert_eq!(tree.matches("(S ").count(), DEPTH + 1, "{grammar}");
        }
    });
}
