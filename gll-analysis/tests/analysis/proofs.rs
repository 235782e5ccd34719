//! What is proved, and what must not be.

use gll::analysis::{Analysis, Verdict};
use gll::dynamic::Loader;

use crate::analysis;

#[track_caller]
fn assert_verdict(verdict: Verdict, grammars: &[&str]) {
    for text in grammars {
        let report = analysis(text).effort(20_000).check();
        assert_eq!(report.verdict(), verdict, "{text}\n{report}");
    }
}

#[test]
fn deterministic_grammars_are_proved() {
    assert_verdict(
        Verdict::Proved,
        &[
            // LR(1), but not LALR(1).
            r#"S = "a" E "c" | "a" F "d" | "b" F "c" | "b" E "d"; E = "e"; F = "e";"#,
            r#"S = "a"? "b" | "a" "c" | "d"* "e" | "d"+ "f" | "g"{2} "g"{2,3};"#,
            r#"S = ("x" ++ "," ","?)?;"#,
            r#"skip = " "; S = "if" S !"else" | "if" S "else" S | "x";"#,
            r#"skip = " "; S = "-"? ~ r"[0-9]+" | "(" S* ")";"#,
        ],
    );
}

#[test]
fn precedence_is_proved() {
    assert_verdict(
        Verdict::Proved,
        &[
            r#"E = "x" > E "!" > right E "^" E > "-" E > left E "+" E > none E "<" E > "?" E ":" E;"#,
            r#"E = "x" | "(" E ")" | Op; Op in E = left E "*" E > left E "+" E;"#,
            r#"E = "x" > tighter(E) "?" tighter(E) "&" tighter(E) > left E "&" E;"#,
        ],
    );
    assert_verdict(
        Verdict::Ambiguous,
        &[
            r#"E = "x" > left E "*" E > E "+" E;"#,
            r#"E = "x" | Op; Op = left E "*" E > left E "+" E;"#,
            r#"E = "x" > left enclosed(E) "+" enclosed(E);"#,
            r#"E = "x" > none E "?" E "&" E > left E "&" E;"#,
            r#"E = "x" > left E "!"?;"#,
        ],
    );
}

#[test]
fn tokens_that_overlap_are_told_apart_where_they_can_be() {
    assert_verdict(
        Verdict::Proved,
        &[
            r#"S = "x" ("<" | "<=") "x";"#,
            r#"S = (r"[0-9]+" | r"[0-9]+\.[0-9]+") ";";"#,
            r#"skip = " "; #[word] token N = r"[a-z]+"; S = "in" N | "int" N | N N;"#,
            r#"competing tokens; S = "+" S | "++" S | "x";"#,
        ],
    );
    assert_verdict(
        Verdict::Ambiguous,
        &[
            r#"S = "x" ("<" "="? | "<=") "x";"#,
            r#"S = (r"[0-9]+" | r"[0-9]+\.[0-9]+") ("." r"[0-9]")?;"#,
            r#"skip = " "; #[word(soft = ["in"])] token N = r"[a-z]+"; S = "in" N | N N;"#,
            r#"skip = r"//[a-z]*"; S = "a" | "a//b";"#,
            r#"skip = " "; S = "a" ~ " b" | "a" "b";"#,
            r#"S = "é" "è" | "éè";"#,
            r#"S = "k"i | "K";"#,
        ],
    );
}

#[test]
fn an_ordered_match_has_one_tree() {
    const SUM: &str = r#"ordered S = S "+" S | "1";"#;
    assert_verdict(Verdict::Proved, &[SUM]);
    assert_verdict(Verdict::Ambiguous, &[r#"S = A A; ordered A = "a"+;"#]);
    assert_verdict(Verdict::NoneFound, &[r#"S = "(" A ")"; ordered A = A A | "a";"#]);
    let all_trees = Loader::new().all_trees().load(SUM).unwrap();
    assert_eq!(Analysis::new(all_trees.rule("S").unwrap()).check().verdict(), Verdict::Ambiguous);
}

#[test]
fn the_report_tells_what_is_left_and_how_hard_it_looked() {
    let text = "S = P \"!\" | List;\nP = \"a\" P \"a\" | \"b\" P \"b\" | ();\nList = \"x\" ++ \",\";";
    let report = analysis(text).effort(5000).check().to_string();
    let [searched, left, reason] = Vec::from_iter(report.lines())[..] else { panic!("{report}") };
    assert!(searched.starts_with("found no ambiguity of `S` in ") && searched.ends_with(" steps"), "{searched}");
    assert_eq!(left, "proved 1 of 3 rules; left: S, P");
    assert_eq!(reason, r#"no proof, since `P` at 2:29 has a choice that `"a"` does not settle"#);
}

#[test]
fn an_extern_token_may_overlap_with_any() {
    let digits = |text: &str, start: usize| text[start..].starts_with('1').then_some(start + 1);
    let load = |text| {
        let grammar = Loader::new().external("N", digits).load(&format!("{text} token N = extern(n);")).unwrap();
        Analysis::new(grammar.rule("S").unwrap()).effort(2000)
    };
    assert_eq!(load(r#"S = "(" N ")";"#).check().verdict(), Verdict::Proved);
    let report = load(r#"S = N N | N N "x"?;"#).check();
    assert!(report.to_string().ends_with("not tried, since no text is known that matches: N"), "{report}");
    assert_eq!(Vec::from_iter(load(r#"S = N N | N N "x"?;"#).example("N", "1").check().witnesses()), ["11"]);
}

#[test]
fn long_chains_of_rules_need_no_stack() {
    let chain = String::from_iter((0..3000).map(|at| format!("R{at} = \"(\" R{} \")\";\n", at + 1)));
    assert_verdict(Verdict::Proved, &[&format!("{chain} R3000 = \"x\";")]);
    assert_eq!(analysis(&format!("{chain} R3000 = \"x\";")).sentences(1).next().unwrap().len(), 6001);
}
