//! Walking symbols and patterns without naming every form.

use gll_runtime::ids::TokenId;

use crate::grammar::{Expr, ExprKind, Pattern};

impl Expr {
    /// The symbols directly inside this one, in the order written.
    pub fn children(&self) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) => Vec::new(),
            ExprKind::Sequence(parts) => parts.iter().map(|part| &part.expr).collect(),
            ExprKind::Choice(branches) => branches.iter().map(|branch| &branch.expr).collect(),
            ExprKind::List(list) => [&list.item].into_iter().chain(&list.separator).collect(),
            ExprKind::Except(kept, refused) => vec![kept, refused],
            ExprKind::Optional(inner)
            | ExprKind::Longest(inner)
            | ExprKind::Text(inner)
            | ExprKind::FollowedBy(inner)
            | ExprKind::NotFollowedBy(inner) => vec![inner],
        }
    }

    /// Its tokens, if each of its matches is a single one.
    pub fn as_tokens(&self) -> Option<Vec<TokenId>> {
        match &self.kind {
            ExprKind::Token(token) => Some(vec![*token]),
            ExprKind::Sequence(parts) if parts.len() == 1 => parts[0].expr.as_tokens(),
            ExprKind::Choice(branches) => branches
                .iter()
                .map(|branch| branch.expr.as_tokens())
                .collect::<Option<Vec<_>>>()
                .map(|all| all.concat()),
            _ => None,
        }
    }

    /// Calls `visitor` on this symbol and then on all inside it.
    pub fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Self)) {
        visitor(self);
        for child in self.children() {
            child.visit(visitor);
        }
    }
}

impl Pattern {
    /// The patterns directly inside this one, in the order written.
    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Literal { .. } | Self::Regex(_) | Self::External(_) | Self::Any(_) => Vec::new(),
            Self::Sequence(items) | Self::Choice(items) => items.iter().collect(),
            Self::Except(kept, refused) => vec![kept, refused],
            Self::Repeat { item, .. } | Self::FollowedBy(item) | Self::NotFollowedBy(item) => vec![item],
        }
    }

    /// Whether `test` holds of this pattern or of any inside it.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.any(test))
    }

    /// Whether it has more than `levels` levels. Looks no deeper than that.
    pub(crate) fn is_deeper_than(&self, levels: usize) -> bool {
        levels == 0 || self.children().into_iter().any(|child| child.is_deeper_than(levels - 1))
    }
}
