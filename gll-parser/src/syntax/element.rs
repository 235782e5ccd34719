//! What nodes and leaves have in common.

use core::hash::{Hash, Hasher};
use core::{fmt, iter, ptr};

use super::{Leaf, Node, SyntaxTree};
use crate::input::Span;

/// A node or a leaf.
#[derive(Clone, Copy)]
pub enum Element<'t> {
    /// A match of a rule.
    Node(Node<'t>),
    /// A token, or text between tokens.
    Leaf(Leaf<'t>),
}

/// A step of a walk in preorder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WalkEvent<T> {
    /// Before its children.
    Enter(T),
    /// After its children.
    Leave(T),
}

impl<'t> Element<'t> {
    /// The element at `index`, which is not hidden.
    #[inline]
    pub(super) fn new(tree: &'t SyntaxTree, index: usize) -> Self {
        if tree.entries.0[index].kind.is_node() {
            Self::Node(Node { tree, index })
        } else {
            Self::Leaf(Leaf { tree, index })
        }
    }

    /// The element at `index`, unless it is hidden.
    #[inline]
    pub(super) fn shown(tree: &'t SyntaxTree, index: usize) -> Option<Self> {
        (!tree.entries.0[index].kind.is_hidden()).then(|| Self::new(tree, index))
    }

    /// The node, if it is one.
    #[inline]
    pub fn node(self) -> Option<Node<'t>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    /// The leaf, if it is one.
    #[inline]
    pub fn leaf(self) -> Option<Leaf<'t>> {
        if let Self::Leaf(leaf) = self { Some(leaf) } else { None }
    }

    #[inline]
    fn place(self) -> (&'t SyntaxTree, usize) {
        let (Self::Node(Node { tree, index }) | Self::Leaf(Leaf { tree, index })) = self;
        (tree, index)
    }
}

impl<'t> From<Node<'t>> for Element<'t> {
    #[inline]
    fn from(node: Node<'t>) -> Self {
        Self::Node(node)
    }
}

impl<'t> From<Leaf<'t>> for Element<'t> {
    #[inline]
    fn from(leaf: Leaf<'t>) -> Self {
        Self::Leaf(leaf)
    }
}

impl fmt::Debug for Element<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Leaf(leaf) => leaf.fmt(f),
        }
    }
}

/// The moves that all three handles have. Two handles are equal if they are the same place of the same tree.
macro_rules! moves {
    ($($handle:ident),*) => {$(
        impl<'t> $handle<'t> {
            /// Where it lies. Only the root starts or ends with skipped text.
            #[inline]
            pub fn span(self) -> Span {
                let (tree, index) = Element::from(self).place();
                tree.span(index)
            }

            /// The text in its span.
            #[inline]
            pub fn text(self) -> &'t str {
                &Element::from(self).place().0.text[self.span().range()]
            }

            /// The field of its parent that it fills, as in `name:X`.
            pub fn field_name(self) -> Option<&'t str> {
                let (tree, index) = Element::from(self).place();
                tree.names.anatomy.fields.get(tree.entries.0[index].field as usize).map(|name| &**name)
            }

            /// The node that it is a child of. Only the root has none.
            #[inline]
            pub fn parent(self) -> Option<Node<'t>> {
                let (tree, index) = Element::from(self).place();
                Some(Node { tree, index: tree.entries.parent(index)? })
            }

            /// The nodes around it, innermost first. A node is the first of its own.
            pub fn ancestors(self) -> impl Iterator<Item = Node<'t>> {
                iter::successors(Element::from(self).node().or(self.parent()), |node| node.parent())
            }

            /// The next child of its parent.
            pub fn next_sibling_or_token(self) -> Option<Element<'t>> {
                let (tree, index) = Element::from(self).place();
                let later = tree.entries.subtree(index).end..tree.entries.subtree(self.parent()?.index).end;
                tree.entries.roots(later).find_map(|index| Element::shown(tree, index))
            }

            /// The child of its parent before it.
            pub fn prev_sibling_or_token(self) -> Option<Element<'t>> {
                let ((tree, index), parent) = (Element::from(self).place(), self.parent()?.index);
                let before = |&index: &usize| {
                    let mut inside = tree.entries.ancestors(index - 1).take_while(|&outer| outer > parent);
                    inside.find(|&outer| tree.entries.parent(outer) == Some(parent))
                };
                iter::successors(before(&index), before).find_map(|index| Element::shown(tree, index))
            }

            /// The next node among the children of its parent.
            pub fn next_sibling(self) -> Option<Node<'t>> {
                iter::successors(self.next_sibling_or_token(), |it| it.next_sibling_or_token()).find_map(Element::node)
            }

            /// The node before it among the children of its parent.
            pub fn prev_sibling(self) -> Option<Node<'t>> {
                iter::successors(self.prev_sibling_or_token(), |it| it.prev_sibling_or_token()).find_map(Element::node)
            }
        }

        impl PartialEq for $handle<'_> {
            fn eq(&self, other: &Self) -> bool {
                let [ours, theirs] = [*self, *other].map(|handle| Element::from(handle).place());
                ptr::eq(ours.0, theirs.0) && ours.1 == theirs.1
            }
        }

        impl Eq for $handle<'_> {}

        impl Hash for $handle<'_> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                Element::from(*self).place().1.hash(state);
            }
        }
    )*};
}

moves!(Element, Node, Leaf);
