//! The library prints forests as the release did.

use gll::dynamic::{Grammar, Loader};
use gll::{Parser, Rule};

use crate::{Content, cases};

/// The snapshot and the JSON, if there is a forest.
fn print<R: Rule>(mut parser: Parser<R>, input: &R::Input, recover: bool) -> (Option<String>, Option<String>) {
    let forest = if recover { parser.recover(input).into_parts().0 } else { parser.forest(input).ok() };
    forest.map(|forest| (forest.to_string(), forest.to_json().unwrap())).unzip()
}

#[test]
fn snapshots_and_json_are_as_stored() {
    for case in cases() {
        for input in case.inputs {
            let printed = match &input.content {
                Content::Text(text) => {
                    print(Grammar::new(&case.grammar).unwrap().rule(&case.start).unwrap(), text, input.recover)
                }
                Content::Bytes(bytes) => {
                    print(Loader::bytes().load(&case.grammar).unwrap().rule(&case.start).unwrap(), bytes, input.recover)
                }
            };
            assert_eq!(printed, (input.snapshot, input.json), "{} on {:?}", case.name, input.content);
        }
    }
}
