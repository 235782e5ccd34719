//! Renames a local variable or a parameter, and keeps every comment and space.
//!
//! ```sh
//! cargo run -p gll-java --features syntax --example rename -- File.java 12:9 total
//! ```
//!
//! The line and the column point at its declaration or at a use. The result goes to standard output.
//! It knows nothing of inherited fields, and does not check that the new name is free.

use std::error::Error;
use std::{env, fs};

use gll::syntax::{Leaf, Node, Position, SyntaxTree, Unit};
use gll_java::CompilationUnit;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let [file, place, new_name] = &arguments[..] else { return Err("usage: rename FILE LINE:COLUMN NAME".into()) };
    let (line, column) = place.split_once(':').ok_or("a place is LINE:COLUMN")?;
    let from_zero = |number: &str| number.parse().map(|number: usize| number.saturating_sub(1));
    let position = Position { line: from_zero(line)?, column: from_zero(column)? };

    let tree = CompilationUnit::parser().syntax_tree(fs::read_to_string(file)?);
    tree.errors().iter().for_each(|error| eprintln!("{file}:{error}"));
    let offset = tree.lines().offset(position, Unit::Utf8);
    print!("{}", rename(&tree, offset, new_name).ok_or("no local variable or parameter stands there")?);
    Ok(())
}

fn rename(tree: &SyntaxTree, offset: usize, new_name: &str) -> Option<String> {
    let old = declaration(tree.token_at_offset(offset)?).filter(|&name| !is_field(name))?;
    let is_renamed = |leaf: Leaf<'_>| leaf.text() == old.text() && declaration(leaf) == Some(old);
    Some(tree.root().tokens().map(|leaf| if is_renamed(leaf) { new_name } else { leaf.text() }).collect())
}

/// The name in the declaration of the variable that `name` stands for.
fn declaration(name: Leaf<'_>) -> Option<Leaf<'_>> {
    if scope(name).is_some() {
        return Some(name);
    }
    let parent = name.parent()?;
    if (parent.rule(), parent.label()) != ("Expr", Some("Name")) {
        return None;
    }
    let is_visible = |other: Leaf<'_>| other.span() < name.span() || is_field(other);
    name.ancestors().find_map(|around| {
        around.tokens().rfind(|&it| it.text() == name.text() && scope(it) == Some(around) && is_visible(it))
    })
}

/// The node in which a variable can be used, if `name` declares one.
fn scope(name: Leaf<'_>) -> Option<Node<'_>> {
    let parent = name.parent().filter(|_| name.name() == Some("Identifier"))?;
    let declares =
        ["Variable", "LocalVariables", "LocalVariable", "LambdaParameters", "Pattern"].contains(&parent.rule());
    parent.ancestors().filter(|_| declares).find(|node| match node.rule() {
        "Block" | "Cases" | "Catch" | "Method" | "Constructor" | "ClassBody" | "Enum" | "Record" | "Interface" => true,
        _ => matches!(node.label(), Some("For" | "ForEach" | "TryWithResources" | "Lambda")),
    })
}

fn is_field(name: Leaf<'_>) -> bool {
    let mut inside_scope = name.ancestors().take_while(|&node| Some(node) != scope(name));
    inside_scope.any(|node| matches!(node.rule(), "Field" | "Constant"))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `$` stands for the name that changes.
    const SOURCE: &str = "class A {\r
        int n; // n stays
        int f(int $ /* n */) {
            this.n  =  $ + n($);\t
            for (int i = 0; i < $; i++) { new B() { int g() { return n; } int n; }; }
            return $ // no semicolon
        }
        int g() { run(n -> n + 1); return n; }
    }";

    #[test]
    fn only_the_variable_changes() {
        let tree = CompilationUnit::parser().syntax_tree(SOURCE.replace('$', "n"));
        assert_eq!(tree.errors().len(), 1);
        for (offset, _) in SOURCE.match_indices('$') {
            assert_eq!(rename(&tree, offset, "count"), Some(SOURCE.replace('$', "count")));
        }
        for other in ["n; // n", "n stays", "n($)"] {
            assert_eq!(rename(&tree, SOURCE.find(other).unwrap(), "count"), None);
        }
    }
}
