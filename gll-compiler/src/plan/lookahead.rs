//! FIRST and FOLLOW sets.
//!
//! Their items are *terminals*: a token or the end of the input, with the gap before it. One more, the *wildcard*,
//! stands for whatever only a context can tell.

use gll_runtime::automaton::{Cursor, Exits, Gap, InstanceId, SlotId};
use gll_runtime::context::{Depth, Scope};
use gll_runtime::engine::Call;
use gll_runtime::ids::{SkipId, TokenId};

use super::code::{Code, Op, Slot};
use super::digraph;
use super::graph::Kind;
use crate::bitset::BitSet;
use crate::collections::{IndexSet, Numbering};
use crate::grammar::Grammar;

pub(super) struct Lookahead {
    /// The terminals for each gap: all tokens, and the end.
    width: usize,
    /// The gaps in use. The first is the cursor, where a caller or the grammar's own skip has put it.
    gaps: Vec<Gap>,
    /// By slot, the exits that it can reach without text.
    exits: Vec<Exits>,
    tokens_at_cursor: BitSet,
    /// FIRST of each slot.
    firsts: Vec<BitSet>,
    /// What can follow some exits of some instance.
    follows: Vec<BitSet>,
    /// By slot, which of those is for its own exits.
    follow_of: Vec<usize>,
    /// By instance, the calls of it, and where they wait.
    sites: Vec<Vec<(Call, SlotId)>>,
}

impl Lookahead {
    pub fn of(code: &Code, grammar: &Grammar) -> Self {
        let (width, slots) = (grammar.tokens.len() + 1, code.slots.len());
        let mut gaps = vec![Gap::Cursor];
        let mut sites = vec![Vec::new(); code.instances.len()];
        for slot in &code.slots {
            if let Op::Token { gap, .. } | Op::Call { call: Call { gap, .. }, .. } = slot.op
                && !gaps.contains(&at_cursor(gap))
            {
                gaps.push(gap);
            }
            if let Op::Call { call, next, .. } = slot.op {
                sites[call.instance.index()].push((call, next));
            }
        }
        let firsts = vec![BitSet::new(width * gaps.len() + 1); slots];
        let mut tokens_at_cursor = BitSet::new(width * gaps.len() + 1);
        tokens_at_cursor.extend(0..width - 1);
        let mut this = Self {
            tokens_at_cursor,
            width,
            gaps,
            exits: exits(code),
            firsts,
            follows: Vec::new(),
            follow_of: Vec::new(),
            sites,
        };
        this.find_first(code, grammar);
        this.find_follow(code);
        this
    }

    fn find_first(&mut self, code: &Code, grammar: &Grammar) {
        let mut sources = vec![Vec::new(); self.firsts.len()];
        let mut shifted_calls = Vec::new();
        let wildcard = self.wildcard();
        for (index, slot) in code.slots.iter().enumerate() {
            match slot.op {
                Op::Token { token, gap, .. } => {
                    let terminal = self.offset(gap) + token.index();
                    self.firsts[index].insert(terminal);
                }
                Op::Recall { .. } | Op::Leave { scope: Scope::Skip(_), .. } => _ = self.firsts[index].insert(wildcard),
                Op::Call { call, start, .. } if !call.empty => match self.offset(call.gap) {
                    0 => sources[index].push(start.index()),
                    offset => shifted_calls.push((index, start, offset)),
                },
                _ => sources[index].extend(slot.op.successors().iter().map(|next| next.index())),
            }
        }
        digraph::propagate(&mut self.firsts, &sources);
        // A callee's FIRST set holds only terminals at the cursor, so it is complete by now.
        for &(index, start, offset) in &shifted_calls {
            for token in self.firsts[start.index()].items() {
                self.firsts[index].insert(if token == wildcard { token } else { offset + token });
            }
        }
        let after_blocks = self.after_blocks(grammar);
        for (first, slot) in self.firsts.iter_mut().zip(&code.slots) {
            if let Op::Leave { scope: Scope::Block, .. } = slot.op {
                first.extend(after_blocks.iter().copied());
            }
        }
        if !shifted_calls.is_empty() || !after_blocks.is_empty() {
            digraph::propagate(&mut self.firsts, &sources);
        }
    }

    /// What a line break may be inside a block, where the block's caller takes it as something else, or skips it.
    fn after_blocks(&self, grammar: &Grammar) -> Vec<usize> {
        let [Some(same), Some(deeper), Some(other)] = Depth::ALL.map(|depth| grammar.line_token(depth)) else {
            return Vec::new();
        };
        // At the cursor, a test at the block's end rules out the first two.
        let mut terminals = vec![other.index()];
        for &gap in &self.gaps[1..] {
            let lines = [same, deeper, other].map(|token| self.offset(gap) + token.index());
            let folds = matches!(gap, Gap::Skip(skip) if grammar.skips[skip.index()].tokens.contains(&deeper));
            if folds || self.firsts.iter().any(|first| lines.iter().any(|&line| first.contains(line))) {
                terminals.extend(lines);
            }
        }
        terminals
    }

    fn find_follow(&mut self, code: &Code) {
        let mut keys = IndexSet::<(InstanceId, Exits)>::default();
        self.follow_of =
            code.slots.iter().zip(&self.exits).map(|(it, &exits)| keys.number((it.instance, exits))).collect();
        self.follows = vec![self.empty_set(); keys.len()];
        let mut sources = vec![Vec::new(); keys.len()];
        for (index, &(instance, exits)) in keys.iter().enumerate() {
            if code.instances[instance.index()].kind == Kind::Entry && exits != Exits::NONE {
                self.follows[index].insert(self.width - 1);
            }
            for next in exits.flat_map(|exit| self.sites[instance.index()].iter().map(move |site| site.1.by(exit))) {
                self.follows[index].union(&self.firsts[next.index()]);
                sources[index].push(self.follow_of[next.index()]);
            }
        }
        digraph::propagate(&mut self.follows, &sources);
    }

    fn offset(&self, gap: Gap) -> usize {
        self.gaps.iter().position(|&known| known == at_cursor(gap)).unwrap_or(0) * self.width
    }

    /// The terminal for the end of the input at the cursor. Those before it are the tokens there.
    pub fn end_of_input(&self) -> usize {
        self.width - 1
    }

    pub fn wildcard(&self) -> usize {
        self.width * self.gaps.len()
    }

    pub fn tokens_at_cursor(&self) -> &BitSet {
        &self.tokens_at_cursor
    }

    pub fn empty_set(&self) -> BitSet {
        BitSet::new(self.wildcard() + 1)
    }

    /// The gap and token of any terminal but the wildcard. No token means the end of the input.
    pub fn terminal(&self, terminal: usize) -> (Gap, Option<TokenId>) {
        let token = terminal % self.width;
        (self.gaps[terminal / self.width], (token + 1 < self.width).then_some(TokenId::new(token)))
    }

    pub fn first(&self, slot: SlotId) -> &BitSet {
        &self.firsts[slot.index()]
    }

    pub fn can_end(&self, slot: SlotId) -> bool {
        self.exits(slot) != Exits::NONE
    }

    /// The exits that `slot` can reach without text.
    pub fn exits(&self, slot: SlotId) -> Exits {
        self.exits[slot.index()]
    }

    /// What can follow those exits.
    pub fn follow(&self, slot: SlotId) -> &BitSet {
        &self.follows[self.follow_of[slot.index()]]
    }

    /// The calls of the instance that `slot` lies in, each with the slot at which it waits.
    pub fn sites(&self, code: &Code, slot: SlotId) -> &[(Call, SlotId)] {
        &self.sites[code.slots[slot.index()].instance.index()]
    }

    /// What can come next at `slot`, in its instance or after it.
    pub fn ahead(&self, slot: SlotId) -> BitSet {
        let mut set = self.first(slot).clone();
        set.union(self.follow(slot));
        set
    }

    /// Keeps the cursor at the next token wherever one may need it there, and has those slots use it.
    pub fn place_cursors(&self, code: &mut Code) {
        for index in 0..code.slots.len() {
            let id = SlotId::new(index);
            let wanted =
                self.first(id).intersects(&self.tokens_at_cursor) || self.follow(id).intersects(&self.tokens_at_cursor);
            // An empty instance is shared by callers that need the cursor and callers that do not,
            // so it only hands on whatever it was given.
            let reliable = code.instance(id).kind != Kind::Empty;
            let slot = &mut code.slots[index];
            if slot.cursor == Cursor::Unused && wanted && reliable {
                slot.cursor = Cursor::Skipped;
                match &mut slot.op {
                    Op::Token { gap, .. } | Op::Recall { gap, .. } | Op::Look { gap, .. } => *gap = at_cursor(*gap),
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

fn exits(code: &Code) -> Vec<Exits> {
    let mut exits = vec![Exits::NONE; code.slots.len()];
    // Only loops lead backwards, so a pass from the back settles nearly all.
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, Slot { op, .. }) in code.slots.iter().enumerate().rev() {
            let reached = match *op {
                Op::Pop(exit) => Exits::only(exit),
                Op::Accept => Exits::only(0),
                // The wildcard says it all, and the callee would find the cursor in the wrong place for the rest.
                Op::Leave { scope: Scope::Skip(_), .. } => Exits::NONE,
                _ if op.takes_text() => Exits::NONE,
                _ => Exits(op.successors().iter().fold(0, |all, next| all | exits[next.index()].0)),
            };
            changed |= reached != std::mem::replace(&mut exits[index], reached);
        }
    }
    exits
}
