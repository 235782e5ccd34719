//! The tree that users hold.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use once_cell::race::OnceBox;

use super::entries::Entries;
use super::{Draft, Element, Leaf, LineIndex, Node, WalkEvent};
use crate::error::Error;
use crate::forest::SharedNames;
use crate::input::Span;
use crate::limits::Limits;

/// A text, its errors, and a tree whose leaves put together are that text.
///
/// It displays as an outline, with a line for each node and leaf:
///
/// ```text
/// Sum 0..5
///   left: Number 0..1 "1"
///   whitespace 1..2 " "
///   "+" 2..3
///   whitespace 3..4 " "
///   right: Number 4..5 "2"
/// ```
pub struct SyntaxTree {
    pub(super) text: String,
    pub(super) entries: Entries,
    pub(super) errors: Vec<Error>,
    pub(super) names: SharedNames,
    pub(super) limits: Limits,
    pub(super) lines: OnceBox<LineIndex>,
}

impl SyntaxTree {
    pub(crate) fn blank(text: String, names: SharedNames, limits: Limits) -> Self {
        Self { text, entries: Entries::default(), errors: Vec::new(), names, limits, lines: OnceBox::new() }
    }

    pub(crate) fn adopt(&mut self, draft: Draft) {
        self.entries.rebuild(&draft.parts);
        self.errors = draft.errors;
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The match of the start rule. It spans the whole text.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    /// What is wrong with the text, in its order.
    ///
    /// - A `Syntax` error tells its repair, which the tree shows as inserted and dropped leaves.
    /// - If the text has several trees, this is the first of [`Forest::trees`](crate::forest::Forest::trees), and
    ///   each of the first hundred [ambiguities](crate::forest::Forest::ambiguities) is an `Ambiguous` error.
    /// - If a limit was passed or no repair was found, the root holds the whole text as dropped.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The leaf that holds the byte at `offset`. There is none at the end of the text.
    pub fn token_at_offset(&self, offset: usize) -> Option<Leaf<'_>> {
        (offset < self.text.len()).then(|| Leaf { tree: self, index: self.entries.leaf_at(offset) })
    }

    /// The innermost node or leaf that holds all of `range`. An empty range counts as the byte after it.
    pub fn covering_element(&self, range: impl Into<Span>) -> Element<'_> {
        let range = range.into();
        let around = self.token_at_offset(range.start).into_iter().flat_map(|leaf| self.entries.ancestors(leaf.index));
        let mut covering = around.filter(|&index| self.span(index).end >= range.end);
        Element::new(self, covering.next().unwrap_or(0))
    }

    /// The innermost node that holds all of `range`.
    pub fn covering_node(&self, range: impl Into<Span>) -> Node<'_> {
        match self.covering_element(range) {
            Element::Node(node) => node,
            Element::Leaf(leaf) => leaf.parent().unwrap_or(self.root()),
        }
    }

    /// The lines of the text, which the first call finds.
    pub fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| Box::new(LineIndex::new(&self.text)))
    }

    #[inline]
    pub(super) fn span(&self, index: usize) -> Span {
        Span { start: self.entries.0[index].start as usize, end: self.entries.end(index, self.text.len()) }
    }
}

impl fmt::Display for SyntaxTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Deeper lines are indented no further, which keeps the outline linear in size.
        const DEEPEST: usize = 100;
        let mut depth = 0;
        for event in self.root().preorder_with_tokens() {
            let WalkEvent::Enter(element) = event else {
                depth -= 1;
                continue;
            };
            write!(f, "{:1$}", "", 2 * DEEPEST.min(depth))?;
            element.field_name().map_or(Ok(()), |field| write!(f, "{field}: "))?;
            writeln!(f, "{element:?}")?;
            depth += 1;
        }
        Ok(())
    }
}

impl fmt::Debug for SyntaxTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.errors.iter().try_for_each(|error| writeln!(f, "{error:?}"))
    }
}

impl Clone for SyntaxTree {
    fn clone(&self) -> Self {
        let blank = Self::blank(self.text.clone(), self.names.clone(), self.limits.clone());
        Self { entries: self.entries.clone(), errors: self.errors.clone(), ..blank }
    }
}

/// Trees of one grammar are equal if they have the same text, derivation and errors.
impl PartialEq for SyntaxTree {
    fn eq(&self, other: &Self) -> bool {
        (&self.text, &self.entries, &self.errors) == (&other.text, &other.entries, &other.errors)
    }
}

impl Eq for SyntaxTree {}
