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
    !has_clash(grammar, node) && node.children.iter().all(|child| allows(grammar, child))
}

fn has_clash(grammar: &Grammar, node: &Node) -> bool {
    let Kind::Rule { rule, level } = node.kind else { return false };
    let family = Family { rule, wrapper: grammar.rules[rule].wrapper };
    let mark = grammar.rules[rule].levels[level].mark;
    let at_edge = |side| family.operand(node, side).is_some_and(|operand| family.clashes(operand, side, level, mark));
    let is_too_loose = |operand: &Node| {
        let clashes = |side| family.clashes(operand, side, level, Mark::None);
        operand.end < node.end && clashes(Side::Left) || node.start < operand.start && clashes(Side::Right)
    };
    at_edge(Side::Left) || at_edge(Side::Right) || tighter_operands(node).into_iter().any(is_too_loose)
}

/// The nodes that the `tighter`s of this node's own alternative have matched.
fn tighter_operands(node: &Node) -> Vec<&Node> {
    let inside = node.children.iter().map(|child| match child.kind {
        Kind::Tighter => vec![&*child.children[0]],
        Kind::Rule { .. } => vec![],
        _ => tighter_operands(child),
    });
    inside.flatten().collect()
}

/// The rules whose nodes are the operands of `rule`'s.
#[derive(Clone, Copy)]
struct Family {
    rule: usize,
    wrapper: Option<usize>,
}

impl Family {
    /// For an operand on the left: whether it, or any node down its chain of right operands, has a right operand
    /// and is of a looser level, or of the same level marked `right` or `none`. A wrapper's node has no level.
    fn clashes(self, operand: &Node, side: Side, level: usize, mark: Mark) -> bool {
        let (inward, opposed) = match side {
            Side::Left => (Side::Right, Mark::Right),
            Side::Right => (Side::Left, Mark::Left),
        };
        successors(Some(operand), |link| self.operand(link, inward)).any(|link| {
            let Kind::Rule { rule, level: its_level } = link.kind else { return false };
            rule == self.rule
                && self.operand(link, inward).is_some()
                && (its_level > level || its_level == level && (mark == opposed || mark == Mark::None))
        })
    }

    /// The nearest node of the family down the first or last non-empty children.
    fn operand(self, node: &Node, side: Side) -> Option<&Node> {
        let mut children = node.children.iter().filter(|child| !child.is_empty());
        let child = match side {
            Side::Left => children.next()?,
            Side::Right => children.next_back()?,
        };
        match child.kind {
            Kind::Rule { rule, .. } if rule == self.rule || Some(rule) == self.wrapper => Some(child),
            Kind::Enclosed => None,
            _ => self.operand(child, side),
        }
    }
}
