//! Syntax trees and completion, held to forests on random grammars.

use std::ops::Range;

use gll::ErrorKind;
use gll::forest::{self, Child};
use gll::syntax::{self, Element, Status};
use gll_oracle::{Grammar, inputs, mutated, published, seeds};
use gll_proof::{Backend, RANDOM, Subject};

use crate::search::{Failures, Fault, load, same, without_panic};

#[test]
fn syntax_trees_of_the_interpreter_agree_with_forests() {
    let random = seeds(200).map(|seed| (seed, gll_oracle::grammar(seed)));
    let grammars = random.chain(seeds(60).map(|seed| (seed, published(seed))));
    let grammars = grammars.chain(seeds(100).map(|seed| (seed, gll_oracle::contextual(seed))));
    search(grammars.filter_map(|(seed, grammar)| Some((seed, load(&grammar).ok()?, grammar))));
}

#[test]
fn syntax_trees_of_generated_code_agree_with_forests() {
    search(RANDOM.iter().map(|(seed, generated)| (*seed, generated.backends(), gll_oracle::grammar(*seed))));
}

fn search(cases: impl Iterator<Item = (u64, Vec<Backend>, Grammar)>) {
    let mut failures = Failures::default();
    for (seed, mut backends, grammar) in cases {
        let texts = inputs(&grammar, seed, 4, 0..=12).into_iter().flat_map(|it| [mutated(&it, seed), it]);
        let failure = texts.into_iter().find_map(|input| Some((agree(&grammar, &mut backends, &input).err()?, input)));
        if let Some((fault, input)) = failure {
            failures.add(seed, grammar, input, fault, agree);
        }
    }
    failures.assert_none();
}

fn agree(_: &Grammar, backends: &mut [Backend], input: &str) -> Result<(), Fault> {
    backends.iter_mut().try_for_each(|(name, parser)| {
        without_panic(|| check(&mut **parser, input)).and_then(|it| it).map_err(|fault| fault.in_backend(name))
    })
}

fn check(parser: &mut dyn Subject, input: &str) -> Result<(), Fault> {
    let tree = parser.syntax_tree(input);
    same("the leaves", &*tree.root().tokens().map(syntax::Leaf::text).collect::<String>(), input)?;
    let (forest, errors) = parser.recover(input);
    let (ambiguities, others): (Vec<_>, Vec<_>) =
        tree.errors().iter().cloned().partition(|error| error.kind() == ErrorKind::Ambiguous);
    same("the errors", &others, &errors)?;
    let status = parser.complete(input, input.len()).map(|completion| completion.status());
    same("being complete", status.map(|status| status == Status::Complete), Ok(errors.is_empty()))?;

    let Some(forest) = forest else { return Ok(()) };
    same("being ambiguous", !ambiguities.is_empty(), forest.has_ambiguities())?;
    // A token that a repair inserts may lie in the middle of a gap, which a syntax tree keeps in one piece.
    let has_spans = errors.is_empty();
    let first = forest.trees(1, |root, _| of_forest(root, input, has_spans));
    same("the first tree", &[of_syntax(tree.root(), has_spans)][..], &first[..])
}

/// The children of `node` in brackets. Empty nodes show no span.
fn of_forest(node: forest::Node<'_>, input: &str, has_spans: bool) -> String {
    let children = node.children().map(|child| match (range_in_syntax(&child, input), child) {
        (range, Child::Node(inner)) => place(range, has_spans) + &of_forest(inner, input, has_spans),
        (range, Child::Token(token)) => format!("{:?}{}", token.name(), place(range, true)),
    });
    format!("({} {:?} {})", node.rule(), node.label(), children.collect::<Vec<_>>().join(" "))
}

/// In a syntax tree, a `newline` or an `indent` starts at its last line break, and so does a node that it begins.
fn range_in_syntax(child: &Child<'_>, input: &str) -> Range<usize> {
    match child {
        Child::Token(token) => {
            let range = token.span().range();
            let is_line = matches!(token.name(), "newline" | "indent");
            let Some(last) = input[range.clone()].rfind(['\r', '\n']).filter(|_| is_line) else { return range };
            let is_pair = input[range.start..=range.start + last].ends_with("\r\n");
            range.start + last - usize::from(is_pair)..range.end
        }
        Child::Node(node) => {
            let first = node.children().map(|inner| range_in_syntax(&inner, input)).find(|range| !range.is_empty());
            first.map_or(node.span().start, |range| range.start)..node.span().end
        }
    }
}

fn of_syntax(node: syntax::Node<'_>, has_spans: bool) -> String {
    let children = node.children_with_tokens().filter_map(|child| match child {
        Element::Node(inner) => Some(place(inner.span().range(), has_spans) + &of_syntax(inner, has_spans)),
        Element::Leaf(leaf) => Some(format!("{:?}{}", leaf.name()?, place(leaf.span().range(), true))),
    });
    format!("({} {:?} {})", node.rule(), node.label(), children.collect::<Vec<_>>().join(" "))
}

fn place(range: Range<usize>, is_shown: bool) -> String {
    if is_shown && !range.is_empty() { format!("{range:?}") } else { String::new() }
}
