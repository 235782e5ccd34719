//! Stopping a parse, to go on from there after an edit, or to see that another parse has got to the same state.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{Buffers, Driver, GssId, Pending};
use crate::automaton::SlotId;
use crate::context::is_break;
use crate::engine::context::ContextId;
use crate::event::Step;
use crate::ids::Pos;
use crate::lexer::{Matcher, MatcherId, Matchers, Memo};
use crate::precedence::Levels;
use crate::sppf::{Item, NodeId, Right};

/// The most frames that are compared. A deeper stack would make its stops cost more than they save.
const DEEPEST: usize = 256;

/// All that a lone thread has yet to do. Threads with equal stacks read equal texts alike, wherever those lie.
#[derive(Clone, PartialEq, Eq)]
pub struct Stack(Box<[Frame]>);

#[derive(Clone, Copy, PartialEq, Eq)]
struct Frame {
    slot: SlotId,
    limit: Levels,
    lead: Levels,
    open: Levels,
    context: ContextId,
}

/// How far the lexer may read from the places that are known to have been looked at.
#[derive(Clone, Copy)]
pub struct Margins {
    /// Past the [reach](Driver::reach).
    pub ahead: Pos,
    /// Before the end of the last token.
    pub behind: Pos,
    /// Whether it may also read back to the start of a line.
    pub has_lines: bool,
}

impl Buffers {
    /// Has the next driver keep the contexts of the last one, which its stops refer to.
    pub fn keep_contexts(&mut self) {
        self.store.contexts.are_kept = true;
    }
}

impl Driver<'_> {
    /// The only thread and its stack, if it has just taken a token of the input, and each of its calls has one caller.
    pub fn lone_thread(&mut self) -> Option<(Pending, Stack)> {
        let &[thread] = self.pending() else { return None };
        let (sppf, automaton) = (self.sppf(), self.automaton());
        let last = thread.right.or_else(|| Some(sppf.packed.get(thread.left.index())?.right))?;
        let Item::Event(last) = last.item() else { return None };
        let last = sppf.events[sppf.events_of(last).next_back()? as usize].step();
        if !matches!(last, Step::Token { start, end, .. } if start < end && end == thread.end) {
            return None;
        }
        // The text of a line does not tell how recovery has reindented it.
        if let Some(&(line, _)) = self.0.store.reindented.last().filter(|_| automaton.has_contexts) {
            self.input().bytes.get(line as usize..thread.end as usize)?.iter().find(|byte| is_break(byte))?;
        }
        let (mut frames, mut call, mut slot, mut open) = (Vec::new(), thread.gss, thread.slot, Levels::ZERO);
        loop {
            let node = *self.0.store.gss.node(call);
            // Either will read text again that lies before the stop.
            let looks_back = automaton.slot(slot).is_filtered
                || automaton.has_contexts && self.0.store.contexts.get(node.context).has_field();
            if looks_back || frames.len() == DEEPEST {
                return None;
            }
            frames.push(Frame { slot, limit: node.limit, lead: node.lead, open, context: node.context });
            if call == GssId::ROOT {
                return Some((thread, Stack(frames.into())));
            }
            let caller = self.0.store.gss.only_caller(call)?;
            (call, slot, open) = (caller.gss, caller.slot, caller.open);
        }
    }

    /// A forest node for all that a [lone thread](Self::lone_thread) has taken.
    pub fn taken_by(&mut self, thread: Pending) -> NodeId {
        let store = &mut *self.0.store;
        let mut node = thread.right.map_or(thread.left, |right| store.sppf.node(thread.left, right));
        let mut call = thread.gss;
        while let Some(caller) = store.gss.only_caller(call) {
            (node, call) = (store.sppf.node(caller.left, Right::new(Item::Node(node))), caller.gss);
        }
        node
    }

    /// The furthest place at which anything has been looked for.
    pub fn reach(&self) -> Pos {
        let memo = self.0.input.memo;
        if memo.is_on() { Pos::MAX } else { memo.reach.get().max(self.0.furthest) }
    }

    /// The grammar's margins, unless an `extern` token may read anywhere.
    pub fn margins(&self) -> Option<Margins> {
        let matchers = &self.tokens().matchers;
        let mut widths = alloc::vec![None; matchers.all.len()];
        let (mut widest, mut behind) = (0, 0);
        for id in (0..matchers.all.len()).map(MatcherId::new) {
            widest = widest.max(unnoted_width(matchers, id, &mut widths)?);
            behind += if let Matcher::After(_, reach) = matchers.all[id.index()] { reach } else { 0 };
        }
        // A short gap may come first.
        Some(Margins { ahead: widest.saturating_add(SHORT_SCAN), behind, has_lines: self.automaton().lines.is_some() })
    }

    /// How many contexts have been made.
    pub fn contexts(&self) -> usize {
        self.0.store.contexts.count()
    }

    /// Frees what was remembered of the calls that have been taken back, if that has added up.
    pub fn tidy(&mut self) {
        self.0.forget_stale_verdicts();
    }
}

/// The most bytes that a scan reads without telling the memo: its stride, and the character that stops it.
const SHORT_SCAN: Pos = Memo::STRIDE as Pos + 4;

/// The most bytes that a matcher reads past its start, or past the last place that it has told the memo of.
fn unnoted_width(matchers: &Matchers, id: MatcherId, known: &mut [Option<Pos>]) -> Option<Pos> {
    if let Some(width) = known[id.index()] {
        return Some(width);
    }
    let mut width = |&id: &MatcherId| unnoted_width(matchers, id, known);
    let width = match matchers.all[id.index()] {
        Matcher::External(_) | Matcher::Foreign(_) => return None,
        Matcher::Literal(text) | Matcher::AsciiCase(text) | Matcher::AnyCase(text) => 4 * (text.1 - text.0 + 1),
        Matcher::Dfa(_) | Matcher::Same(_) | Matcher::Take(_) => SHORT_SCAN,
        Matcher::Sequence(parts) => {
            parts.of(&matchers.lists).iter().try_fold(0, |sum, part| Some(width(part)?.saturating_add(sum)))?
        }
        Matcher::Choice(choices) => {
            choices.of(&matchers.lists).iter().try_fold(0, |most, choice| Some(width(choice)?.max(most)))?
        }
        Matcher::Except(first, second) | Matcher::Field(_, first, second) => {
            width(&first)?.saturating_add(width(&second)?)
        }
        Matcher::Repeat { item, .. }
        | Matcher::Counted(item, _)
        | Matcher::After(item, _)
        | Matcher::FollowedBy(item)
        | Matcher::NotFollowedBy(item) => width(&item)?,
    };
    known[id.index()] = Some(width);
    Some(width)
}
