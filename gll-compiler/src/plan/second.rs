//! What can come after a given first token: the second token of lookahead.
//!
//! It is asked only at conflicts, and found by a search that follows the first token.

use gll_runtime::automaton::SlotId;
use gll_runtime::ids::TokenId;

use super::code::{Code, Op};
use super::digraph;
use super::lookahead::Lookahead;
use crate::bitset::BitSet;

/// The slots that all searches together may visit. Later conflicts are left to general parsing.
const BUDGET: usize = 1_000_000;

pub(super) struct Second<'p> {
    code: &'p Code,
    lookahead: &'p Lookahead,
    /// By slot, the tokens that finish its instance all by themselves.
    alone: Vec<BitSet>,
    /// By slot and whether it was reached in a caller, the search that last visited it.
    visited: Vec<[u32; 2]>,
    search: u32,
    spent: usize,
}

impl<'p> Second<'p> {
    pub fn new(code: &'p Code, lookahead: &'p Lookahead) -> Self {
        let mut alone = vec![lookahead.empty_set(); code.slots.len()];
        let mut sources = vec![Vec::new(); code.slots.len()];
        for (index, slot) in code.slots.iter().enumerate() {
            match slot.op {
                Op::Token { token, next, .. } if lookahead.can_end(next) => {
                    alone[index].insert(token.index());
                }
                Op::Call { call, start, next, .. } if !call.empty && lookahead.can_end(next) => {
                    sources[index].push(start.index());
                }
                _ if slot.op.takes_text() => {}
                _ => sources[index].extend(slot.op.successors().iter().map(|next| next.index())),
            }
        }
        digraph::propagate(&mut alone, &sources);
        Self { code, lookahead, alone, visited: vec![[0; 2]; code.slots.len()], search: 0, spent: 0 }
    }

    pub fn is_spent(&self) -> bool {
        self.spent > BUDGET
    }

    /// The terminals that can follow `token`, where a thread at one of `roots` takes it next.
    pub fn after(&mut self, roots: &[SlotId], token: TokenId) -> BitSet {
        let Self { code, lookahead, .. } = *self;
        let mut found = lookahead.empty_set();
        self.search += 1;
        // `outer` is false inside a callee, whose real caller is on the stack and has been seen to.
        let mut stack: Vec<_> = roots.iter().map(|&root| (root, true)).collect();
        while let Some((slot, outer)) = stack.pop() {
            self.spent += 1;
            let leads_to_token = lookahead.first(slot).contains(token.index())
                || outer && lookahead.can_end(slot) && lookahead.follow(code, slot).contains(token.index());
            let visited = &mut self.visited[slot.index()][usize::from(outer)];
            if !leads_to_token || std::mem::replace(visited, self.search) == self.search {
                continue;
            }
            let taken_before = match *code.op(slot) {
                Op::Token { next, .. } => Some(next),
                Op::Call { call, start, next, .. } if !call.empty => {
                    stack.push((start, false));
                    self.alone[start.index()].contains(token.index()).then_some(next)
                }
                Op::Pop => {
                    stack.extend(lookahead.sites(code, slot).iter().map(|&site| (code.op(site).successors()[0], true)));
                    None
                }
                ref op => {
                    stack.extend(op.successors().iter().map(|&next| (next, outer)));
                    None
                }
            };
            if let Some(next) = taken_before {
                found.union(lookahead.first(next));
                if outer && lookahead.can_end(next) {
                    found.union(lookahead.follow(code, next));
                }
            }
        }
        self.spent += 20;
        found
    }
}
