//! What the form of a symbol tells.

use std::ops::BitOr;

use gll_runtime::ids::{RuleId, TokenId};

use crate::analysis::Nullable;
use crate::grammar::{Expr, ExprKind};

/// One end of a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub fn opposite(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }

    /// The indices of `length` things in a row, from this end on.
    pub fn inwards(self, length: usize) -> impl Iterator<Item = usize> {
        (0..length).map(move |index| if self == Self::Left { index } else { length - 1 - index })
    }
}

/// The symbol without the groups and field names that hold nothing else.
pub fn bare(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Sequence(parts) if parts.len() == 1 => bare(&parts[0].expr),
        ExprKind::Text(inner) => bare(inner),
        _ => expr,
    }
}

pub fn as_token(expr: &Expr) -> Option<TokenId> {
    if let ExprKind::Token(token) = bare(expr).kind { Some(token) } else { None }
}

pub fn as_rule(expr: &Expr) -> Option<RuleId> {
    if let ExprKind::Rule(rule) = bare(expr).kind { Some(rule) } else { None }
}

pub fn is_lookahead(expr: &Expr) -> bool {
    matches!(bare(expr).kind, ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) | ExprKind::After(_))
}

/// The choices of a group, with those of the groups in it; or else the symbol alone.
pub fn choices(expr: &Expr) -> Vec<&Expr> {
    match &bare(expr).kind {
        ExprKind::Choice(branches) => branches.iter().flat_map(|branch| choices(&branch.expr)).collect(),
        _ => vec![bare(expr)],
    }
}

/// Calls `found` on each token and rule of `expr` that can take the text at its end.
pub fn edge<'g>(expr: &'g Expr, side: Side, nullable: &Nullable, found: &mut dyn FnMut(&'g Expr)) {
    match &expr.kind {
        ExprKind::Token(_) | ExprKind::Rule(_) => found(expr),
        ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) => {}
        ExprKind::Sequence(parts) => {
            for part in side.inwards(parts.len()).map(|index| &parts[index].expr) {
                edge(part, side, nullable, found);
                if !nullable.expr(part) {
                    break;
                }
            }
        }
        ExprKind::List(list) if !nullable.expr(&list.item) => edge(&list.item, side, nullable, found),
        ExprKind::Except(kept, _) => edge(kept, side, nullable, found),
        _ => expr.children().into_iter().for_each(|child| edge(child, side, nullable, found)),
    }
}

/// Adds each node's value to those of all the nodes that it leads to. A value can grow only a few times.
pub fn spread<T: Copy + PartialEq + BitOr<Output = T>>(values: &mut [T], edges: &[Vec<usize>]) {
    let mut changed: Vec<usize> = (0..values.len()).collect();
    while let Some(node) = changed.pop() {
        for &next in &edges[node] {
            let joined = values[next] | values[node];
            if std::mem::replace(&mut values[next], joined) != joined {
                changed.push(next);
            }
        }
    }
}
