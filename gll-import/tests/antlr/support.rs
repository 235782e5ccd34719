//! Importing from text, and what the tests ask of an imported grammar and of its trees.

use std::path::Path;

use gll::Parser;
use gll::dynamic::{Grammar, Untyped};
use gll::forest::{Child, Node, Token};
use gll_compiler::{Diagnostic, Sources};
use gll_import::{Imported, Report, Source};

/// Imports the first `given` of `files`, which are names and texts. The others are there to be found.
pub fn import_some(files: &[(&str, &str)], given: usize, start: Option<&str>) -> Imported {
    let sources = files[..given].iter().map(|&(name, text)| Source { path: name.into(), text: text.to_owned() });
    gll_import::import(sources.collect(), start, &mut |path| {
        let found = files.iter().find(|(name, _)| Path::new(name) == path);
        found.map(|&(_, text)| text.to_owned()).ok_or_else(|| "there is no such file".to_owned())
    })
}

/// Imports a combined grammar, whose `rules` start on its second line.
pub fn import(rules: &str) -> Imported {
    import_some(&[("G.g4", &format!("grammar G;\n{rules}"))], 1, None)
}

/// Each report as `line:column: message`.
pub fn reports(imported: &Imported) -> Vec<String> {
    imported.reports.iter().map(|Report { line, column, message, .. }| format!("{line}:{column}: {message}")).collect()
}

/// Does what `gll check` does, and gives the name of the first rule, or else the first mistake.
pub fn check(notation: &str) -> Result<String, String> {
    let first = |all: Vec<Diagnostic>| format!("{}: {}", &notation[all[0].location.range()], all[0].message);
    let mut sources = Sources::new(notation.to_owned(), None);
    let grammar = gll_compiler::load(&mut sources, &mut |_| Err(String::new())).map_err(|it| first(it.diagnostics))?;
    let mut mistakes = Vec::new();
    gll_compiler::values::analyze(&grammar, &sources, &mut mistakes);
    if mistakes.is_empty() { Ok(grammar.rules[0].name.text.clone()) } else { Err(first(mistakes)) }
}

/// The parser for the first rule of what was imported.
pub fn parser(imported: &Imported) -> Result<Parser<Untyped>, String> {
    let notation = imported.notation.as_deref().ok_or_else(|| reports(imported).join("\n"))?;
    let start = check(notation)?;
    Grammar::new(notation).and_then(|grammar| grammar.rule(&start)).map_err(|error| error.to_string())
}

/// Holds each text to its one tree, or if that is empty, to having none.
#[track_caller]
pub fn assert_trees(imported: &Imported, cases: &[(&str, &str)]) {
    let mut parser = parser(imported).unwrap();
    for &(text, expected) in cases {
        let forest = parser.forest(text).ok();
        assert!(!forest.as_ref().is_some_and(|forest| forest.is_ambiguous()), "{text:?} is ambiguous");
        let tree = forest.map(|forest| outline(forest.root(), |token| token.text().to_owned()));
        assert_eq!(tree.unwrap_or_default(), expected, "{text:?} in\n{}", imported.notation.as_ref().unwrap());
    }
}

/// The tree as `(Rule child child)`, with each token as `show` has it.
pub fn outline(root: Node<'_>, show: impl Fn(Token<'_>) -> String) -> String {
    let mut text = String::new();
    // `None` closes a node.
    let mut pending = vec![Some(Child::Node(root))];
    while let Some(next) = pending.pop() {
        match next {
            Some(Child::Node(node)) => {
                text.extend([" (", node.rule()]);
                pending.push(None);
                pending.extend(node.children().rev().map(Some));
            }
            Some(Child::Token(token)) => text.extend([" ", &show(token)]),
            None => text.push(')'),
        }
    }
    text.split_off(1)
}
