//! Tests the analysis through `gll::analysis`.

mod compiled;
mod examples;
mod outside;
mod proofs;
mod random;
mod sentences;
mod witnesses;
mod yacc;

use gll::Parser;
use gll::analysis::Analysis;
use gll::dynamic::{Grammar, Untyped};

/// The parser for the first rule.
#[track_caller]
fn parser(text: &str) -> Parser<Untyped> {
    let grammar = Grammar::new(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    grammar.rule(grammar.rules().next().unwrap()).unwrap()
}

#[track_caller]
fn analysis(text: &str) -> Analysis {
    Analysis::new(parser(text))
}

/// The parser's steps for each byte, on the costliest of a few sentences of about `size` tokens, and its bytes.
fn steps_per_byte(text: &str, size: usize) -> (f64, usize) {
    let mut parser = parser(text);
    let sentences = Vec::from_iter(analysis(text).sentences(size).take(6));
    let longest = sentences.iter().map(String::len).max().unwrap_or(0);
    let long = sentences.iter().filter(|sentence| 2 * sentence.len() > longest);
    let rates = long.map(|it| parser.forest(it).unwrap().stats().steps() as f64 / it.len() as f64);
    (rates.fold(0.0, f64::max), longest)
}

/// Says how, if the steps for each byte grow with the length. With quadratic work they would grow 16 times.
fn superlinear(text: &str) -> Option<String> {
    let ((short_rate, short), (long_rate, long)) = (steps_per_byte(text, 100), steps_per_byte(text, 1600));
    (long > 4 * short && long_rate > 3.0 * short_rate)
        .then(|| format!("{short_rate:.0} steps a byte at {short} bytes, and {long_rate:.0} at {long}"))
}
