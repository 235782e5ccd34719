//! Finds every reading of an English sentence, and ranks them by the weights of their rules.
//!
//!     cargo run --example english
//!     cargo run --example english -- "I saw a bat with a telescope"

use std::process::ExitCode;

use gll::forest::{Alternative, Child, Node};
use gll::{Forest, Tree};

gll::grammar! {
    skip = r"\s+";

    Sentence    = NounPhrase VerbPhrase               => Clause
                | Sentence Adjunct                    => Setting;
    NounPhrase  = Pronoun                             => Pronoun
                | Determiner Noun                     => Plain
                | NounPhrase Adjunct                  => Described;
    VerbPhrase  = Verb NounPhrase;
    Adjunct     = Preposition NounPhrase;

    #[word] token Word = r"[A-Za-z]+";
    Pronoun     = "I" | "you" | "we";
    Determiner  = "a" | "the";
    Noun        = "man" | "park" | "bat" | "dog" | "hill" | "telescope";
    Verb        = "saw" | "met" | "hit";
    Preposition = "in" | "on" | "with";
}

/// How likely a rule is to take this alternative. The weights are made up.
fn weight(alternative: Alternative<'_>) -> f64 {
    match alternative.label() {
        Some("Clause") => 0.7,
        Some("Setting") => 0.3,
        Some("Pronoun") => 0.3,
        Some("Plain") => 0.5,
        // A long phrase is seldom described further.
        Some("Described") => 0.8 / alternative.node().text().split_whitespace().count() as f64,
        _ => 1.0,
    }
}

/// The product of the weights in a tree, each of whose nodes has one reading.
fn likelihood(node: Node<'_>) -> f64 {
    let own: f64 = node.readings().map(|reading| weight(reading.alternative())).product();
    own * node.children().filter_map(Child::node).map(likelihood).product::<f64>()
}

/// The words, with brackets around each noun phrase that takes an adjunct.
fn bracketed(child: Child<'_>) -> String {
    let Child::Node(node) = child else { return child.text().to_owned() };
    let words = node.children().map(bracketed).collect::<Vec<_>>().join(" ");
    if node.label() == Some("Described") { format!("[{words}]") } else { words }
}

/// Readings with their likelihoods, the highest first. A few more adjuncts give millions, so it takes only some.
fn ranked<'a>(forest: &Forest<'a, Sentence>) -> Vec<(f64, Tree<'a, Sentence>)> {
    let mut ranked: Vec<_> = forest.trees().take(50).map(|tree| (likelihood(tree.root()), tree)).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked
}

/// The best of all readings, found without listing any.
fn most_likely<'a>(forest: &Forest<'a, Sentence>) -> Tree<'a, Sentence> {
    forest.best_by(|alternative| weight(alternative).ln())
}

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or_else(|| "I saw a man in the park with a bat".to_owned());
    let forest = match Sentence::forest(&text) {
        Ok(forest) => forest,
        Err(error) => {
            eprintln!("{}", error.render(&text, "sentence"));
            return ExitCode::FAILURE;
        }
    };
    println!("readings: {}", forest.count());
    for (likelihood, tree) in ranked(&forest) {
        println!("  {likelihood:.2e}  {}", bracketed(Child::Node(tree.root())));
    }
    println!("most likely: {}", most_likely(&forest));
    ExitCode::SUCCESS
}

#[test]
fn five_readings_of_which_best_by_finds_the_first() {
    let forest = Sentence::forest("I saw a man in the park with a bat").unwrap();
    let ranked = ranked(&forest);
    assert_eq!(ranked.len(), 5);
    assert!(ranked[0].0 > ranked[1].0);
    assert_eq!(most_likely(&forest), ranked[0].1);
}
