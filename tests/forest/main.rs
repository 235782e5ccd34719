//! Counting, listing, walking, evaluating and printing forests.

mod ambiguity;
mod evaluate;
mod formats;
mod limits;
mod listing;
mod prefer;
#[cfg(feature = "syntax")]
mod syntax;
mod typed;
mod walk;

use gll::dynamic::{Grammar, Untyped};
use gll::{Error, Forest, Parser};

const SUMS: &str = r#"E = E "+" E => Add | E "*" E => Mul | r"[0-9]" => Num;"#;
const TRIPLES: &str = r#"S = S S S | S S | "b";"#;

/// A parser for the first rule.
fn parser(grammar: &str) -> Parser<Untyped> {
    let grammar = Grammar::new(grammar).unwrap();
    grammar.rule(grammar.rules().next().unwrap()).unwrap()
}

fn forest<'a>(grammar: &str, input: &'a str) -> Forest<'a, Untyped> {
    parser(grammar).forest(input).unwrap()
}

fn trees(grammar: &str, input: &str) -> Vec<String> {
    forest(grammar, input).trees().map(|tree| tree.to_string()).collect()
}

/// Why `input` has no one value.
fn refusal(grammar: &str, input: &str) -> Error {
    parser(grammar).parse_in(input, &gll::Arena::new()).unwrap_err()
}
