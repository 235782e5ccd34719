//! Walking symbols and patterns without naming every form.

use gll_runtime::context::{Count, Depth, FieldId};
use gll_runtime::ids::TokenId;
use gll_runtime::names::TokenKind;

use crate::grammar::{Expr, ExprKind, Grammar, Manner, Pattern, Token};

impl Grammar {
    /// The token for a break before a line of this depth. A grammar has all three, or none.
    pub fn line_token(&self, depth: Depth) -> Option<TokenId> {
        self.tokens.iter().position(|token| token.pattern == Pattern::Line(depth)).map(TokenId::new)
    }

    /// By `TokenId`, whether it only stands for a [`ExprKind::Recall`] or an [`ExprKind::After`], and is no lexer's job.
    pub fn engine_tokens(&self) -> Vec<bool> {
        let mut is_engines = vec![false; self.tokens.len()];
        for alternative in self.rules.iter().flat_map(|rule| &rule.alternatives) {
            alternative.body.visit(&mut |expr| {
                if let ExprKind::Recall(token, _) | ExprKind::After(token) = expr.kind {
                    is_engines[token.index()] = true;
                }
            });
        }
        is_engines
    }
}

impl Token {
    /// Whether a `token` item defines it. The names of those that the notation brings begin with a small letter.
    pub fn has_item(&self) -> bool {
        self.kind == TokenKind::Named && !self.name.text.starts_with(char::is_lowercase)
    }
}

impl Expr {
    /// The symbols directly inside this one, in the order written.
    pub fn children(&self) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) | ExprKind::Recall(..) | ExprKind::After(_) => Vec::new(),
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
            _ if self.manner == Some(Manner::Block) => None,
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
            Self::Literal { .. }
            | Self::Regex(_)
            | Self::External(_)
            | Self::Any(_)
            | Self::Line(_)
            | Self::Same(_)
            | Self::Take(_) => Vec::new(),
            Self::Sequence(items) | Self::Choice(items) => items.iter().collect(),
            Self::Except(first, second) | Self::Field(_, first, second) => vec![first, second],
            Self::Repeat { item, .. }
            | Self::Counted(item, _)
            | Self::After(item)
            | Self::FollowedBy(item)
            | Self::NotFollowedBy(item) => vec![item],
        }
    }

    /// Whether `test` holds of this pattern or of any inside it.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.any(test))
    }

    /// The field that it reads, if it is that of a [`ExprKind::Recall`].
    pub fn field_read(&self) -> Option<FieldId> {
        match self {
            Self::Same(field) | Self::Take(Count { field, .. }) => Some(*field),
            Self::Except(_, refused) => refused.field_read(),
            _ => None,
        }
    }

    /// Whether it has more than `levels` levels. Looks no deeper than that.
    pub(crate) fn is_deeper_than(&self, levels: usize) -> bool {
        levels == 0 || self.children().into_iter().any(|child| child.is_deeper_than(levels - 1))
    }
}
