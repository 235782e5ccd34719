//! A grammar in a macro block is analysed with its compiled parser.

use gll::analysis::{Analysis, Verdict, assert_unambiguous};

const LINE: u32 = line!();
gll::grammar! {
    skip = " ";
    #[derive(Debug)]
    Sum = Term => Term
        | Sum "+" Term => Add;
    Term = r"[0-9]" | Pair;
    Pair = "<" "a"? "a"? ">";
}

mod json {
    gll::grammar! { include "../../../examples/grammars/json.gll"; }
}

#[test]
fn a_witness_points_at_the_rust_file() {
    let report = Analysis::new(Sum::parser()).check();
    let place = format!("{}:{}:12: Pair = ", file!(), LINE + 7);
    assert!(report.to_string().contains(&place), "{report}");
    assert!(Sum::forest(report.witnesses().next().unwrap()).unwrap().is_ambiguous());
}

#[test]
#[should_panic = "`Pair` takes the same text in two ways"]
fn the_one_line_fails_with_the_report() {
    assert_unambiguous(Sum::parser());
}

#[test]
fn an_included_grammar_is_proved_and_generated() {
    assert_unambiguous(json::Value::parser());
    assert_eq!(Analysis::new(json::Value::parser()).check().verdict(), Verdict::Proved);
    let sentences = Analysis::new(json::Member::parser()).sentences(40).take(50);
    assert_eq!(sentences.filter(|it| json::Member::parse_in(it, &gll::Arena::new()).is_ok()).count(), 50);
}
