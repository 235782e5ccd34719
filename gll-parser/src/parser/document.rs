//! A text that is edited, and keeps its tree up to date.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::Parser;
use crate::forest::Stats;
use crate::input::Span;
use crate::syntax::{Draft, Edit, SyntaxTree, Trail};
use crate::value::Rule;

/// A text with its syntax tree, which an edit brings up to date without parsing all of it again.
///
/// The tree always equals what [`Parser::syntax_tree`] gives for the text, errors and repairs included. Only the
/// parser's limits may let a reparse pass where a whole parse would not.
pub struct Document<R: Rule> {
    /// Its buffers hold what the trail leads back to.
    parser: Parser<R>,
    tree: SyntaxTree,
    trail: Trail,
}

/// A range that does not lie in a text, or cuts one of its characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BadRange(Span);

impl<R: Rule<Input = str>> Document<R> {
    /// Parses `text`.
    pub fn new(parser: Parser<R>, text: impl Into<String>) -> Self {
        let tree = parser.blank_tree(text.into());
        let all = Edit { old: Span::default(), new: (0..tree.text().len()).into() };
        let mut document = Self { parser, tree, trail: Trail::default() };
        let draft = document.reparse(all);
        document.tree.adopt(draft);
        document
    }

    /// The tree, which also has the text and its errors.
    pub fn tree(&self) -> &SyntaxTree {
        &self.tree
    }

    /// Puts `text` in the place of `range`, and returns the ranges of the new text that have changed, in order.
    ///
    /// One of them holds `text`. Outside them, each leaf is as it was, in nodes of the same alternatives and fields.
    ///
    /// # Errors
    ///
    /// If `range` is no part of the text, which then stays as it is.
    pub fn edit(&mut self, range: impl Into<Span>, text: &str) -> Result<Vec<Span>, BadRange> {
        let range = range.into();
        self.tree.text().get(range.range()).ok_or(BadRange(range))?;
        let edit = self.tree.edit(range, text);
        let draft = self.reparse(edit);
        let changes = self.tree.changes(&draft, edit);
        self.tree.adopt(draft);
        Ok(changes)
    }

    /// The work of the last edit's parse, and the size of all that the parser keeps.
    pub fn stats(&self) -> Option<Stats> {
        self.parser.stats()
    }

    fn reparse(&mut self, edit: Edit) -> Draft {
        let Self { parser, tree, trail } = self;
        if !trail.is_empty() {
            parser.buffers.keep_contexts();
        }
        let reparsed = parser.session(tree.text(), |session| Ok(trail.reparse(session, tree, edit)));
        reparsed.ok().flatten().unwrap_or_else(|| {
            *trail = Trail::default();
            parser.draft(tree.text())
        })
    }
}

impl<R: Rule> fmt::Debug for Document<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("parser", &self.parser).field("tree", &self.tree).finish_non_exhaustive()
    }
}

impl fmt::Display for BadRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the range {} is no part of the text", self.0)
    }
}

impl core::error::Error for BadRange {}
