//! What holds of `forest` and `recover` on any input, tried on damaged sentences of random grammars.

use gll::forest::{Child, Node};
use gll::{Error, ErrorKind, Span};
use gll_oracle::{Grammar, Oracle, inputs, mutated, seeds};
use gll_proof::{AnyForest, Backend, RANDOM, Subject};

use crate::search::{Failures, Fault, load, same, without_panic};

#[test]
fn the_interpreter_copes_with_damaged_input() {
    search(gll_oracle::grammar, seeds(300).map(|seed| (seed, vec![])));
}

#[test]
fn grammars_with_contexts_cope_with_damaged_input() {
    search(gll_oracle::contextual, seeds(200).map(|seed| (seed, vec![])));
}

#[test]
fn generated_code_copes_with_damaged_input() {
    search(gll_oracle::grammar, RANDOM.iter().map(|(seed, generated)| (*seed, generated.backends())));
}

fn search(generate: fn(u64) -> Grammar, cases: impl Iterator<Item = (u64, Vec<Backend>)>) {
    let (mut failures, mut count) = (Failures::default(), 0);
    for (seed, generated) in cases {
        let grammar = generate(seed);
        let mut backends =
            if generated.is_empty() { load(&grammar).map_err(|it| it.details).unwrap() } else { generated };
        let damaged =
            inputs(&grammar, seed, 5, 1..=12).into_iter().zip(seed * 5..).map(|(it, seed)| mutated(&it, seed));
        let failure = damaged
            .inspect(|_| count += 1)
            .find_map(|input| Some((copes(&grammar, &mut backends, &input).err()?, input)));
        if let Some((fault, input)) = failure {
            failures.add(seed, grammar, input, fault, copes);
        }
    }
    failures.assert_none();
    println!("{count} inputs");
}

fn copes(grammar: &Grammar, backends: &mut [Backend], input: &str) -> Result<(), Fault> {
    backends.iter_mut().try_for_each(|(name, parser)| {
        without_panic(|| check(grammar, &mut **parser, input)).and_then(|it| it).map_err(|fault| fault.in_backend(name))
    })
}

fn check(grammar: &Grammar, parser: &mut dyn Subject, input: &str) -> Result<(), Fault> {
    let shown = |forest: &Option<AnyForest<'_>>| forest.as_ref().map(ToString::to_string);
    let (forest, errors) = parser.recover(input);
    let snapshot = shown(&forest);
    match parser.forest(input) {
        Ok(valid) => same("recovery from no error", (&snapshot, &errors), (&Some(valid.to_string()), &vec![]))?,
        Err(error) => {
            check_error(&error, input)?;
            let first = errors.first().map(|first| (first.span(), first.message()));
            same("the first error", first, Some((error.span(), error.message())))?;
        }
    }
    let (again, errors_again) = parser.recover(input);
    same("a second run", (&shown(&again), &errors_again), (&snapshot, &errors))?;

    errors.iter().try_for_each(|error| check_error(error, input))?;
    holds("the order of errors", errors.is_sorted_by_key(|error| error.span().start), &errors)?;
    let Some(forest) = forest else {
        // Filters and precedence can leave a grammar with no sentence that starts as the input does.
        return holds("a forest", grammar.has_filters() || grammar.has_precedence(), &errors);
    };
    let edits = || errors.iter().flat_map(Error::edits);
    holds("the order of edits", edits().is_sorted_by(|a, b| a.span().end <= b.span().start), &errors)?;
    // A line that is reindented keeps its blanks in the tree.
    let of_tokens = errors.iter().filter(|error| !error.repair().is_some_and(|it| it.starts_with("reindented")));
    let deleted: Vec<_> =
        of_tokens.flat_map(Error::edits).filter(|edit| edit.inserted().is_none()).map(|edit| edit.span()).collect();
    same("what edits take out", &deleted[..], forest.dropped())?;
    let trees = forest.trees(3, |root, _| {
        let mut taken = forest.dropped().to_vec();
        check_node(root, input, &mut taken)?;
        check_cover(grammar, input, taken)
    });
    holds("a tree", !trees.is_empty(), &snapshot)?;
    trees
        .into_iter()
        .collect::<Result<(), _>>()
        .map_err(|it| Fault { details: format!("{}\n{forest}", it.details), ..it })
}

fn check_error(error: &Error, input: &str) -> Result<(), Fault> {
    same("the kind of error", error.kind(), ErrorKind::Syntax)?;
    let mut spans = [error.span()].into_iter().chain(error.related().map(|(span, _)| span));
    holds("an error's span", spans.all(|span| input.get(span.range()).is_some()), error)?;
    holds("a rendered error", error.render(input, "input").contains(error.message()), error)
}

/// Children lie in order inside their parent. The spans of the tokens go into `taken`.
fn check_node(node: Node<'_>, input: &str, taken: &mut Vec<Span>) -> Result<(), Fault> {
    let mut end = node.span().start;
    for child in node.children() {
        holds("a child's span", end <= child.span().start && input.get(child.span().range()).is_some(), child)?;
        end = child.span().end;
        match child {
            Child::Node(inner) => check_node(inner, input, taken)?,
            Child::Token(token) => {
                same("a token's width", token.span().is_empty(), token.is_inserted())?;
                taken.extend(Some(token.span()).filter(|span| !span.is_empty()));
            }
        }
    }
    holds("a node's span", end <= node.span().end && input.get(node.span().range()).is_some(), node)
}

/// Tokens and dropped text never overlap, and all that lies between them can be skipped.
fn check_cover(grammar: &Grammar, input: &str, mut taken: Vec<Span>) -> Result<(), Fault> {
    let oracle = Oracle::new(grammar, input);
    let mut end = if input.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
    taken.sort();
    for span in taken.into_iter().chain([(input.len()..input.len()).into()]) {
        let is_gap = oracle.is_skippable(end, span.start).unwrap_or(true);
        holds("the cover of the input", is_gap && input.get(span.range()).is_some(), end..span.start)?;
        end = span.end;
    }
    Ok(())
}

fn holds(subject: &'static str, condition: bool, evidence: impl std::fmt::Debug) -> Result<(), Fault> {
    if condition { Ok(()) } else { Err(Fault { subject, details: format!("{evidence:?}") }) }
}
