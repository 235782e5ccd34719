//! What `gll parse` prints.

use std::collections::BTreeSet;

use gll::dynamic::Grammar;
use serde_json::{Value, json};

use crate::{ANYTHING, Folder, MARKUP, SUM, ones, records};

#[test]
fn the_forest_is_the_default() {
    let expected = "Pair 0..4\n  Number 0..1 \"1\"\n  \",\" 1..2\n  Number 3..4 \"2\"\n";
    assert_eq!(Folder::new().feed("parse sum.gll --start Pair", "1, 2\n").accepted(), expected);
}

#[test]
fn each_format_is_the_library_s() {
    let (folder, input) = (Folder::new(), "1 + (2+3+4)");
    let forest = Grammar::new(SUM).unwrap().rule("Sum").unwrap().forest(input).unwrap();
    let print = |format| folder.feed(&format!("parse sum.gll --format {format}"), input).accepted();
    assert_eq!(print("forest"), format!("{forest}\n"));
    assert_eq!(print("trees"), forest.trees().map(|tree| format!("{tree}\n")).collect::<String>());
    assert_eq!(print("count"), "2\n");
    assert_eq!(print("dot").trim_end(), forest.to_dot().trim_end());
    let forest: Value = serde_json::from_str(&forest.to_json().unwrap()).unwrap();
    let record = json!({"version": 1, "input": "<stdin>", "line": null, "errors": [], "forest": forest});
    assert_eq!(records(&print("json")), [record]);
}

#[test]
fn counts_may_be_huge_or_infinite() {
    let folder = Folder::new().with("g.gll", r#"A = ("a" | "a")* | C; C = C | "c";"#);
    let input = format!("{}\nc\naaa", "a".repeat(130));
    assert_eq!(folder.feed("parse g.gll --lines --format count", input).accepted(), "huge\ninfinite\n8\n");
}

#[test]
fn all_trees_are_listed_unless_a_limit_is_set() {
    let folder = Folder::new();
    let all = folder.feed("parse sum.gll --format trees", ones(9)).accepted();
    assert_eq!(all.lines().collect::<BTreeSet<_>>().len(), 1430);
    let some = folder.feed("parse sum.gll --format trees --max-trees 3", ones(9)).fails(0, "more than the 3 trees");
    assert!(some.lines().eq(all.lines().take(3)));
    assert_eq!(folder.feed("parse sum.gll --format trees --max-trees 2", ones(3)).accepted().lines().count(), 2);
}

#[test]
fn a_syntax_error_shows_its_place_and_the_open_bracket() {
    let run = Folder::new().with("in.txt", "1 +\r\n(2 +\r\n\t3").run("parse sum.gll in.txt");
    let expected = "\
error: expected `)` or `+`, found the end of the input
 --> in.txt:3:3
  |
3 |     3
  |      ^
  |
2 | (2 +
  | - this `(` is not closed

";
    assert_eq!((run.status, &*run.out, &*run.err), (1, "", expected));
}

#[test]
fn recovery_tells_every_error_and_prints_the_repaired_forest() {
    let folder = Folder::new().with("g.gll", r#"skip = r"\s+"; File = (r"[a-z]" "=" r"[0-9]" ";")*;"#);
    let input = "a = 1b = 2;\n\nc = 3;\nd = ? 4;\n";
    let run = folder.feed("parse g.gll --recover", input);
    assert!(run.err.contains("= note: inserted `;`"), "{}", run.err);
    let forest = run.fails(1, "<stdin>:4:5");
    assert!(forest.contains("\";\" 5..5 inserted") && forest.ends_with("dropped 24..25 \"?\"\n"), "{forest}");

    let record = records(&folder.feed("parse g.gll --recover --format json", input).out).remove(0);
    assert_eq!((&record["errors"][1]["repair"], &record["forest"]["count"]), (&json!("deleted `?`"), &json!("1")));
    assert_eq!(record["errors"][0]["edits"], json!([{"start": 5, "end": 5, "inserted": "`;`", "text": ";"}]));
    assert_eq!(record["errors"][1]["edits"], json!([{"start": 24, "end": 25, "inserted": null, "text": ""}]));
    assert_eq!(folder.feed("parse g.gll --recover --format count", "a=1;").accepted(), "1\n");
}

#[test]
fn json_has_a_record_for_a_rejected_input() {
    let out = Folder::new().feed("parse sum.gll --lines --format json", "1\n2+;\n").fails(1, "<stdin>:2:3");
    let error = json!({
        "kind": "syntax", "message": "expected `(` or Number, found `;`", "line": 2, "column": 3,
        "start": 2, "end": 3, "expected": ["`(`", "Number"], "repair": null,
    });
    assert_eq!(
        records(&out)[1],
        json!({"version": 1, "input": "<stdin>", "line": 2, "errors": [error], "forest": null})
    );
}

#[test]
fn unambiguous_rejects_a_second_tree() {
    let (folder, input) = (Folder::new(), "1+2\n(1+2+3)\n");
    let run = folder.feed("parse sum.gll --lines --unambiguous --format count", input);
    assert!(run.err.contains("<stdin>:2:2"), "{}", run.err);
    assert_eq!(run.fails(1, "`1+2+3` is ambiguous"), "1\n0\n");
    let out = folder.feed("parse sum.gll --lines --unambiguous --recover --format count", input).fails(1, "ambiguous");
    assert_eq!(out, "1\n2\n");
}

#[test]
fn a_limit_is_never_told_as_a_count() {
    let (folder, input) = (Folder::new(), format!("1\n{}\n2\n", ones(80)));
    for (limit, message) in [("--max-steps 5k", "limit of 5000 steps"), ("--max-memory 256K", "limit of 262144 bytes")]
    {
        let out = folder.feed(&format!("parse sum.gll --lines --format count {limit}"), &input).fails(1, message);
        assert_eq!(out, "1\nunknown\n1\n");
    }
}

#[test]
fn a_limit_that_printing_passes_is_an_error_too() {
    let folder = Folder::new().with("any.gll", ANYTHING).with("in.txt", "a".repeat(1 << 20));
    assert_eq!(folder.run("parse any.gll in.txt --max-memory 500K --quiet").accepted(), "");
    assert_eq!(folder.run("parse any.gll in.txt --max-memory 500K").fails(1, "--max-memory"), "");
    let record = records(&folder.run("parse any.gll in.txt --max-memory 500K --format json").out).remove(0);
    assert_eq!((&record["errors"][0]["kind"], &record["forest"]), (&json!("limit"), &Value::Null));
}

#[test]
fn stats_sum_the_inputs_and_name_the_rules_that_fork() {
    let mut parser = Grammar::new(SUM).unwrap().rule("Sum").unwrap();
    let stats = parser.forest("1+2+3").unwrap().stats();
    let run = Folder::new().feed("parse sum.gll --lines --quiet --stats", "1+2+3\n1+2+3\n");
    assert!(run.err.contains(&format!("{} descriptors, {} steps", 2 * stats.descriptors(), 2 * stats.steps())));
    assert!(run.err.ends_with("100.0%  Sum\n"), "{}", run.err);
    assert_eq!(run.fails(0, "inputs: 2, 0 rejected, 10 bytes"), "");
}

#[test]
fn stats_tell_the_work_up_to_a_rejection_or_a_limit() {
    let folder = Folder::new();
    for (options, input) in
        [("", ones(9) + "+"), ("--max-steps 5k", ones(80)), ("--max-memory 256K --recover", ones(80))]
    {
        let run = folder.feed(&format!("parse sum.gll --stats {options}"), input);
        let (_, work) = run.err.split_once("work: ").unwrap();
        assert!(!run.err.contains("tokens: 0,") && !work.starts_with("0 "), "{}", run.err);
        assert!(work.lines().nth(1).unwrap().ends_with("%  Sum"), "{}", run.err);
        run.fails(1, "inputs: 1, 1 rejected");
    }
}

#[test]
fn all_trees_shows_what_the_policy_hid() {
    let folder = Folder::new().with("g.gll", r#"ordered rules; S = "a"* "a"*;"#);
    assert_eq!(folder.feed("parse g.gll --format count", "aaa").accepted(), "1\n");
    assert_eq!(folder.feed("parse g.gll --format count --all-trees", "aaa").accepted(), "4\n");
}

#[test]
fn text_stays_text() {
    let folder = Folder::new().with("any.gll", ANYTHING).with("in.txt", MARKUP);
    let print = |format| folder.run(&format!("parse any.gll in.txt --format {format}")).accepted();
    assert_eq!(records(&print("json"))[0]["forest"]["nodes"][1]["text"], MARKUP);
    let page = print("html");
    assert_eq!((page.matches("</script").count(), page.matches("<!--").count()), (2, 0));
    for text in ["forest", "trees", "json", "dot", "html"].map(print) {
        assert!(!text.contains(['\u{1b}', '\u{202e}']), "{text}");
    }
    let message = Folder::new().feed("parse sum.gll", MARKUP).err;
    assert!(message.contains(r"\u{1b}[2J\u{202e}"), "{message}");
}

#[test]
fn the_page_is_polynomial_and_needs_no_other_file() {
    let folder = Folder::new();
    let [small, large] = [15, 30].map(|terms| folder.feed("parse sum.gll --format html", ones(terms)).accepted());
    assert!(large.len() < 8 * small.len());
    assert!(!["http:", "https:", "src=", "@import", "url("].iter().any(|fetch| large.contains(fetch)));
}

#[test]
fn deep_input_is_printed_in_every_format() {
    let folder = Folder::new().with("deep.txt", format!("{}1{}", "(".repeat(20_000), ")".repeat(20_000)));
    for format in ["forest", "trees", "json", "dot", "html"] {
        let out = folder.run(&format!("parse sum.gll deep.txt --format {format}")).accepted();
        assert!(out.matches("Group").count() >= 20_000, "{format}");
    }
}
