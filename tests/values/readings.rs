//! Typed values from ambiguous and from repaired input.

use gll::{Arena, Ast, ErrorKind};

mod syntax {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        skip = " ";
        token Number = r"[0-9]+";
        Diff = Number | Diff "-" Diff => Sub;
        List = "[" Number ** "," "]";
        Runs = ("(" Run* ")")+;
        #[spanned] Run = r"[a-z]"+;
        Total -> u32 = "[" terms:Term ** "," "]" => { terms.iter().sum() };
        Term -> u32 = digits:Number =>? { digits.parse() };
    }
}
use syntax::{Diff, List, Runs, Total};

#[derive(Ast, Debug, PartialEq)]
#[ast(List)]
struct Numbers(Vec<u8>);

#[test]
fn each_reading_is_a_tree_of_generated_types() {
    use Diff::{Number, Sub};
    let arena = Arena::new();
    let values: Vec<_> = Diff::forest("1-2-3").unwrap().values_in(&arena).map(Result::unwrap).collect();
    assert_eq!(values.len(), 2);
    assert!(values.contains(&Sub(&Sub(&Number("1"), &Number("2")), &Number("3"))));
    assert!(values.contains(&Sub(&Number("1"), &Sub(&Number("2"), &Number("3")))));
}

#[test]
fn each_reading_of_a_list_has_its_own_spans() {
    let arena = Arena::new();
    let spans = |runs: Runs| runs.0.iter().flat_map(|runs| *runs).map(|run| run.span.to_string()).collect::<Vec<_>>();
    let forest = Runs::forest("(a b c) ()").unwrap();
    let mut readings: Vec<_> = forest.values_in(&arena).map(|runs| spans(runs.unwrap()).join(" ")).collect();
    readings.sort();
    assert_eq!(readings, ["1..2 3..4 5..6", "1..2 3..6", "1..4 5..6", "1..6"]);
}

#[test]
fn each_reading_has_an_owned_value_or_its_own_error() {
    #[derive(Ast, Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[ast(Split)]
    struct Bytes(u8, u8);
    gll::grammar! {
        #[derive()]
        Split = text(r"[0-9]"+) text(r"[0-9]"+);
    }
    let arena = Arena::new();
    let forest = Bytes::parser().forest("1299").unwrap();
    let mut values: Vec<_> = forest.values_in(&arena).map(|value| value.map_err(|error| error.column())).collect();
    values.sort();
    assert_eq!(values, [Ok(Bytes(12, 99)), Ok(Bytes(129, 9)), Err(2)]);
}

#[test]
fn values_are_built_one_at_a_time() {
    let (text, arena) = ("1".to_owned() + &"-1".repeat(40), Arena::new());
    assert_eq!(Diff::forest(&text).unwrap().values_in(&arena).take(3).flatten().count(), 3);
}

#[test]
fn repaired_input_has_each_kind_of_value() {
    let arena = Arena::new();
    let text = "[1 ?, 2, 3, 4, 5";
    let recovered = List::parser().recover(text);
    assert_eq!(recovered.errors().len(), 2);
    assert_eq!(recovered.value_in(&arena).unwrap(), List(&["1", "2", "3", "4", "5"]));
    assert_eq!(Total::parser().recover(text).value(), Ok(15));
    assert_eq!(Numbers::parser().recover(text).value(), Ok(Numbers(vec![1, 2, 3, 4, 5])));
}

#[test]
fn an_inserted_token_has_no_text() {
    let arena = Arena::new();
    assert_eq!(List::parser().recover("[1,").value_in(&arena).unwrap().0.concat(), "1");
    let recovered = syntax::Term::parser().recover("");
    assert_eq!(recovered.errors().len(), 1);
    assert_eq!(recovered.value().unwrap_err().kind(), ErrorKind::Action);
}
