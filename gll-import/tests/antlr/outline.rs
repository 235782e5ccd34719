//! What the tests ask of an imported grammar and of its trees.

use gll::forest::{Child, Node, Token};
use gll_compiler::Sources;

/// Does what `gll check` does, and gives the name of the first rule, or else the first mistake.
pub fn check(notation: &str) -> Result<String, String> {
    let first = |mistakes: Vec<gll_compiler::Diagnostic>| {
        format!("{}: {}", &notation[mistakes[0].location.range()], mistakes[0].message)
    };
    let mut sources = Sources::new(notation.to_owned(), None);
    let grammar = gll_compiler::load(&mut sources, &mut |_| Err(String::new())).map_err(|it| first(it.diagnostics))?;
    let mut mistakes = Vec::new();
    gll_compiler::values::analyze(&grammar, &sources, &mut mistakes);
    if mistakes.is_empty() { Ok(grammar.rules[0].name.text.clone()) } else { Err(first(mistakes)) }
}

/// The tree as `(Rule child child)`, with each token as `show` has it.
pub fn of(root: Node<'_>, show: impl Fn(Token<'_>) -> String) -> String {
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
