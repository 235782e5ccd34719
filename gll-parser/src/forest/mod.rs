//! Every tree of an input, shared and packed.
//!
//! A [`Forest`] starts as the parser's own [`Sppf`](gll_runtime::sppf::Sppf), which is enough to count
//! trees and to read off a lone one. All else works on a canonical view, built on first use.

mod ambiguity;
mod best;
mod budget;
mod choices;
mod costs;
mod count;
#[cfg(feature = "syntax")]
mod first;
mod fold;
mod node;
mod parsed;
mod pick;
mod policy;
mod print;
mod scene;
mod search;
mod span;
mod spelling;
mod stats;
mod strand;
mod subject;
mod tree;
mod unfold;
mod unpack;
mod view;

use alloc::string::{String, ToString};
use core::fmt;
use core::marker::PhantomData;

use crate::error::Error;
use crate::input::Input;
use crate::input::Span;
use crate::value::{Arena, OwnedRule, Rule};
use budget::{Budget, Limited};
pub use count::Count;
#[cfg(feature = "reparse")]
pub(crate) use first::events_since;
#[cfg(feature = "syntax")]
pub(crate) use first::first_tree;
pub use fold::Fold;
pub use node::{Alternative, Ambiguity, Child, Node, Reading, Token};
pub(crate) use parsed::{Parsed, SharedNames};
pub use print::Format;
pub use stats::Stats;
use subject::Subject;
pub use tree::{Tree, Trees};
pub(crate) use unpack::Unpacker;

/// Every tree that the rule `R` gives an input, with what they have in common stored once.
///
/// It displays as the snapshot format, which depends on the grammar and the input alone:
///
/// ```text
/// Expr.Add 0..3
///   Expr.Num 0..1
///     Number 0..1 "1"
///   "+" 1..2
///   Expr.Num 2..3
///     Number 2..3 "2"
/// ```
///
/// # Limits
///
/// Printing, and every method that returns a `Result`, obeys the parser's
/// [`Limits`](crate::limits::Limits) afresh on each call. The other methods cannot fail, so they
/// run to their end, at a cost in proportion to the forest that the parser built within its limits.
pub struct Forest<'a, R: Rule> {
    subject: Subject<'a, R::Input>,
    rule: PhantomData<fn() -> R>,
}

impl<'a, R: Rule> Forest<'a, R> {
    pub(crate) fn new(parsed: Parsed, input: &'a R::Input) -> Self {
        Self { subject: Subject::new(parsed, input, R::SOURCE), rule: PhantomData }
    }

    /// How many trees there are. It does not list them.
    pub fn count(&self) -> Count {
        Budget::unlimited(|budget| self.count_within(budget))
    }

    /// As [`count`](Self::count), within the limits.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn try_count(&self) -> Result<Count, Error> {
        self.subject.limited(|budget| self.count_within(budget))
    }

    fn count_within(&self, budget: &mut Budget<'_>) -> Limited<Count> {
        let Parsed { sppf, root, names, .. } = &self.subject.parsed;
        budget.step(1)?;
        if pick::applies(sppf, *root, names) || Unpacker::default().walk(sppf, *root, names) {
            Ok(Count::ONE)
        } else if view::may_differ(names) {
            count::count_view(self.subject.scene_within(budget)?.view, budget)
        } else {
            count::count_unfiltered(sppf, *root, budget)
        }
    }

    /// Whether there is more than one tree.
    pub fn is_ambiguous(&self) -> bool {
        self.count() != Count::ONE
    }

    /// The trees, made one at a time, in the same order on every run.
    ///
    /// Where there are infinitely many, these are the ones in which no node has a descendant of the
    /// same rule over the same text.
    pub fn trees(&self) -> Trees<'_, 'a, R> {
        Trees::new(&self.subject)
    }

    /// As [`trees`](Self::trees), with each made within the limits. An error ends the list.
    pub fn try_trees(&self) -> impl Iterator<Item = Result<Tree<'a, R>, Error>> {
        let mut trees = self.trees();
        core::iter::from_fn(move || trees.next_limited())
    }

    /// The typed value of the one tree.
    ///
    /// # Errors
    /// If there are several trees, an action fails, or a limit is passed.
    pub fn value_in(&self, arena: &'a Arena) -> Result<R::Value<'a>, Error> {
        self.subject.value_in::<R>(arena)
    }

    /// The typed value of each of the [`trees`](Self::trees), made one at a time. An action that
    /// fails gives an error for its tree, and the list goes on.
    pub fn values_in(&self, arena: &'a Arena) -> impl Iterator<Item = Result<R::Value<'a>, Error>> {
        self.try_trees().map(move |tree| tree?.value_in(arena))
    }

    /// As [`values_in`](Self::values_in), where the values borrow nothing.
    pub fn values(&self) -> impl Iterator<Item = Result<R::Owned, Error>>
    where
        R: OwnedRule,
    {
        self.try_trees().map(|tree| tree?.value_in(&Arena::new()).map(R::own))
    }

    /// The smallest ambiguous nodes, in the order of the input: those with several readings and no
    /// shorter such node inside them.
    pub fn ambiguities(&self) -> impl ExactSizeIterator<Item = Ambiguity<'_, R::Input>> {
        let found = Budget::unlimited(|budget| ambiguity::smallest_ambiguities(self.subject.scene(), budget));
        found.into_iter().map(|vertex| Ambiguity::new(Node::new(&self.subject, vertex)))
    }

    /// The match of the start rule, to walk from.
    pub fn root(&self) -> Node<'_, R::Input> {
        Node::root(&self.subject)
    }

    /// As [`root`](Self::root), within the limits. It builds and keeps the index of nodes that
    /// walking, [`ambiguities`](Self::ambiguities) and folding all use, which is most of their cost.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn try_root(&self) -> Result<Node<'_, R::Input>, Error> {
        self.subject.limited(|budget| self.subject.scene_within(budget).map(|_| self.root()))
    }

    /// From the first token to the last.
    pub fn span(&self) -> Span {
        span::root_span(&self.subject.parsed.sppf, self.subject.parsed.root)
    }

    /// The input in the forest's [`span`](Self::span).
    pub fn text(&self) -> &'a R::Input {
        self.subject.input.slice(self.span().range())
    }

    /// The text that recovery left out, in order.
    pub fn dropped(&self) -> &[Span] {
        &self.subject.parsed.dropped
    }

    /// Evaluates all trees at once, in time that grows with the forest and not with their number.
    /// It gives `None` if there are infinitely many.
    pub fn fold<F: Fold<R::Input>>(&self, folder: F) -> Option<F::Value> {
        fold::fold(&self.subject, folder)
    }

    /// The tree in which the scores of the nodes have the highest sum, found without listing trees.
    ///
    /// With the logarithms of probabilities as scores, it is the most probable tree. A tie goes the
    /// same way on every run, and NaN is the lowest score. The tree never goes round a cycle, and
    /// where going round one would raise the sum, it may not be the best of those that do not.
    pub fn best_by(&self, mut score: impl FnMut(Alternative<'_, R::Input>) -> f64) -> Tree<'a, R> {
        let scene = self.subject.scene();
        let events = best::best_tree(scene.view, |vertex, alt| {
            if scene.is_named(vertex) { score(Alternative::new(Node::new(&self.subject, vertex), alt)) } else { 0.0 }
        });
        Tree::new(&self.subject, events)
    }

    /// The forest as text in `format`.
    ///
    /// # Errors
    /// If a limit is passed. The text counts as memory.
    pub fn render(&self, format: Format) -> Result<String, Error> {
        self.subject.limited(|budget| print::print(self.subject.scene_within(budget)?, self.dropped(), format, budget))
    }

    /// The forest in [`Format::Json`].
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn to_json(&self) -> Result<String, Error> {
        self.render(Format::Json)
    }

    /// The forest in [`Format::Dot`], for Graphviz. If a limit is passed, it is a drawing of the error.
    pub fn to_dot(&self) -> String {
        self.render(Format::Dot).unwrap_or_else(|error| print::dot_notice(&error.to_string()))
    }

    /// The forest's size, and the work that the parse took.
    pub fn stats(&self) -> Stats {
        Stats::new(&self.subject.parsed)
    }
}

/// Writes [`Format::Snapshot`]. If a limit is passed, it writes `error: ` and the reason instead.
impl<R: Rule> fmt::Display for Forest<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.render(Format::Snapshot) {
            Ok(text) => f.write_str(&text),
            Err(error) => write!(f, "error: {}", error.message()),
        }
    }
}

impl<R: Rule> fmt::Debug for Forest<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R: Rule> Clone for Forest<'_, R> {
    fn clone(&self) -> Self {
        Self { subject: self.subject.clone(), rule: PhantomData }
    }
}
