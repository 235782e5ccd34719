//! `A / B`, as a test on pairs of whole trees.

use crate::tree::{Kind, Node, Tree};

/// The trees that none of the others outranks.
pub(crate) fn preferred(trees: &[Tree]) -> Vec<Tree> {
    trees.iter().filter(|tree| !trees.iter().any(|other| outranks(other, tree))).cloned().collect()
}

/// Whether the trees are the same but for one place, where over the same text `a` has the A of an
/// `A / B` and `b` has the B.
fn outranks(a: &Node, b: &Node) -> bool {
    if (a.start, a.end, a.children.len()) != (b.start, b.end, b.children.len()) {
        return false;
    }
    match (a.kind, b.kind) {
        (Kind::Branch { index: a_index, chain: a_chain }, Kind::Branch { index: b_index, chain: b_chain })
            if a_index != b_index =>
        {
            a_chain == b_chain && a_index < b_index
        }
        _ if a.kind != b.kind => false,
        _ => {
            let mut differing = a.children.iter().zip(&b.children).filter(|(a, b)| a != b);
            matches!((differing.next(), differing.next()), (Some((a, b)), None) if outranks(a, b))
        }
    }
}
