//! Typed values of random grammars: `parse_in` against `values_in`, and that against the trees.

use gll::forest::{Child, Node, TokenKind};
use gll::{Count, ErrorKind};
use gll_oracle::{Typed, Values, inputs};
use gll_proof::{DETERMINISTIC, Subject, TYPED, Valued};

use crate::search::{Fault, same};

const MOST_TREES: usize = 4;

#[test]
fn values_spell_out_their_trees() {
    let mut unambiguous = 0;
    for &(seed, values, parser) in TYPED {
        let (grammar, mut parser) = (gll_oracle::for_values(seed), parser());
        let text = Typed(&grammar, values).to_string();
        for input in [inputs(&grammar, seed, 20, 0..=7), inputs(&grammar, seed, 20, 8..=16)].concat() {
            match check(&text, values, &mut *parser, &input) {
                Ok(count) => unambiguous += usize::from(count == Count::Finite(1)),
                Err(Fault { subject, details }) => panic!("seed {seed}, {subject}:\n{text}on {input:?}\n{details}"),
            }
        }
    }
    assert!(unambiguous >= 5 * TYPED.len(), "only {unambiguous} inputs had one tree");
}

#[test]
fn values_built_in_one_pass_spell_out_the_unoptimized_trees() {
    let mut accepted = 0;
    for &(_, seed, parser) in DETERMINISTIC {
        let (grammar, mut parser) = (gll_oracle::for_values(seed), parser());
        let text = Typed(&grammar, Values::Types).to_string();
        let (_, mut textbook) = gll_proof::interpreted(&text, "R0").unwrap().remove(0);
        for input in [inputs(&grammar, seed, 30, 0..=7), inputs(&grammar, seed, 30, 8..=16)].concat() {
            let checked = check(&text, Values::Types, &mut *parser, &input).and_then(|count| {
                let trees = |parser: &mut dyn Subject| {
                    parser
                        .forest(&input)
                        .map(|forest| forest.trees(MOST_TREES, |root, _| tree_words(root, Values::Types)))
                };
                same("the trees", trees(&mut *parser), trees(&mut *textbook))?;
                // Unoptimised frames are large, so only a short input is sure to fit on the native stack.
                let is_direct = parser.builds_in_one_pass(&input);
                accepted += usize::from(is_direct);
                same("one pass", is_direct || count != Count::Finite(1) || input.len() > 4, true)
            });
            if let Err(Fault { subject, details }) = checked {
                panic!("seed {seed}, {subject}:\n{text}on {input:?}\n{details}");
            }
        }
    }
    assert!(accepted >= 5 * DETERMINISTIC.len(), "only {accepted} values were built in one pass");
}

fn check(grammar: &str, values: Values, parser: &mut dyn Valued, input: &str) -> Result<Count, Fault> {
    let uses = |forms: &[&str]| forms.iter().any(|form| grammar.contains(form));
    let value = parser.value(input);
    let forest = match parser.forest(input) {
        Ok(forest) => forest,
        Err(error) => return same("the error", value, Err(error)).map(|()| Count::Finite(0)),
    };
    let listed = parser.values(input, MOST_TREES).map_err(|error| Fault::new("values_in", error, "values"))?;
    if forest.count() == Count::Finite(1) {
        same("parse_in and values_in", value.as_ref(), Ok(&listed[0]))?;
    } else {
        same("parse_in on an ambiguous input", value.map_err(|error| error.kind()), Err(ErrorKind::Ambiguous))?;
    }

    let trees = forest.trees(MOST_TREES, |root, _| tree_words(root, values));
    same("the number of values", listed.len(), trees.len())?;
    for (value, tree) in listed.iter().zip(trees) {
        let mut words = value_words(value);
        if uses(&["text(", " ** ", " ++ "]) {
            // These leave part of the tree out of the value.
            words.retain(|word| !word.starts_with('"'));
            let mut rest = tree.iter();
            if words.iter().all(|word| rest.any(|other| other == word)) {
                continue;
            }
        }
        same("a value and its tree", words, tree)?;
    }
    Ok(forest.count())
}

/// Each node's label, what its children give, and its span.
fn tree_words(node: Node<'_>, values: Values) -> Vec<String> {
    let children = node.children().flat_map(|child| match child {
        Child::Node(node) => tree_words(node, values),
        Child::Token(token) if token.kind() == TokenKind::Literal && values == Values::Types => vec![],
        Child::Token(token) => vec![format!("\"{}\"", token.text())],
    });
    node.label().map(String::from).into_iter().chain(children).chain([node.span().to_string()]).collect()
}

/// The same, picked out of a value's `Debug` form. No token holds a quote or needs an escape.
fn value_words(value: &str) -> Vec<String> {
    let mut words = vec![];
    for (index, piece) in value.split('"').enumerate() {
        if index % 2 == 1 {
            words.push(format!("\"{piece}\""));
        } else {
            let all = piece.split(|c: char| !c.is_alphanumeric() && c != '.');
            words.extend(all.filter(|word| word.starts_with('L') || word.contains("..")).map(String::from));
        }
    }
    words
}
