//! The leaves of a syntax tree.

use core::fmt;

use gll_runtime::names::{TokenKind, TokenName};

use super::entries::Kind;
use super::{Element, SyntaxTree};

/// A token, or a piece of the text between tokens.
#[derive(Clone, Copy)]
pub struct Leaf<'t> {
    pub(super) tree: &'t SyntaxTree,
    pub(super) index: usize,
}

/// The kinds of [`Leaf`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LeafKind {
    /// A token, and how the grammar writes it.
    Token(TokenKind),
    /// Skipped text that is all whitespace, or a byte-order mark.
    Whitespace,
    /// Any other skipped text: one match of one of the things in a `skip`.
    Comment,
    /// Text that a repair left out.
    Dropped,
}

impl<'t> Leaf<'t> {
    /// What it is.
    #[inline]
    pub fn kind(self) -> LeafKind {
        match (self.token(), self.own_kind()) {
            (Some(token), _) => LeafKind::Token(token.kind),
            (_, Kind::Whitespace) => LeafKind::Whitespace,
            (_, Kind::Comment) => LeafKind::Comment,
            _ => LeafKind::Dropped,
        }
    }

    /// A named token's name, a literal's text, or a regex's source. Trivia have none.
    #[inline]
    pub fn name(self) -> Option<&'t str> {
        self.token().map(|token| &*token.name)
    }

    /// Whether it is skipped or dropped text, and no token.
    #[inline]
    pub fn is_trivia(self) -> bool {
        self.own_kind().is_trivia()
    }

    /// Whether a repair made it up. Its text is then empty.
    pub fn is_inserted(self) -> bool {
        matches!(self.own_kind(), Kind::Inserted(_))
    }

    /// The next leaf of the tree.
    pub fn next_token(self) -> Option<Self> {
        (self.index + 1..self.tree.entries.0.len()).find_map(|index| Element::shown(self.tree, index)?.leaf())
    }

    /// The leaf of the tree before it.
    pub fn prev_token(self) -> Option<Self> {
        (0..self.index).rev().find_map(|index| Element::shown(self.tree, index)?.leaf())
    }

    #[inline]
    fn own_kind(self) -> Kind {
        self.tree.entries.0[self.index].kind
    }

    #[inline]
    fn token(self) -> Option<&'t TokenName> {
        let (Kind::Token(token) | Kind::Inserted(token)) = self.own_kind() else { return None };
        Some(&self.tree.names.tokens[token.index()])
    }
}

impl fmt::Debug for Leaf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, span, text) = (self.name().unwrap_or_default(), self.span(), self.text());
        match self.kind() {
            LeafKind::Token(TokenKind::Named) => write!(f, "{name} {span}"),
            LeafKind::Token(TokenKind::Literal) => write!(f, "{name:?} {span}"),
            LeafKind::Token(_) => write!(f, "r{name:?} {span}"),
            LeafKind::Whitespace => write!(f, "whitespace {span}"),
            LeafKind::Comment => write!(f, "comment {span}"),
            LeafKind::Dropped => write!(f, "dropped {span}"),
        }?;
        match self.kind() {
            _ if self.is_inserted() => f.write_str(" inserted"),
            LeafKind::Token(TokenKind::Literal) if name == text => Ok(()),
            _ => write!(f, " {text:?}"),
        }
    }
}
