//! Scans that read the same text again and again: they stay right, linear and within the limits.

use std::sync::Arc;

use gll::dynamic::Grammar;
use gll::{ErrorKind, Limits};
use gll_oracle::{regexes, seeds};
use gll_proof::Subject;

use super::competing::lexer_of;

/// Beside the token `r"~+!"`, this turns the memo on for the text after it.
fn after_rescans(text: &str) -> String {
    "~".repeat(300) + text
}

/// The matches of `parser` in `text` are the same with the memo on.
fn check_memo(parser: &mut dyn Subject, text: &str) {
    let mut tree = |text: &str| parser.forest(text).unwrap().trees(2, |_, tree| tree.to_string()).concat();
    assert_eq!(tree(&after_rescans(text)).replace(" \"~\"", ""), tree(text), "on {text:?}");
}

#[test]
fn the_memo_changes_no_match_of_a_regex() {
    for seed in seeds(30) {
        let regexes = regexes(seed);
        let grammar = format!("competing tokens; All = (\"~\" | r\"~+!\")* S; {}", lexer_of(&regexes));
        // The regexes must leave the marks alone.
        let grammar = grammar.replace("= r#", "= !\"~\" r#");
        let mut parser = Grammar::new(&grammar).unwrap().rule("All").unwrap();
        regexes.iter().for_each(|regex| check_memo(&mut parser, &regex.texts.concat()));
    }
}

macro_rules! both_back_ends {
    ($($grammar:tt)*) => {{
        gll::grammar! { $($grammar)* }
        let loaded = Grammar::new(stringify!($($grammar)*)).unwrap().rule("S").unwrap();
        [Box::new(S::parser()) as Box<dyn Subject>, Box::new(loaded)]
    }};
}

#[test]
fn the_memo_changes_no_match_of_a_filter_or_a_skip() {
    let parsers = both_back_ends! {
        competing tokens;
        skip = " " | r"c+ " | Brackets;
        token Until = (!"cc" r"[abcé]"){3,} &"cc";
        token Some = (r"[abé]+" - r"[abé]*bb"){1,3} "c";
        token Nested = ((&("a"* "b") "a")* "b" !"b"){2,} (&"c")+;
        token Pair = r"[a-cé ]" r"[a-c]" !(r"[^c]+" "c");
        token Other = r"[a-cé<>]";
        S = ("~" | r"~+!" | Until | Some | Nested | Pair | Other)*;
        Brackets = "<" (Other | Brackets)* ">";
    };
    for mut parser in parsers {
        for seed in seeds(60) {
            let pieces = ["a", "aaaaaaaaaaaaaaaaaaaaa", "b", "ab", "abababababababab", "c", "é", " ", "c c  c ", "<a>"];
            let numbers = std::iter::successors(Some(seed), |it| Some(it.wrapping_mul(0x5851_F42D_4C95_7F2D) ^ 77));
            check_memo(&mut *parser, &numbers.take(40).map(|it| pieces[(it >> 40) as usize % 10]).collect::<String>());
        }
    }
}

/// The steps grow as the input does. They are also more than a short input's share, so the scans did count.
fn check_linear(parsers: [Box<dyn Subject>; 2], steps: fn(&mut dyn Subject, usize) -> u64) {
    for mut parser in parsers {
        let [short, long, longer] = [12, 2000, 8000].map(|size| steps(&mut *parser, size) as f64 / size as f64);
        assert!(long > short + 0.5 && longer < long * 1.1, "{short}, {long} and {longer} steps for each piece");
    }
}

macro_rules! linear {
    ($($name:ident: $input:expr, { $($grammar:tt)* })*) => {$(
        #[test]
        fn $name() {
            let steps = |parser: &mut dyn Subject, size| parser.forest(&($input as fn(usize) -> String)(size)).unwrap().steps();
            check_linear(both_back_ends! { $($grammar)* }, steps);
        }
    )*};
}

linear! {
    unclosed_comments: |n| "a/*".repeat(n) + "a", {
        skip = r"\s+" | r"(?s)/\*.*?\*/";
        S = r"[a-z]+" > "*" S > left S "/" S;
    }
    a_token_that_fails_late: |n| "a".repeat(n), { S = (r"a*b" | "a")*; }
    a_token_that_fails_late_in_two_states: |n| "é".repeat(n), { S = (r"(éé)*b" | "é")*; }
    a_competitor_that_fails_late: |n| "a".repeat(n), { competing tokens; S = (r"a*b" | "a")*; }
    a_token_that_ends_far_away: |n| "a".repeat(n), { S = (&r"a+" "a")*; }
    a_lookahead_in_a_token: |n| "a".repeat(n), { token T = ("a" &r"a*")+; S = T; }
    a_filtered_repetition: |n| "a".repeat(n), { token T = (!"b" "a")+ "b"; S = (T | "a")*; }
    nested_filtered_repetitions: |n| "a".repeat(n), { token T = (&(&(&"a" "a")+ "a")+ "a")+; S = T; }
    an_exception_in_a_token: |n| "a".repeat(n), { token T = r"a+" - r"(aa)+a?"; S = (T | r"a")*; }
    a_long_word: |n| "1".repeat(n), { #![allow(gll::accidental_keyword)] #[word] token Word = r"[0-9a-z]+"; S = (r"[0-9]" | "if" Word "!")*; }
    one_gap_from_many_places: |n| " ".repeat(n), { #[skip()] S = Blank*; #[skip(" ")] Blank = " " !"b"; }
    one_gap_of_rules_from_many_places: |n| " ".repeat(n), { #[skip()] S = Blank*; #[skip(Gap)] Blank = " " !"b"; Gap = " "; }
}

#[test]
fn searches_and_repairs_share_the_memo() {
    let steps = |parser: &mut dyn Subject, size| parser.matches(&"a".repeat(size)).unwrap().last().unwrap().steps();
    check_linear(both_back_ends! { S = r"a*b" | "a"; }, steps);

    let steps =
        |parser: &mut dyn Subject, size: usize| parser.recover(&"(a;a;a;a;".repeat(size / 4)).0.unwrap().steps();
    for mut parser in both_back_ends! { skip = r"\([^)]*\)"; S = ("a" ";")*; } {
        assert!(steps(&mut *parser, 2000) < steps(&mut *parser, 500) * 5);
    }
}

#[test]
fn one_slow_token_heeds_the_limits() {
    // Each of the first 997 starts passes every place in a state of its own.
    gll::grammar! { token T = ("a" !r"(a{997})*b")+; S = T; }
    let text = "a".repeat(1 << 20);
    let cancelled = Limits::new().cancel_on(Arc::new(true.into()));
    for limits in [Limits::new().steps(100_000), Limits::new().memory(1 << 20), cancelled] {
        let mut parser = S::parser().with_limits(limits);
        assert_eq!(parser.recognize(&text).unwrap_err().kind(), ErrorKind::Limit);
        assert!(parser.stats().unwrap().steps() < 500_000);
    }
}
