//! How large an automaton some patterns make. With lazy loops inside one another, their size does not tell.

use indexmap::IndexSet;

use super::end::without_end;
use crate::antlr::symbols::names_in;
use crate::model::{Definition, Expr, Grammar};
use crate::{print, verify};

/// The states of the largest automaton for the rules named `roots`, unless the notation refuses them.
pub fn states<'p>(roots: &[&'p str], pattern_of: impl Fn(&str) -> &'p Expr) -> Option<usize> {
    let mut used: IndexSet<&str> = roots.iter().copied().collect();
    let mut items = Vec::new();
    while let Some(&name) = used.get_index(items.len()) {
        used.extend(names_in(pattern_of(name)));
        // No automaton has `EOF` in it.
        items.push(
            Definition::Fragment(name.to_owned(), without_end(pattern_of(name)).unwrap_or_else(Expr::never)).into(),
        );
    }
    // A token must take some text, and no name that is in use is as long as these.
    let stem = "T".repeat(used.iter().map(|name| name.len()).max().unwrap_or(1));
    items.extend(roots.iter().map(|&root| {
        let pattern = Expr::sequence([Expr::literal("a"), Expr::Name(root.to_owned())]);
        Definition::Token(format!("{stem}{root}"), pattern).into()
    }));
    let grammar = verify::load(&print::grammar(&Grammar { items })).ok()?;
    let lexicon = gll_compiler::lexicon::build(&grammar).ok()?;
    lexicon.tables.matchers.dfas.iter().map(|dfa| dfa.states.len()).max().or(Some(0))
}
