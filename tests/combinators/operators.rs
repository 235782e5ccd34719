//! The example whose operators come from a table.

#[expect(dead_code, reason = "its `main` is not called")]
#[path = "../../examples/operators.rs"]
mod example;

use example::{TABLE, calculator};

#[test]
fn gives_the_trees_of_the_grammar_in_the_corpus() {
    let corpus: toml::Table = include_str!("../corpus/papers.toml").parse().unwrap();
    let is_wanted = |case: &&toml::Value| case["name"].as_str() == Some("meerkat_expressions");
    let case = corpus["case"].as_array().unwrap().iter().find(is_wanted).unwrap();
    let mut parser = calculator(TABLE).unwrap();
    for input in case["input"].as_array().unwrap() {
        let forest = parser.forest(input["text"].as_str().unwrap()).unwrap();
        let trees: Vec<_> = forest.trees().map(|tree| toml::Value::from(tree.to_string())).collect();
        assert_eq!(&trees, input["trees"].as_array().unwrap());
    }
}
