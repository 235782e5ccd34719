//! Precedence, as a test on a whole tree.

use std::iter::successors;

use crate::grammar::{Grammar, Mark};
use crate::tree::{Kind, Node};

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

/// Whether precedence keeps the tree.
pub(crate) fn allows(grammar: &Grammar, node: &Node) -> bool {
    !clashes(grammar, node, Side::Left)
        && !clashes(grammar, node, Side::Right)
        && node.children.iter().all(|child| allows(grammar, child))
}

/// On the left: whether the node's left operand, or any node down that operand's chain of right operands,
/// has a right operand and is of a looser level, or of the same level marked `right` or `none`.
fn clashes(grammar: &Grammar, node: &Node, side: Side) -> bool {
    let Kind::Rule { rule, level } = node.kind else { return false };
    let (inward, opposed) = match side {
        Side::Left => (Side::Right, Mark::Right),
        Side::Right => (Side::Left, Mark::Left),
    };
    let mark = grammar.rules[rule].levels[level].mark;
    successors(operand(node, rule, side), |(link, _)| operand(link, rule, inward)).any(|(link, its_level)| {
        operand(link, rule, inward).is_some()
            && (its_level > level || its_level == level && (mark == opposed || mark == Mark::None))
    })
}

/// The nearest node of `rule` down the first or last non-empty children, with its level.
fn operand(node: &Node, rule: usize, side: Side) -> Option<(&Node, usize)> {
    let mut children = node.children.iter().filter(|child| !child.is_empty());
    let child = match side {
        Side::Left => children.next()?,
        Side::Right => children.next_back()?,
    };
    match child.kind {
        Kind::Rule { rule: found, level } if found == rule => Some((child, level)),
        _ => operand(child, rule, side),
    }
}
