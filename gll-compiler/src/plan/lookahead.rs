//! FIRST and FOLLOW sets.
//!
//! Their items are *terminals*: a token or the end of the input, with the gap before it.

use gll_runtime::automaton::{Cursor, Gap, SlotId};
use gll_runtime::ids::{SkipId, TokenId};

use super::code::{Code, Op, Slot};
use super::digraph;
use super::graph::Kind;
use crate::bitset::BitSet;
use crate::grammar::Grammar;

pub(super) struct Lookahead {
    /// The terminals for each gap: all tokens, and the end.
    width: usize,
    /// The gaps in use. The first is the cursor, where a caller or the grammar's own skip has put it.
    gaps: Vec<Gap>,
    /// By slot, whether it can reach its instance's end without text.
    ends: Vec<bool>,
    /// FIRST of each slot, then FOLLOW of each instance.
    sets: Vec<BitSet>,
    /// By instance, the calls of it.
    sites: Vec<Vec<SlotId>>,
}

impl Lookahead {
    pub fn of(code: &Code, grammar: &Grammar) -> Self {
        let (width, slots) = (grammar.tokens.len() + 1, code.slots.len());
        let mut gaps = vec![Gap::Cursor];
        let mut sites = vec![Vec::new(); code.instances.len()];
        for (index, slot) in code.slots.iter().enumerate() {
            if let Op::Token { gap, .. } | Op::Call { call: gll_runtime::engine::Call { gap, .. }, .. } = slot.op
                && !gaps.contains(&at_cursor(gap))
            {
                gaps.push(gap);
            }
            if let Op::Call { call, .. } = slot.op {
                sites[call.instance.index()].push(SlotId::new(index));
            }
        }
        let sets = vec![BitSet::new(width * gaps.len()); slots + code.instances.len()];
        let mut this = Self { width, gaps, ends: ends(code), sets, sites };
        this.find_first(code);
        this.find_follow(code);
        this
    }

    fn find_first(&mut self, code: &Code) {
        let mut sources = vec![Vec::new(); self.sets.len()];
        let mut shifted_calls = Vec::new();
        for (index, slot) in code.slots.iter().enumerate() {
            match slot.op {
                Op::Token { token, gap, .. } => {
                    let terminal = self.offset(gap) + token.index();
                    self.sets[index].insert(terminal);
                }
                Op::Call { call, start, .. } if !call.empty => match self.offset(call.gap) {
                    0 => sources[index].push(start.index()),
                    offset => shifted_calls.push((index, start, offset)),
                },
                _ => sources[index].extend(slot.op.successors().iter().map(|next| next.index())),
            }
        }
        digraph::propagate(&mut self.sets, &sources);
        // A callee's FIRST set holds only terminals at the cursor, so it is complete by now.
        for &(index, start, offset) in &shifted_calls {
            for token in self.sets[start.index()].items() {
                self.sets[index].insert(offset + token);
            }
        }
        if !shifted_calls.is_empty() {
            digraph::propagate(&mut self.sets, &sources);
        }
    }

    fn find_follow(&mut self, code: &Code) {
        let (firsts, follows) = self.sets.split_at_mut(code.slots.len());
        let mut sources = vec![Vec::new(); follows.len()];
        for (index, instance) in code.instances.iter().enumerate() {
            if instance.kind == Kind::Entry {
                follows[index].insert(self.width - 1);
            }
            for site in &self.sites[index] {
                let next = code.op(*site).successors()[0].index();
                follows[index].union(&firsts[next]);
                sources[index].extend(self.ends[next].then_some(code.slots[next].instance.index()));
            }
        }
        digraph::propagate(follows, &sources);
    }

    fn offset(&self, gap: Gap) -> usize {
        self.gaps.iter().position(|&known| known == at_cursor(gap)).unwrap_or(0) * self.width
    }

    /// The terminal for the end of the input at the cursor. Those before it are the tokens there.
    pub fn end_of_input(&self) -> usize {
        self.width - 1
    }

    pub fn empty_set(&self) -> BitSet {
        BitSet::new(self.width * self.gaps.len())
    }

    /// The gap and token of a terminal. No token means the end of the input.
    pub fn terminal(&self, terminal: usize) -> (Gap, Option<TokenId>) {
        let token = terminal % self.width;
        (self.gaps[terminal / self.width], (token + 1 < self.width).then_some(TokenId::new(token)))
    }

    pub fn first(&self, slot: SlotId) -> &BitSet {
        &self.sets[slot.index()]
    }

    pub fn can_end(&self, slot: SlotId) -> bool {
        self.ends[slot.index()]
    }

    /// What can follow the instance that `slot` lies in.
    pub fn follow(&self, code: &Code, slot: SlotId) -> &BitSet {
        &self.sets[code.slots.len() + code.slots[slot.index()].instance.index()]
    }

    /// The calls of the instance that `slot` lies in.
    pub fn sites(&self, code: &Code, slot: SlotId) -> &[SlotId] {
        &self.sites[code.slots[slot.index()].instance.index()]
    }

    /// What can come next at `slot`, in its instance or after it.
    pub fn ahead(&self, code: &Code, slot: SlotId) -> BitSet {
        let mut set = self.first(slot).clone();
        if self.can_end(slot) {
            set.union(self.follow(code, slot));
        }
        set
    }

    /// Keeps the cursor at the next token wherever one may need it there, and has those slots use it.
    pub fn place_cursors(&self, code: &mut Code) {
        let mut tokens_at_cursor = self.empty_set();
        for token in 0..self.width - 1 {
            tokens_at_cursor.insert(token);
        }
        for index in 0..code.slots.len() {
            let id = SlotId::new(index);
            let wanted = self.first(id).intersects(&tokens_at_cursor)
                || self.can_end(id) && self.follow(code, id).intersects(&tokens_at_cursor);
            // An empty instance is shared by callers that need the cursor and callers that do not,
            // so it only hands on whatever it was given.
            let reliable = code.instance(id).kind != Kind::Empty;
            let slot = &mut code.slots[index];
            if slot.cursor == Cursor::Unused && wanted && reliable {
                slot.cursor = Cursor::Skipped;
                match &mut slot.op {
                    Op::Token { gap, .. } | Op::Look { gap, .. } => *gap = at_cursor(*gap),
                    Op::Call { call, .. } if !call.empty => call.gap = at_cursor(call.gap),
                    _ => {}
                }
            }
        }
    }
}

/// The cursor, for the gap that puts a token there.
pub(super) fn at_cursor(gap: Gap) -> Gap {
    if gap == Gap::Skip(SkipId::GRAMMAR) { Gap::Cursor } else { gap }
}

fn ends(code: &Code) -> Vec<bool> {
    let mut ends = vec![false; code.slots.len()];
    // Only loops lead backwards, so a pass from the back settles nearly all.
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, Slot { op, .. }) in code.slots.iter().enumerate().rev() {
            let can_end = matches!(op, Op::Pop | Op::Accept)
                || !op.takes_text() && op.successors().iter().any(|next| ends[next.index()]);
            changed |= can_end != std::mem::replace(&mut ends[index], can_end);
        }
    }
    ends
}
