//! One tree, and the list of them all.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use gll_runtime::driver::Work;
use gll_runtime::event::{Event, Step};
use gll_runtime::names::RuleKind;
use gll_runtime::sppf::Sppf;

use super::budget::{Budget, Limited};
use super::choices::Choices;
use super::node::Node;
use super::parsed::Parsed;
use super::scene::{alt_title, literal};
use super::subject::Subject;
use super::unfold::next_tree;
use crate::error::Error;
use crate::input::Span;
use crate::value::{Arena, Rule};

/// One tree of a [`Forest`](super::Forest).
///
/// It displays on one line, as `(Expr.Add (Expr.Num "1") "+" (Expr.Num "2"))`. Groups and lists
/// leave no node, so two trees that differ only in those display alike. They are not equal.
pub struct Tree<'a, R: Rule> {
    /// A forest of one run, which is its last event.
    subject: Subject<'a, R::Input>,
    rule: PhantomData<fn() -> R>,
}

impl<'a, R: Rule> Tree<'a, R> {
    pub(super) fn new(forest: &Subject<'a, R::Input>, events: Vec<Event>) -> Self {
        let (sppf, root) = Sppf::of_tree(events);
        let (names, limits) = (forest.parsed.names.clone(), forest.parsed.limits.clone());
        let parsed = Parsed { sppf: Arc::new(sppf), root, names, limits, work: Work::default(), dropped: Vec::new() };
        Self { subject: Subject::new(parsed, forest.input, R::SOURCE), rule: PhantomData }
    }

    /// The match of the start rule. Each node under it has one reading.
    pub fn root(&self) -> Node<'_, R::Input> {
        Node::root(&self.subject)
    }

    /// Builds the tree's typed value, running its actions.
    ///
    /// # Errors
    /// If an action fails, or a limit is passed.
    pub fn value_in(&self, arena: &'a Arena) -> Result<R::Value<'a>, Error> {
        self.subject.value_in::<R>(arena)
    }

    fn events(&self) -> &[Event] {
        let events = &self.subject.parsed.sppf.events;
        &events[..events.len() - 1]
    }
}

impl<R: Rule> fmt::Display for Tree<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (events, names) = (self.events(), &*self.subject.parsed.names);
        let root = events.len() - 1;
        // Each is the last event of something to write, or `None` for a closing bracket.
        let mut pending = vec![Some(root)];
        while let Some(next) = pending.pop() {
            let Some(last) = next else {
                f.write_str(")")?;
                continue;
            };
            match events[last].step() {
                Step::Token { start, end, .. } => {
                    write!(f, " {}", literal(self.subject.source(), Span::new(start, end)))?
                }
                Step::Reduce { alt, first, .. } => {
                    if names.rules[names.alts[alt.index()].rule.index()].kind == RuleKind::Named {
                        write!(f, "{}({}", if last == root { "" } else { " " }, alt_title(names, alt))?;
                        pending.push(None);
                    }
                    let mut end = last;
                    while end > first as usize {
                        pending.push(Some(end - 1));
                        end = if let Step::Reduce { first, .. } = events[end - 1].step() {
                            first as usize
                        } else {
                            end - 1
                        };
                    }
                }
                Step::Mark(_) | Step::Run { .. } | Step::Stretch { .. } => {}
            }
        }
        Ok(())
    }
}

impl<R: Rule> fmt::Debug for Tree<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R: Rule> Clone for Tree<'_, R> {
    fn clone(&self) -> Self {
        Self { subject: self.subject.clone(), rule: PhantomData }
    }
}

/// Trees of one grammar are equal if they derive equal inputs in the same way.
impl<R: Rule<Input: PartialEq>> PartialEq for Tree<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        self.events() == other.events() && self.subject.input == other.subject.input
    }
}

impl<R: Rule<Input: Eq>> Eq for Tree<'_, R> {}

/// The trees of a forest, made one at a time. See [`Forest::trees`](super::Forest::trees).
#[must_use = "iterators are lazy"]
pub struct Trees<'f, 'a, R: Rule> {
    forest: &'f Subject<'a, R::Input>,
    /// `None` once the list has ended.
    choices: Option<Choices>,
}

impl<'f, 'a, R: Rule> Trees<'f, 'a, R> {
    pub(super) fn new(forest: &'f Subject<'a, R::Input>) -> Self {
        Self { forest, choices: Some(Choices::default()) }
    }

    /// As `next`, with each tree made within the parser's limits. An error ends the list.
    pub(super) fn next_limited(&mut self) -> Option<Result<Tree<'a, R>, Error>> {
        self.forest.limited(|budget| self.next_within(budget)).transpose()
    }

    fn next_within(&mut self, budget: &mut Budget<'_>) -> Limited<Option<Tree<'a, R>>> {
        let Some(mut choices) = self.choices.take() else { return Ok(None) };
        let scene = self.forest.scene_within(budget)?;
        let Some(events) = next_tree(scene.view, scene.names, &mut choices, budget)? else { return Ok(None) };
        self.choices = Some(choices);
        Ok(Some(Tree::new(self.forest, events)))
    }
}

impl<'a, R: Rule> Iterator for Trees<'_, 'a, R> {
    type Item = Tree<'a, R>;

    fn next(&mut self) -> Option<Self::Item> {
        Budget::unlimited(|budget| self.next_within(budget))
    }
}

impl<R: Rule> FusedIterator for Trees<'_, '_, R> {}

impl<R: Rule> fmt::Debug for Trees<'_, '_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trees").finish_non_exhaustive()
    }
}
