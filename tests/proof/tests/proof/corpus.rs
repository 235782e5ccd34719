//! The cases of `tests/corpus`, on both back ends, with optimisations and without.

use std::collections::BTreeSet;
use std::fs;

use gll::{Error, ErrorKind};
use gll_proof::{AnyForest, CORPUS, interpreted};
use serde::Deserialize;

#[derive(Deserialize)]
struct File {
    case: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    /// Its first rule is the start.
    grammar: String,
    input: Vec<Input>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Input {
    text: String,
    /// How many times `text` is taken.
    repeat: Option<usize>,
    /// As `Count` displays it; 0 for a rejected input.
    count: String,
    /// Every tree, in any order.
    trees: Option<Vec<String>>,
    error_at: Option<usize>,
    /// As `Error::expected` gives it.
    expected: Option<Vec<String>>,
    line: Option<usize>,
    column: Option<usize>,
}

#[test]
fn every_back_end_gives_the_listed_answers_and_the_same_text() {
    let mut failures = vec![];
    for case in cases() {
        let (_, generated) = CORPUS.iter().find(|(name, _)| *name == case.name).expect("build.rs saw the case");
        let mut backends = interpreted(&case.grammar, generated.start).unwrap();
        backends.extend(generated.backends());
        for input in &case.input {
            let text = input.text.repeat(input.repeat.unwrap_or(1));
            let place = format!("{} on {:?}", case.name, input.text);
            let mut shown = BTreeSet::new();
            for (backend, parser) in &mut backends {
                let result = parser.forest(&text);
                let mut faults = faults(input, &result);
                faults.extend(differs("recognize", parser.recognize(&text).err(), result.as_ref().err().cloned()));
                failures.extend(faults.into_iter().map(|fault| format!("{place}, {backend}: {fault}")));
                // The snapshots of the longest inputs run to many megabytes.
                if text.len() <= 50 {
                    shown.insert(result.map_or_else(|error| error.to_string(), |forest| forest.to_string()));
                }
            }
            if shown.len() > 1 {
                failures.push(format!("{place}: the back ends differ:\n{}", Vec::from_iter(shown).join("\n--\n")));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn cases_have_names_of_their_own() {
    let names: BTreeSet<_> = cases().into_iter().map(|case| case.name).collect();
    assert_eq!(names.len(), CORPUS.len());
}

fn cases() -> Vec<Case> {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../corpus")).unwrap();
    files
        .flat_map(|file| toml::from_str::<File>(&fs::read_to_string(file.unwrap().path()).unwrap()).unwrap().case)
        .collect()
}

fn faults(input: &Input, result: &Result<AnyForest<'_>, Error>) -> Vec<String> {
    let faults = match result {
        Ok(forest) => vec![
            differs("count", &forest.count().to_string(), &input.count),
            input.trees.clone().and_then(|mut listed| {
                let mut trees = forest.trees(listed.len() + 1, |_, tree| tree.to_string());
                trees.sort();
                listed.sort();
                differs("trees", trees, listed)
            }),
        ],
        Err(error) => vec![
            (input.count != "0" || error.kind() != ErrorKind::Syntax).then(|| format!("{error:?}")),
            input.error_at.and_then(|offset| differs("error offset", error.span().start, offset)),
            input.expected.as_deref().and_then(|listed| differs("expected", error.expected(), listed)),
            input.line.and_then(|line| differs("line", error.line(), line)),
            input.column.and_then(|column| differs("column", error.column(), column)),
        ],
    };
    faults.into_iter().flatten().collect()
}

fn differs<T: PartialEq + std::fmt::Debug>(what: &str, found: T, listed: T) -> Option<String> {
    (found != listed).then(|| format!("{what}: found {found:?}, not {listed:?}"))
}
