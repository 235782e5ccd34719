//! Each kind of cause has its witness and its cure.

use gll::analysis::{Analysis, Verdict};
use gll::dynamic::Loader;

use crate::{analysis, parser};

/// The grammar has one cause, with a witness that is `expected` but for spaces, and the cure ends it.
#[track_caller]
fn assert_cause(text: &str, expected: &str, phrases: [&str; 2], cured: &str) {
    let report = analysis(text).effort(40_000).check();
    let [witness] = Vec::from_iter(report.witnesses())[..] else { panic!("{report}") };
    assert_eq!(witness.replace(' ', ""), expected, "{report}");
    assert!(parser(text).forest(witness).unwrap().is_ambiguous());
    assert!(phrases.iter().all(|phrase| report.to_string().contains(phrase)), "{report}");
    assert_ne!(analysis(cured).effort(10_000).check().verdict(), Verdict::Ambiguous);
}

#[test]
fn a_report_has_the_witness_the_places_the_readings_and_the_cure() {
    let report = analysis("S = \"[\" E \"]\";\nE = A => First\n  | B;\nA = \"x\" \"y\"?;\nB = \"x\"+;").check();
    let expected = r#"`S` is ambiguous: found 1 cause

`[x]` is ambiguous: two alternatives of `E` match the same text
  2:5: E = A
  3:5: E = B
  `E` reads `x` as (E.First (A "x"))
  or as (E (B "x"))
  help: prefer one with `A / B`, or take one from the other with `B - A` or `!A B`"#;
    assert_eq!(report.to_string(), expected);
}

#[test]
fn all_operators_of_one_level_are_one_cause() {
    let report = analysis(r#"E = E "+" E | E "*" E | E "/" E | "1";"#).check();
    assert_eq!(Vec::from_iter(report.witnesses().map(str::len)), [5]);
    assert!(report.to_string().contains("open each with `left`"));
}

#[test]
fn a_middle_operand() {
    assert_cause(
        r#"E = "x" > none E "?" E "&" E > left E "&" E;"#,
        "x?x&x&x",
        ["the operators of `E` nest", "`tighter(E)`"],
        r#"E = "x" > none E "?" tighter(E) "&" E > left E "&" E;"#,
    );
}

#[test]
fn a_dangling_else() {
    let cured = r#"S = "if" S !"else" | "if" S "else" S | "x";"#;
    for text in [r#"S = "if" S | "if" S "else" S | "x";"#, r#"S = "if" S ("else" S)? | "x";"#] {
        assert_cause(text, "ififxelsex", ["a trailing part", "`!\"else\"`"], cured);
    }
}

#[test]
fn a_keyword_as_a_name() {
    let text = r#"skip = " "; token Name = r"[a-z]+"; S = "return" ";" | Name ";";"#;
    assert_cause(
        text,
        "return;",
        ["`Name` matches where a keyword", "`#[word] token Name"],
        &text.replace("token", "#[word] token"),
    );
}

#[test]
fn two_tokens_with_no_space_between() {
    assert_cause(
        r#"skip = " "; E = "+" E | "++" E | "x";"#,
        "++x",
        [r#"`"+"` matches a part of `"++"`"#, r#"`"+" ~ !"+"`"#],
        r#"skip = " "; E = "+" ~ !"+" E | "++" E | "x";"#,
    );
}

#[test]
fn two_tokens_with_one_text() {
    let cured = r#"S = r"[0-9]+" | r"[0-9a-f]+" - r"[0-9]+";"#;
    assert_cause(r#"S = r"[0-9]+" | r"[0-9a-f]+";"#, "1", ["match the same text", "take one from the other"], cured);
}

#[test]
fn runs_options_and_cycles() {
    assert_cause(r#"S = A+; A = "a"+;"#, "aa", ["divides its text", "`longest(…)`"], r#"S = A+; A = longest("a"+);"#);
    assert_cause(r#"S = "a"? "a"?;"#, "a", ["takes the same text in two ways", "`X{0,2}`"], r#"S = "a"{0,2};"#);
    assert_cause(r#"S = S "b"? | "a";"#, "a", ["derives itself", "take text"], r#"S = S "b" | "a";"#);
}

#[test]
fn each_cause_has_a_report_of_its_own() {
    let report = analysis(r#"S = "if" S ("else" S)? | E ";" | "{" "a"? "a"? "}" "."; E = E "+" E | "1";"#).check();
    assert_eq!(Vec::from_iter(report.witnesses()), ["{a}.", "1+1+1;", "ifif1;else1;"], "{report}");
}

#[test]
fn a_rule_that_is_ambiguous_only_out_of_context_has_no_witness() {
    let text = r#"S = !"aaa" A; A = A A | "a";"#;
    assert_eq!(analysis(text).effort(20_000).check().verdict(), Verdict::NoneFound);
}

#[test]
fn bytes_have_witnesses_too() {
    let grammar = Loader::bytes().load(r#"input [u8]; S = b"\xff" b"\x00" | br"\xff.";"#).unwrap();
    let report = Analysis::new(grammar.rule("S").unwrap()).check();
    assert_eq!(Vec::from_iter(report.witnesses()), [b"\xff\x00"]);
    assert!(report.to_string().contains(r"`\xff\x00` is ambiguous"), "{report}");
}

#[test]
fn runs_repeat() {
    let run = |seed| analysis(r#"P = "a" P "a" | "b" P "b" | ();"#).seed(seed).effort(3000).check().to_string();
    assert_eq!(run(1), run(1));
    assert_ne!(run(1), run(2));
}

/// A case of Post's correspondence problem. The rules share no text of fewer than 14 levels, and then one of 4,782,969.
#[test]
fn a_long_and_rare_text_of_two_alternatives_is_found() {
    let rule = |name: &str, words: [&str; 3]| {
        let spelt = words.map(|word| String::from_iter(word.chars().map(|letter| format!("\"{letter}\" "))));
        format!(r#"{name} = {} {name}? "x" | {} {name}? "y" | {} {name}? "z";"#, spelt[0], spelt[1], spelt[2])
    };
    let text = format!("S = A | B; {} {}", rule("A", ["ba", "baaa", "a"]), rule("B", ["a", "ab", "abab"]));
    assert_eq!(Vec::from_iter(analysis(&text).check().witnesses()), ["ababaaababababaaaabababaaabaxyxxzyxxxzzxxz"]);
}
