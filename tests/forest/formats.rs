//! The printed forms. The fixtures here are promises to users, who commit such text.

use std::collections::BTreeSet;

use gll::forest::Format;
use insta::assert_snapshot;
use serde_json::Value;

use crate::{SUMS, TRIPLES, forest, trees};

/// Each has a fixture of the same name.
const SHAPES: &[(&str, &str, &str)] = &[
    (
        "tokens",
        r##"skip = " "; token N = r"[0-9]+"; S = Nil "select"i N r#""[^"]*""# "\n" Nil; Nil = ();"##,
        " SeLect 12 \"é\"\n",
    ),
    ("alternatives", SUMS, "1+2*3"),
    ("splits", SUMS, "1+2+3+4"),
    ("local_choice", r#"Doc = Item*; Item = "x" | "a" | "b" | "ab";"#, "xabx"),
    ("shared_parts", r#"S = ("a" | "aa")*;"#, "aaaa"),
    ("hidden_rules", r#"S = "<" text(A | B) (A / B) ">"; A = "x"; B = "x";"#, "<xx>"),
    ("marks_only", r#"S = "a" (() | ()) "b";"#, "ab"),
    ("cycle", r#"E = E E | "1" | ();"#, "1"),
    ("two_ends", r#"skip = " "; Top = "go" | "go ";"#, "go "),
    ("precedence", r#"E = "a" > E "*" E > left E "+" E;"#, "a*a*a+a"),
    (
        "namesakes",
        r#"S = E | "~" Atom; Atom = E "!"; E = "a" > E "+" E => Add > E "!" > E "+" E => Join | "~" E;"#,
        "~a+a!",
    ),
];

#[test]
fn snapshots_keep_their_format() {
    for &(name, grammar, input) in SHAPES {
        assert_snapshot!(name, forest(grammar, input), grammar);
    }
}

#[test]
fn json_and_dot_keep_their_format() {
    let forest = forest(r#"token X = "x"; S = X ("a" "b" | Ab) => Both; Ab = r"ab";"#, "xab");
    assert_snapshot!("json", forest.to_json().unwrap());
    assert_snapshot!("dot", forest.to_dot());
    assert_snapshot!("binarized_dot", forest.render(Format::BinarizedDot).unwrap());
}

#[test]
fn no_format_shows_the_optimisations() {
    let more = [
        (TRIPLES, "bbbbb"),
        (r#"S = S S S S S | S S | "b" | ();"#, "bb"),
        (r#"S = "a" "b" X | "a" "b" Y | S "c"; X = "x"; Y = "x";"#, "abxcc"),
        (r#"S = Gap Gap "a" Gap; Gap = Nil Nil; Nil = ();"#, "a"),
        (r#"S = A+ A+; A = "a";"#, "aaaa"),
        (r#"A = B / "a"; B = A / "a";"#, "a"),
    ];
    for (grammar, input) in SHAPES.iter().map(|&(_, grammar, input)| (grammar, input)).chain(more) {
        let unoptimized = format!("#![unoptimized] {grammar}");
        for format in [Format::Snapshot, Format::Json, Format::Dot, Format::BinarizedDot] {
            assert_eq!(forest(grammar, input).render(format), forest(&unoptimized, input).render(format), "{grammar}");
        }
        assert_eq!(trees(grammar, input), trees(&unoptimized, input), "{grammar}");
    }
}

/// Every way to write out the node `id` of the JSON form, as a tree displays.
fn expand(nodes: &Value, id: &Value) -> Vec<String> {
    let node = &nodes[id.as_u64().unwrap() as usize];
    let Some(readings) = node["readings"].as_array() else {
        return vec![format!(" {:?}", node["text"].as_str().unwrap())];
    };
    let mut all = Vec::new();
    for reading in readings {
        let texts = reading["children"].as_array().unwrap().iter().fold(vec![String::new()], |texts, child| {
            texts
                .iter()
                .flat_map(|text| expand(nodes, child).into_iter().map(move |more| format!("{text}{more}")))
                .collect()
        });
        let label = reading["label"].as_str().map_or(String::new(), |label| format!(".{label}"));
        all.extend(texts.into_iter().map(|text| match node["name"].as_str() {
            Some(rule) => format!(" ({rule}{label}{text})"),
            None => text,
        }));
    }
    all
}

#[test]
fn the_json_form_holds_exactly_the_trees() {
    let more = [(TRIPLES, "bbbbbb"), (r#"S = (A+ A+ | ("a" | "aa")+)+; A = "a";"#, "aaaaa")];
    let finite = SHAPES.iter().filter(|shape| shape.0 != "cycle").map(|&(_, grammar, input)| (grammar, input));
    for (grammar, input) in finite.chain(more) {
        let json: Value = serde_json::from_str(&forest(grammar, input).to_json().unwrap()).unwrap();
        let mut expanded: Vec<_> =
            expand(&json["nodes"], &json["root"]).iter().map(|text| text[1..].to_owned()).collect();
        let mut listed = trees(grammar, input);
        expanded.sort();
        listed.sort();
        assert_eq!(expanded, listed, "{grammar}");
        assert_eq!(json["count"], listed.len().to_string());
    }
}

#[test]
fn text_stays_text() {
    let input = "</script>\"\\N&lt;\u{1b}\u{202e}\n";
    let forest = forest(r#"S = r"(?s).+";"#, input);
    let json = forest.to_json().unwrap();
    assert_eq!(serde_json::from_str::<Value>(&json).unwrap()["nodes"][1]["text"], input);
    assert!(!json.contains(['<', '\u{1b}', '\u{202e}']));
    assert!(forest.to_dot().contains(r#"\"</script>\\\"\\\\N&amp;lt;\\u{1b}\\u{202e}\\n\""#), "{}", forest.to_dot());
}

#[test]
fn ambiguous_lists_print_in_polynomial_space() {
    let lines = |grammar, letters| forest(grammar, &"a".repeat(letters)).to_string().lines().count();
    for (grammar, degree) in [
        (r#"S = ("a" | "aa")*;"#, 1),
        (r#"S = (A | B)*; A = "a"; B = "a";"#, 1),
        // The first item may end at any letter, and is spelt out for each.
        (r#"S = ("a"+)*;"#, 2),
        (r#"S = A*; A = "a"+;"#, 3),
        (r#"S = S S S S S | S S | "a";"#, 3),
    ] {
        let (short, long) = (lines(grammar, 20), lines(grammar, 40));
        assert!(long < short * 3 * (1 << degree) / 2, "{grammar}: {short} lines, then {long}");
    }
}

#[test]
fn a_new_reading_leaves_the_rest_of_a_list_as_it_was() {
    let lines = |grammar| forest(grammar, "xxabxx").to_string().lines().map(String::from).collect::<BTreeSet<_>>();
    let (before, after) =
        (lines(r#"Doc = Item*; Item = "x" | "ab";"#), lines(r#"Doc = Item*; Item = "x" | "ab" | "a" | "b";"#));
    assert_eq!(before.difference(&after).collect::<Vec<_>>(), ["    \"ab\" 2..4", "  Item 2..4"]);
}

#[test]
fn very_deep_lines_give_their_depth() {
    let text = forest(r#"R = "k" R | ();"#, &"k".repeat(257)).to_string();
    let last: Vec<_> = text.lines().rev().take(3).collect();
    assert_eq!(last, ["[257] R 257..257", "[257] \"k\" 256..257", &format!("{:512}R 256..257", "")]);
}
