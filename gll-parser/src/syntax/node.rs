//! The nodes of a syntax tree.

use core::{fmt, iter};

use gll_runtime::ids::RuleId;

use super::entries::Kind;
use super::{Element, Leaf, LeafKind, SyntaxTree, WalkEvent};

/// A match of a rule. Groups and lists leave no node: what they match are children of the rule's.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(super) tree: &'t SyntaxTree,
    pub(super) index: usize,
}

impl<'t> Node<'t> {
    /// The rule's name.
    #[inline]
    pub fn rule(self) -> &'t str {
        &self.tree.names.rules[self.rule_id().index()].name
    }

    /// The alternative's `=> Label`, if one was written.
    pub fn label(self) -> Option<&'t str> {
        let Kind::Node(alt) = self.kind() else { return None };
        self.tree.names.alts[alt.index()].label.as_deref()
    }

    /// The nodes among its children.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Node<'t>> {
        self.children_with_tokens().filter_map(Element::node)
    }

    /// Its children, from left to right.
    #[inline]
    pub fn children_with_tokens(self) -> impl Iterator<Item = Element<'t>> {
        let Self { tree, index } = self;
        tree.entries.roots(index + 1..tree.entries.subtree(index).end).filter_map(|index| Element::shown(tree, index))
    }

    /// The first child that fills the field `name`.
    pub fn child_by_field(self, name: &str) -> Option<Element<'t>> {
        self.children_by_field(name).next()
    }

    /// The children that fill the field `name`. Those of a list are its items, and those of a group are its symbols
    /// other than literals, unless it has no others.
    pub fn children_by_field(self, name: &str) -> impl Iterator<Item = Element<'t>> {
        self.children_with_tokens().filter(move |child| child.field_name() == Some(name))
    }

    /// Itself and the nodes under it, in preorder.
    #[inline]
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Node<'t>> {
        self.descendants_with_tokens().filter_map(Element::node)
    }

    /// Itself and all under it, in preorder.
    #[inline]
    pub fn descendants_with_tokens(self) -> impl DoubleEndedIterator<Item = Element<'t>> {
        self.tree.entries.subtree(self.index).filter_map(|index| Element::shown(self.tree, index))
    }

    /// Its leaves, whose texts put together are its own.
    #[inline]
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Leaf<'t>> {
        self.descendants_with_tokens().filter_map(Element::leaf)
    }

    /// Its first leaf.
    pub fn first_token(self) -> Option<Leaf<'t>> {
        self.tokens().next()
    }

    /// Its last leaf.
    pub fn last_token(self) -> Option<Leaf<'t>> {
        self.tokens().next_back()
    }

    /// Enters and leaves each of its [descendants](Self::descendants).
    pub fn preorder(self) -> impl Iterator<Item = WalkEvent<Node<'t>>> {
        self.preorder_with_tokens().filter_map(|event| match event {
            WalkEvent::Enter(element) => element.node().map(WalkEvent::Enter),
            WalkEvent::Leave(element) => element.node().map(WalkEvent::Leave),
        })
    }

    /// The same, for leaves too.
    pub fn preorder_with_tokens(self) -> impl Iterator<Item = WalkEvent<Element<'t>>> {
        let Self { tree, index: top } = self;
        let (mut next, mut open) = (top, None::<usize>);
        let events = iter::from_fn(move || match open {
            Some(index) if tree.entries.subtree(index).end == next => {
                open = tree.entries.parent(index).filter(|_| index != top);
                Some(Element::shown(tree, index).map(WalkEvent::Leave))
            }
            None if next > top => None,
            _ => {
                (open, next) = (Some(next), next + 1);
                Some(Element::shown(tree, next - 1).map(WalkEvent::Enter))
            }
        });
        events.flatten()
    }

    /// The comments before its first token, except those that [trail](Self::trailing_comments) the token before.
    pub fn leading_comments(self) -> impl Iterator<Item = Leaf<'t>> {
        let first = self.tokens().find(|leaf| is_solid(*leaf));
        let before =
            first.and_then(|first| iter::successors(first.prev_token(), |it| it.prev_token()).find(|&it| is_solid(it)));
        let trailing = before.and_then(|before| comments_on_line(before).last()).or(before);
        let from = trailing.map_or(self.tree.root().first_token(), Leaf::next_token).filter(|_| first.is_some());
        iter::successors(from, |leaf| leaf.next_token()).take_while(|&leaf| !is_solid(leaf)).filter(is_comment)
    }

    /// The comments after its last token that start on the same line.
    pub fn trailing_comments(self) -> impl Iterator<Item = Leaf<'t>> {
        self.tokens().rfind(|leaf| is_solid(*leaf)).into_iter().flat_map(comments_on_line)
    }

    #[inline]
    pub(super) fn kind(self) -> Kind {
        self.tree.entries.0[self.index].kind
    }

    #[inline]
    pub(super) fn rule_id(self) -> RuleId {
        match self.kind() {
            Kind::Node(alt) => self.tree.names.alts[alt.index()].rule,
            Kind::Unparsed(rule) => rule,
            _ => unreachable!("a leaf is no node"),
        }
    }
}

/// Whether it is a token of the text, other than a line break that the grammar asks for.
fn is_solid(leaf: Leaf<'_>) -> bool {
    !leaf.is_trivia() && !leaf.text().trim_start().is_empty()
}

fn is_comment(leaf: &Leaf<'_>) -> bool {
    leaf.kind() == LeafKind::Comment
}

/// The comments that follow `token` on its line.
fn comments_on_line(token: Leaf<'_>) -> impl Iterator<Item = Leaf<'_>> {
    let on_line = |leaf: &Leaf<'_>| !leaf.text().contains(['\n', '\r']);
    let after = iter::successors(token.next_token(), move |leaf| leaf.next_token().filter(|_| on_line(leaf)));
    after.take_while(|&leaf| !is_solid(leaf)).filter(is_comment)
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.rule())?;
        self.label().map_or(Ok(()), |label| write!(f, ".{label}"))?;
        write!(f, " {}", self.span())
    }
}
