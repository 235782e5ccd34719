//! The methods and constructors in each parser's tree, with a hash of their subtrees.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use gll::forest::{Child, Node};

pub type Methods = HashSet<(Range<usize>, u64)>;

/// Adds the methods and the tokens under `node`, and returns the hash of its tree.
pub fn of_gll(node: Node<'_>, methods: &mut Methods, tokens: &mut Vec<Range<usize>>) -> u64 {
    let mut hasher = DefaultHasher::new();
    (node.rule(), node.label(), node.is_ambiguous()).hash(&mut hasher);
    for child in node.children() {
        match child.node() {
            Some(node) => of_gll(node, methods, tokens).hash(&mut hasher),
            None => {
                tokens.push(child.span().range());
                Child::text(child).hash(&mut hasher);
            }
        }
    }
    if matches!(node.rule(), "Method" | "Constructor") {
        methods.insert((node.span().range(), hasher.finish()));
    }
    hasher.finish()
}

/// The same for tree-sitter, whose tokens are not needed.
pub fn of_tree_sitter(node: tree_sitter::Node<'_>, methods: &mut Methods) -> u64 {
    let mut hasher = DefaultHasher::new();
    (node.kind_id(), node.byte_range().len()).hash(&mut hasher);
    node.children(&mut node.walk()).for_each(|child| of_tree_sitter(child, methods).hash(&mut hasher));
    if matches!(node.kind(), "method_declaration" | "constructor_declaration") {
        methods.insert((node.byte_range(), hasher.finish()));
    }
    hasher.finish()
}
