//! `ordered`, as a test on pairs of whole trees.

use crate::grammar::{Expr, Grammar};
use crate::tree::{Kind, Node, Tree};

/// A level and an alternative in it, or else a choice in a group or list.
type Choice = (usize, usize);

/// Ends the loop of a rule's left-recursive alternatives, which is greedy.
const NO_MORE_TURNS: Choice = (usize::MAX, 0);

/// The trees that come first among those that differ from them only inside the nodes of ordered rules.
pub(crate) fn first(grammar: &Grammar, trees: &[Tree]) -> Vec<Tree> {
    let is_beaten = |tree: &Tree| {
        let mut rivals = trees.iter().filter(|other| grammar.rules[0].ordered || same_outside(grammar, other, tree));
        let own = choices(grammar, tree, true);
        rivals.any(|other| choices(grammar, other, true) < own)
    };
    trees.iter().filter(|tree| !is_beaten(tree)).cloned().collect()
}

fn same_outside(grammar: &Grammar, a: &Node, b: &Node) -> bool {
    let same_children = || {
        a.children.len() == b.children.len()
            && a.children.iter().zip(&b.children).all(|(a, b)| same_outside(grammar, a, b))
    };
    (a.start, a.end) == (b.start, b.end)
        && match (a.kind, b.kind) {
            (Kind::Rule { rule, .. }, Kind::Rule { rule: other, .. }) if grammar.rules[rule].ordered => rule == other,
            _ => a.kind == b.kind && same_children(),
        }
}

/// What a backtracking parser chooses on its way to this tree, in order. It may have made the first child already.
fn choices(grammar: &Grammar, node: &Node, with_first_child: bool) -> Vec<Choice> {
    let below = |node: &Node, with_first_child| {
        let children = node.children.iter().enumerate();
        children.flat_map(|(index, child)| choices(grammar, child, with_first_child || index > 0)).collect::<Vec<_>>()
    };
    match node.kind {
        Kind::Rule { .. } if !with_first_child => vec![],
        Kind::Rule { rule, level } => {
            let branch = &node.children[0];
            let Kind::Branch { index, .. } = branch.kind else { unreachable!("a rule's child is a branch") };
            let is_turn = begins_with(&grammar.rules[rule].levels[level].branches[index].expr, rule);
            let mut before = if is_turn { choices(grammar, first_rule_node(branch), true) } else { vec![] };
            before.pop();
            [before, vec![(level, index)], below(branch, !is_turn), vec![NO_MORE_TURNS]].concat()
        }
        Kind::Branch { index: rank, .. } | Kind::Turn { rank } => [vec![(0, rank)], below(node, true)].concat(),
        _ => below(node, with_first_child),
    }
}

fn begins_with(expr: &Expr, rule: usize) -> bool {
    match expr {
        Expr::Rule(used) => *used == rule,
        Expr::Sequence(_) | Expr::Tighter(_) => expr.children().first().is_some_and(|first| begins_with(first, rule)),
        _ => false,
    }
}

fn first_rule_node(node: &Node) -> &Node {
    if let Kind::Rule { .. } = node.kind { node } else { first_rule_node(&node.children[0]) }
}
