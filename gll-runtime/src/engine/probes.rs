//! Parses within the parse, for lookaheads, `-`, `longest` and skip rules.
//!
//! A probe works on top of the main parse's buffers, and takes back all that it added. When one
//! probe needs another's answer it is set aside on a heap stack, because probes can nest as
//! deeply as the input does.

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;
use rustc_hash::FxBuildHasher;

use super::context::ContextId;
use super::schedule::{Checkpoint, Run, Wanted};
use super::{Engine, Goal};
use crate::automaton::SlotId;
use crate::ids::Pos;

/// Where does a match of `entry` that starts `at` end?
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Question {
    pub at: Pos,
    pub entry: SlotId,
    pub wanted: Wanted,
    pub context: ContextId,
}

#[derive(Default)]
pub(super) struct Probes {
    /// Each question's part of `ends`.
    answers: HashMap<Question, Range<u32>, FxBuildHasher>,
    /// The ends in all answers, each answer's in order.
    ends: Vec<Pos>,
    /// The parses that are waiting, each with the question that it put.
    waiting: Vec<(Run, Checkpoint, Question)>,
    /// What the running probe has stopped to ask.
    pub asked: Option<Question>,
}

impl Probes {
    #[inline]
    pub fn clear(&mut self) {
        if !self.answers.is_empty() {
            // Wiping a table that a large input has grown would tax every small input after it.
            self.answers.shrink_to(4 * self.answers.len());
            self.answers.clear();
            self.ends.clear();
        }
    }

    pub fn memory(&self) -> usize {
        self.answers.len() * 2 * size_of::<(Question, Range<u32>)>()
            + size_of_val(&self.ends[..])
            + size_of_val(&self.waiting[..])
    }
}

impl Engine<'_> {
    /// The answer, or `None` if the thread has been queued to ask again at the slot `here`.
    pub(super) fn ask(&mut self, question: Question, here: SlotId) -> Option<&[Pos]> {
        if self.run.is_probe() && !self.store.probes.answers.contains_key(&question) {
            self.store.probes.asked = Some(question);
            self.store.threads.push(self.thread.at(here));
            return None;
        }
        Some(self.answer(question))
    }

    /// The longest match of a skip rule. It skips nothing itself, so this recursion ends here.
    pub(super) fn longest_now(&mut self, entry: SlotId, at: Pos) -> Option<Pos> {
        self.answer(Question { entry, at, wanted: Wanted::Last, context: ContextId::SKIPPED }).last().copied()
    }

    fn answer(&mut self, question: Question) -> &[Pos] {
        let known = self.store.probes.answers.get(&question).cloned();
        let ends = known.unwrap_or_else(|| self.resolve(question));
        &self.store.probes.ends[ends.start as usize..ends.end as usize]
    }

    /// Runs a probe to its end, and all those that it needs.
    fn resolve(&mut self, question: Question) -> Range<u32> {
        let (thread, depth) = (self.thread, self.store.probes.waiting.len());
        let other_steps = self.work.steps - self.work.remembered;
        self.begin_probe(question);
        loop {
            self.drive();
            if let Some(inner) = self.store.probes.asked.take() {
                self.begin_probe(inner);
                continue;
            }
            let ends = self.end_probe();
            if self.store.probes.waiting.len() == depth {
                self.thread = thread;
                self.work.remembered = self.work.steps - other_steps;
                return ends;
            }
        }
    }

    fn begin_probe(&mut self, question: Question) {
        let checkpoint = self.checkpoint();
        self.store.probes.waiting.push((self.run, checkpoint, question));
        self.run = Run::above(self.store, Goal::Probe(question.wanted));
        self.start_apart(question.entry, question.at, question.context);
    }

    /// Queues a thread on a stack bottom of its own, which keeps its descriptors apart from the waiting ones.
    pub(crate) fn start_apart(&mut self, entry: SlotId, at: Pos, context: ContextId) {
        let bottom = self.store.gss.add_node(at, crate::precedence::Levels::ZERO, context);
        self.start_on(bottom, entry, at);
    }

    fn end_probe(&mut self) -> Range<u32> {
        let probes = &mut self.store.probes;
        let (run, checkpoint, question) = probes.waiting.pop().expect("each probe has an asker");
        let mut found = &self.store.accepted[self.run.floor.accepted..];
        if question.wanted != Wanted::All {
            found = &found[found.len().saturating_sub(1)..];
        }
        let from = probes.ends.len() as u32;
        probes.ends.extend(found.iter().map(|accepted| accepted.end));
        let ends = from..probes.ends.len() as u32;
        probes.answers.entry(question).or_insert(ends.clone());
        self.rewind(checkpoint);
        self.run = run;
        ends
    }
}
