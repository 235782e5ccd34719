//! How the count of steps grows with the input, in generated code and in the interpreter.

use std::ops::RangeInclusive;

use gll_proof::Subject;

/// Two sizes of input, and the bounds on the exponent between them.
struct Growth {
    sizes: [usize; 2],
    exponent: RangeInclusive<f64>,
}

// The lower bounds would catch a counter that missed the work.
const LINEAR: Growth = Growth { sizes: [500, 2000], exponent: 0.9..=1.05 };
const CUBIC: Growth = Growth { sizes: [40, 80], exponent: 2.5..=3.1 };

fn check(growth: &Growth, grammar: &str, generated: &mut dyn Subject, input: fn(usize) -> String) {
    let mut interpreter = gll::dynamic::Grammar::new(grammar).unwrap().rule("S").unwrap();
    for (backend, parser) in [("generated code", generated), ("interpreter", &mut interpreter)] {
        let steps = growth.sizes.map(|size| parser.forest(&input(size)).unwrap().steps());
        let exponent = (steps[1] as f64 / steps[0] as f64).log(growth.sizes[1] as f64 / growth.sizes[0] as f64);
        assert!(growth.exponent.contains(&exponent), "{backend}: {steps:?} steps, an exponent of {exponent:.2}");
    }
}

#[test]
fn four_hundred_letters_of_three_way_splits_fit_in_a_gibibyte() {
    gll::grammar! { S = S S S | S S | "b"; }
    let mut parser = S::parser().with_limits(gll::Limits::new().memory(1 << 30));
    assert!(parser.forest(&"b".repeat(400)).is_ok_and(|forest| forest.span().len() == 400));
}

macro_rules! growth {
    ($($name:ident: $growth:ident, $input:expr, { $($grammar:tt)* })*) => {$(
        #[test]
        fn $name() {
            gll::grammar! { $($grammar)* }
            check(&$growth, stringify!($($grammar)*), &mut S::parser(), $input);
        }
    )*};
}

growth! {
    three_way_splits: CUBIC, |n| "b".repeat(n), { S = S S S | S S | "b"; }
    five_way_splits_with_cycles: CUBIC, |n| "b".repeat(n), { S = S S S S S | S S | "b" | (); }

    left_recursion: LINEAR, |n| "a".repeat(n), { S = S "a" | "a"; }
    indirect_left_recursion: LINEAR, |n| "a".to_owned() + &"ba".repeat(n), { S = T "a" | "a"; T = S "b"; }
    hidden_left_recursion: LINEAR, |n| "a".repeat(n), { S = N S "a" | "a"; N = (); }
    right_recursion: LINEAR, |n| "a".repeat(n), { S = "a" S | "a"; }
    right_recursion_to_nothing: LINEAR, |n| "a".repeat(n), { S = "a" S | (); }
    indirect_right_recursion: LINEAR, |n| "ab".repeat(n), { S = "a" T; T = "b" S?; }
    nesting: LINEAR, |n| "(".repeat(n) + &")".repeat(n), { S = ("(" S ")")?; }

    right_recursion_that_ends_by_a_second_token: LINEAR, |n| "a".repeat(n) + "b", {
        S = L "a" "b";
        L = "a" L | "a";
    }
    right_recursion_that_no_lookahead_ends: LINEAR, |n| "a".to_owned() + &".b(a.b(a))".repeat(n) + ";", {
        S = P "." "b" "(" P ")" ";";
        P = "a" Calls?;
        Calls = "." "b" "(" P ")" Calls?;
    }
    right_recursive_list_with_a_trailing_separator: LINEAR, |n| "[".to_owned() + &"x, ".repeat(n) + "]", {
        skip = " ";
        S = "[" Items ","? "]";
        Items = Item "," Items | Item;
        Item = r"[a-z]+";
    }

    // LR(1) grammars, in which FOLLOW sets alone would have each token unwind the whole stack.
    else_if: LINEAR, |n| "i x e ".repeat(n) + "x", {
        skip = " ";
        S = "x" | "i" S | "i" N "e" S | "(" S "e";
        N = "x" | "i" N "e" N;
    }
    right_recursion_with_a_misleading_caller: LINEAR, |n| "a".repeat(n), { S = L | "b" L "a"; L = "a" L | "a"; }
    right_recursion_beside_another_thread: LINEAR, |n| "a".repeat(n) + "!", {
        S = ()? L | "b" L "a" | M "!";
        L = "a" L | "a";
        M = "a"*;
    }
    chained_calls: LINEAR, |n| "x".to_owned() + &".x()".repeat(n), { S = "x" | F | C; F = S "." "x"; C = S "(" S? ")"; }

    dead_ends: LINEAR, |n| "x x;".repeat(n), {
        skip = " ";
        S = (Declaration | Function)*;
        Function = "x"+ Declaration* "{" "}";
        Declaration = "x"+ ";";
    }
    dead_ends_in_a_rule_of_their_own: LINEAR, |n| "x x;".repeat(n), {
        skip = " ";
        S = (Declaration | Function)*;
        Function = "x"+ Declarations? "{" "}";
        Declarations = Declaration | Declarations Declaration;
        Declaration = "x"+ ";";
    }
    dead_ends_that_call_nothing: LINEAR, |n| "x;".repeat(n), { S = ("x" ";" | F)*; F = ("x" ";")+ "{" "}"; }

    ordered_runs: LINEAR, |n| "n".repeat(n) + &" ".repeat(n) + "n <", {
        ordered rules;
        S = Atom+ "<";
        Atom = Blank? r"[a-z]"+ Blank?;
        Blank = (" " | Comment)+;
        Comment = "(" (r"[a-z ]" | Comment)* ")";
    }
    ordered_runs_that_fail_first: LINEAR, |n| "n".repeat(n) + "@", {
        ordered rules;
        S = Atom+ "<" | Atom Atom* ">" | Atom "@";
        Atom = r"[a-z]"+;
    }
    ordered_lazy_runs: LINEAR, |n| "n".repeat(n), { ordered rules; S = lazy(Atom+); Atom = lazy("n"+); }
    ordered_nesting_that_backtracking_would_double: LINEAR, |n| "(".repeat(n) + "x" + &")".repeat(n), {
        ordered rules;
        S = T "!" | T;
        T = "x" | "(" S ")";
    }

    list: LINEAR, |n| "ab".repeat(n), { S = Item*; Item = "a" | "b"; }
    separated_list: LINEAR, |n| "a,".repeat(n), { S = Item ++ "," ","?; Item = "a"; }
    list_of_ambiguous_items: LINEAR, |n| "a;".repeat(n), { S = (A ";" | B ";")*; A = "a"; B = "a"; }

    left_associative_chain: LINEAR, |n| "1+".repeat(n) + "1", { S = "1" > left S "*" S > left S "+" S; }
    right_associative_chain: LINEAR, |n| "1^".repeat(n) + "1", { S = "1" > right S "^" S > left S "+" S; }
    loose_right_associative_chain: LINEAR, |n| "1+1=".repeat(n) + "1", { S = "1" > left S "+" S > right S "=" S; }
    prefix_chain: LINEAR, |n| "-".repeat(n) + "1+1", { S = "1" > "-" S > left S "+" S; }
    loose_prefix_chain: LINEAR, |n| "1+-".repeat(n) + "1", { S = "1" > left S "+" S > "-" S; }
    mixed_operators: LINEAR, |n| "-1^1!*(1+1)+".repeat(n) + "1", {
        S = "1" | "(" S ")" > S "!" > right S "^" S > "-" S > left S "*" S > left S "+" S;
    }
    operators_over_ambiguous_operands: LINEAR, |n| "1*1+".repeat(n) + "1", {
        S = A | B > left S "*" S > left S "+" S;
        A = "1";
        B = "1";
    }
    right_associative_chain_of_ambiguous_operands: LINEAR, |n| "1^".repeat(n) + "1", {
        S = A | B > right S "^" S > left S "+" S;
        A = "1";
        B = "1";
    }
    operators_in_helper_rules: LINEAR, |n| "1*1+".repeat(n) + "1", {
        S = "1" > left Product > left Sum;
        Product = S "*" S;
        Sum = S "+" S;
    }

    token_lookahead_in_a_loop: LINEAR, |n| "a*".repeat(n) + "*/", { S = (!"*/" r".")* "*/"; }
    rule_lookahead_in_a_loop: LINEAR, |n| "ab".repeat(n) + "aa", { S = (!End r".")* End; End = "a" "a"; }
    exception_in_a_loop: LINEAR, |n| "ab;".repeat(n), { S = ((Name - Reserved) ";")*; Name = r"[a-z]"+; Reserved = "a"+; }
    longest_in_a_loop: LINEAR, |n| "abc ".repeat(n), { S = (longest(r"[a-z]"+) " "?)*; }
    longest_of_a_rule_in_a_loop: LINEAR, |n| "abc ".repeat(n), { S = (longest(Name) " "?)*; Name = Name r"[a-z]" | r"[a-z]"; }
    one_long_longest: LINEAR, |n| "a".repeat(n), { S = longest("a"+) "a"*; }
    longest_in_a_longest_loop: LINEAR, |n| "abc ".repeat(n), { S = longest((longest(r"[a-z]"+) " "?)*); }
    nested_longest: LINEAR, |n| "(".repeat(n) + &")".repeat(n), { S = "(" longest(S*) ")"; }
    nested_comments: LINEAR, |n| "a".to_owned() + &"<".repeat(n) + &">".repeat(n) + "a", {
        skip = Comment;
        S = "a"+;
        Comment = "<" Comment* ">";
    }
}

#[test]
fn a_tangle_of_operator_rules_costs_little_more_for_each_rule() {
    let steps = [3, 7].map(|count| {
        let rule = |own| {
            let (next, later) = ((own + 1) % count, (own + 2) % count);
            format!(r#"R{own} = "x" | R{next} "!" > left R{own} "*" R{next} > left R{next} "+" R{own} > "-" R{later};"#)
        };
        let grammar = gll::dynamic::Grammar::new(&(0..count).map(rule).collect::<String>()).unwrap();
        grammar.rule("R0").unwrap().forest("x+x*x+-x*x+x").unwrap().stats().steps()
    });
    assert!(steps[1] < 5 * steps[0], "{steps:?}");
}
