//! What a parser does for editors.

use alloc::string::String;

use super::Parser;
use super::start::{self, Start};
use crate::error::Error;
use crate::syntax::{self, Completion, Draft, Node, SyntaxTree};
use crate::value::{Arena, Rule};

impl<R: Rule<Input = str>> Parser<R> {
    /// The lossless tree of any text, with its errors. Syntax errors are repaired as by [`recover`](Self::recover).
    pub fn syntax_tree(&mut self, text: impl Into<String>) -> SyntaxTree {
        let mut tree = self.blank_tree(text.into());
        let draft = self.draft(tree.text());
        tree.adopt(draft);
        tree
    }

    /// What may come at `offset`, and whether the text before it is complete, unfinished or wrong.
    ///
    /// The text after `offset` plays no part, and errors before it are repaired. An offset past the text or inside a
    /// character counts as the boundary before it.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn complete(&mut self, text: &str, offset: usize) -> Result<Completion, Error> {
        let before = (0..=offset.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default();
        let names = self.grammar.shared_names();
        let completion = self.session(before, |session| syntax::complete(session, &names))?;
        let is_on_a_new_line = before.trim_end_matches([' ', '\t', '\x0c']).ends_with(['\n', '\r']);
        if !is_on_a_new_line || self.grammar.program().automaton().lines.is_none() {
            return Ok(completion);
        }
        // As the text stands, its last line is blank, and so is skipped. What may come depends on its indentation.
        let on_that_line = self.session(before, |session| {
            session.driver.expect_more_on_the_last_line();
            syntax::complete(session, &names)
        })?;
        Ok(on_that_line.with_status(completion.status()))
    }

    /// A tree that has yet to adopt a draft.
    pub(super) fn blank_tree(&self, text: String) -> SyntaxTree {
        SyntaxTree::blank(text, self.grammar.shared_names(), self.limits.clone())
    }

    pub(super) fn draft(&mut self, text: &str) -> Draft {
        let (rule, mut limits) = (self.rule, self.limits.clone());
        limits.set_length(text.len());
        let draft = self.session(text, |session| Ok(syntax::parse(session, rule, &limits)));
        draft.unwrap_or_else(|error| Draft::unparsed(rule, text, [error].into()))
    }
}

impl<'t> Node<'t> {
    /// Whether it is a match of the compiled rule `R`.
    pub fn is<R: Start + Rule<Input = str>>(self) -> bool {
        self.matched_rule().is_some_and(|(rule, names)| {
            rule.0 == R::RULE && core::ptr::eq(start::parser::<R>().grammar.names(), names)
        })
    }

    /// Its value, built in `arena`, if it is a match of the compiled rule `R`. That fails if an action does.
    pub fn value_in<R: Start + Rule<Input = str>>(self, arena: &'t Arena) -> Option<Result<R::Value<'t>, Error>> {
        self.is::<R>().then(|| self.build::<R>(arena))
    }
}
