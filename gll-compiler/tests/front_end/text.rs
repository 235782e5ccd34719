//! What the case files cannot show: line ends, byte-order marks, names of tokens, and analyses.

use gll_compiler::analysis::{Components, Nullable};
use gll_compiler::grammar::Attribute;
use gll_runtime::ids::RuleId;

use crate::load;

fn token_names(text: &str) -> Vec<String> {
    load(text).grammar().tokens.into_iter().map(|token| token.name.text).collect()
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let grammar = load("\u{feff}/// Doc.\r\nA = \"x\r\ny\" // note\r\n  | r\"z\";").grammar();
    assert_eq!(grammar.rules[0].attributes, [Attribute::Doc(" Doc.".to_owned())]);
    assert_eq!(grammar.tokens[0].name.text, "x\ny");
}

#[test]
fn a_lone_carriage_return_ends_a_comment_and_a_line() {
    let loaded = load("// note\rA = X;");
    let diagnostics = loaded.outcome.unwrap_err().diagnostics;
    assert_eq!(loaded.sources.line_column(diagnostics[0].location), (2, 5));
}

#[test]
fn columns_count_characters() {
    let loaded = load("\u{feff}A = \"é\" X;\r\nB = \"日本\" Y;");
    let diagnostics = loaded.outcome.unwrap_err().diagnostics;
    let places: Vec<_> = diagnostics.iter().map(|mistake| loaded.sources.line_column(mistake.location)).collect();
    assert_eq!(places, [(1, 9), (2, 10)]);
}

#[test]
fn equal_literals_and_regexes_are_one_token() {
    let text = r##"skip = " "; token T = "a"; A = "a" "\x61" "a"i r"a" r#"a"# " " T;"##;
    assert_eq!(token_names(text), ["T", " ", "a", "a", "a"]);
}

#[test]
fn bytes_outside_printable_ascii_are_named_in_hex() {
    assert_eq!(token_names(r#"input [u8]; A = b"\x89P G\n" br"\xFF+";"#), [r"\x89P G\x0A", r"\xFF+"]);
}

#[test]
fn nullable_follows_rules_and_every_form() {
    let text = r#"
        Yes1 = Yes2 Yes3; Yes2 = "a"* | No1; Yes3 = !"a" &"b" (); Yes4 = (Yes1 ++ ",") - "a" | Yes4;
        Yes5 = longest(text(Yes4{2})) (No1 | Yes1 | Yes2);
        No1 = "a"; No2 = Yes1 No1 | No2 Yes1; No3 = No1+ - Yes1; No4 = (Yes1 | Yes2) No1;
    "#;
    let grammar = load(text).grammar();
    let nullable = Nullable::of(&grammar);
    for (index, rule) in grammar.rules.iter().enumerate() {
        let expected = rule.name.text.starts_with("Yes");
        assert_eq!(nullable.rule(RuleId::new(index)), expected, "{}", rule.name.text);
        assert_eq!(rule.alternatives.iter().any(|alternative| nullable.expr(&alternative.body)), expected);
    }
}

#[test]
fn components_agree_with_reachability_on_every_graph_of_four_nodes() {
    for bits in 0..1_u32 << 16 {
        let mut reaches: [[bool; 4]; 4] =
            std::array::from_fn(|a| std::array::from_fn(|b| bits >> (4 * a + b) & 1 == 1));
        let edges: Vec<Vec<_>> = reaches.iter().map(|row| (0..4).filter(|&b| row[b]).collect()).collect();
        let pairs = || (0..16).map(|pair| (pair / 4, pair % 4));
        for via in 0..4 {
            pairs().for_each(|(a, b)| reaches[a][b] |= a == b || (reaches[a][via] && reaches[via][b]));
        }
        let components = Components::of(&edges);
        for (a, b) in pairs() {
            assert_eq!(components.together(a, b), reaches[a][b] && reaches[b][a], "{edges:?}");
            assert!(!reaches[a][b] || components.component[a] >= components.component[b], "{edges:?}");
        }
    }
}

#[test]
fn a_grammar_with_no_rules_has_a_plan() {
    for text in ["", r#"skip = " ";"#, r#"competing tokens; token A = "a";"#, "ordered rules;"] {
        assert!(gll_compiler::plan(&load(text).grammar()).is_ok(), "{text}");
    }
}

#[test]
fn the_grammars_in_the_manual_load() {
    let files =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap().map(|it| it.unwrap().path());
    let pages = files.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let page: String = pages.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let grammars: Vec<_> = page.split("```gll").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(grammars.len() > 10);
    for grammar in grammars {
        assert_eq!(load(grammar).messages(), [""; 0], "{grammar}");
    }
}

#[test]
#[ignore = "needs the CommandTalk grammar, in the folder that GLL_COMMANDTALK names"]
fn commandtalk_loads() {
    let folder = std::env::var("GLL_COMMANDTALK").unwrap();
    let grammar = load(&std::fs::read_to_string(format!("{folder}/commandtalk.gll")).unwrap()).grammar();
    assert_eq!(grammar.rules.len(), 4_721);
    assert_eq!(grammar.rules.iter().map(|rule| rule.alternatives.len()).sum::<usize>(), 28_703);
}
