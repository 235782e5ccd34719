//! Parsing again after an edit.
//!
//! A parse pauses every few hundred bytes, and where one thread is alive it notes a [`Stop`].
//!
//! - The stops before the first error are *bases*. The engine's stack and forest only grow, so it can go back to one,
//!   if nothing that it had read by then has changed.
//! - The stops after the last error are the *tail*. From each, the rest of the text is known to parse. A parse that gets
//!   to one with the same stack is done.
//!
//! All errors lie between the two, and are found and repaired anew.

mod changes;
mod course;
mod splice;

use alloc::vec::Vec;

use gll_runtime::driver::{Checkpoint, Driver, Goal, Margins, Pending, Stack};
use gll_runtime::ids::Pos;
use gll_runtime::sort::Arrange;

use super::items::Items;
use super::{Draft, SyntaxTree, shape};
use crate::forest::events_since;
use crate::input::Span;
use crate::recovery::{self, Outcome};
use crate::session::Session;
use course::{Course, Ending};

const SPARE_CONTEXTS: usize = 1 << 12;

/// A change to a text: `old` has become `new`. They start at the same place.
#[derive(Clone, Copy)]
pub(crate) struct Edit {
    pub old: Span,
    pub new: Span,
}

impl Edit {
    /// Where an offset after the edit lies now.
    fn moved(self, offset: usize) -> usize {
        offset - self.old.end + self.new.end
    }

    /// Where an offset after the edit lay before.
    fn unmoved(self, offset: usize) -> usize {
        offset - self.new.end + self.old.end
    }
}

/// The state of a parse after the token that ends at `end`.
#[derive(Clone)]
struct Stop {
    end: Pos,
    stack: Stack,
}

/// A stop that the engine can go back to.
struct Base {
    stop: Stop,
    thread: Pending,
    checkpoint: Checkpoint,
    /// How many events had been logged.
    events: u32,
    /// Nothing had been read at or after this.
    reach: Pos,
}

/// What is kept of the last parse. It holds for as long as nothing else uses the parser's buffers.
#[derive(Default)]
pub(crate) struct Trail {
    bases: Vec<Base>,
    /// The last stop first.
    tail: Vec<Stop>,
    margins: Option<Margins>,
    recovery: recovery::Memory,
    /// How many contexts the first parse made. Those that hold places in the text pile up, until the trail is given up.
    contexts: Option<usize>,
}

impl Trail {
    pub fn is_empty(&self) -> bool {
        self.bases.is_empty() && self.tail.is_empty()
    }

    /// The draft of the text of `tree`, whose entries and errors are still those from before `edit`.
    ///
    /// There is none if the text has several trees or a limit is passed. The trail is then of no more use.
    pub fn reparse(&mut self, session: &mut Session<'_>, tree: &SyntaxTree, edit: Edit) -> Option<Draft> {
        let margins = *self.margins.insert(self.margins.or_else(|| session.driver.margins())?);
        self.forget(tree, edit, margins);
        self.go_back(session, edit.old.start as Pos);
        let mut first = self.bases.len();
        let mut course = Course::new(&self.tail, margins);
        let mut outcome = Outcome::default();
        if course.run(&mut session.driver, 0, Some(&mut self.bases)) == Ending::Failed {
            let mut threads = self.go_back(session, recovery::earliest_edit(&session.driver));
            if recovery::may_reindent(session, &threads) {
                threads = self.go_back(session, 0);
            }
            first = first.min(self.bases.len());
            course = Course::new(&self.tail, margins);
            let shortcut = &mut |driver: &mut Driver<'_>, repaired| course.run(driver, repaired, None).is_success();
            outcome = recovery::recover_from(session, &threads, &mut self.recovery, shortcut);
        }
        let Course { stops, ending, .. } = course;
        let base = self.bases[..first].last();
        let draft = draft(session, tree, edit, (base, ending), outcome)?;
        self.tail.truncate(if let Ending::Joined { stop, .. } = ending { stop + 1 } else { 0 });
        self.tail.extend(stops.into_iter().rev());
        let contexts = session.driver.contexts();
        (contexts <= 2 * *self.contexts.get_or_insert(contexts) + SPARE_CONTEXTS).then_some(draft)
    }

    /// Leaves in the tail the stops that `edit` has no bearing on, at their new places.
    fn forget(&mut self, tree: &SyntaxTree, edit: Edit, margins: Margins) {
        let rest = &tree.text[edit.new.end..];
        let rest_of_line = if margins.has_lines { rest.find(['\r', '\n']).unwrap_or(rest.len()) } else { 0 };
        let is_clear = |stop: &Stop| stop.end as usize > edit.old.end + rest_of_line.max(margins.behind as usize);
        if tree.errors.is_empty() {
            self.tail.extend(self.bases.iter().rev().map(|base| &base.stop).take_while(|stop| is_clear(stop)).cloned());
        }
        self.tail.truncate(self.tail.partition_point(is_clear));
        self.tail.iter_mut().for_each(|stop| stop.end = edit.moved(stop.end as usize) as Pos);
    }

    /// Takes the parse back to the last base that has read nothing from `offset` on, or else to the start.
    fn go_back(&mut self, session: &mut Session<'_>, offset: Pos) -> Vec<Pending> {
        self.bases.truncate(self.bases.partition_point(|base| base.reach <= offset));
        match self.bases.last() {
            Some(base) => {
                session.driver.rewind(base.checkpoint);
                session.driver.resume(&[base.thread], None);
                session.driver.tidy();
            }
            None => session.driver.start(Goal::Whole, session.entry, session.first_offset()),
        }
        self.recovery.rewind(&session.driver);
        session.driver.pending().to_vec()
    }
}

/// Joins what the engine has parsed, from a base to its ending, to what the old tree has on either side.
fn draft(
    session: &mut Session<'_>,
    tree: &SyntaxTree,
    edit: Edit,
    (base, ending): (Option<&Base>, Ending),
    Outcome { mut errors, dropped, .. }: Outcome,
) -> Option<Draft> {
    let root = match (ending, session.driver.accepted().len()) {
        (Ending::Joined { .. }, _) => session.driver.taken_by(session.driver.pending()[0]),
        (_, 1) => session.driver.root(0..1),
        _ => return None,
    };
    let events = events_since(session.driver.sppf(), root, session.names, base.map_or(0, |base| base.events))?;
    let start = base.map_or(0, |base| base.stop.end);
    let mut items = Items::new(session, &dropped, splice::before(&tree.entries, start), start);
    items.extend(&events);
    let items = match ending {
        Ending::Joined { end, .. } => splice::after(items.into_parts(), &tree.entries, edit, end),
        _ => items.finish(),
    };
    session.within_limits().ok()?;
    errors.arrange_by_key(|error| error.span().start);
    Some(Draft { parts: shape::parts(items, session.names, session.driver.input_end()), errors })
}

impl SyntaxTree {
    /// Puts `text` in the place of `range`. Until it has adopted a draft, the tree is only fit for a reparse.
    pub(crate) fn edit(&mut self, range: Span, text: &str) -> Edit {
        self.text.replace_range(range.range(), text);
        self.lines = Default::default();
        Edit { old: range, new: Span { start: range.start, end: range.start + text.len() } }
    }

    /// Where `draft` differs from the tree before `edit`.
    pub(crate) fn changes(&self, draft: &Draft, edit: Edit) -> Vec<Span> {
        changes::between(&self.entries, &draft.parts, edit, self.text.len())
    }
}
