//! A plan's labels as the tables that the interpreter reads.

use gll_runtime::Slice;
use gll_runtime::automaton::{Cursor, SlotId};
use gll_runtime::engine::listing::{Label, Listing, Outcome, Sought};
use gll_runtime::engine::{Call, Reduce};
use gll_runtime::ids::TokenId;
use gll_runtime::precedence::{Gate, Lift, Relay};

use super::{Decision, Matcher, Op, Plan};
use crate::collections::{IndexMap, IndexSet, Numbering};

/// A branch with fewer arms finds its own by their sets.
const FEWEST_ARMS_FOR_A_ROW: usize = 3;
/// So does any, once the sets and rows fill this many bytes.
const MOST_BYTES: usize = 1 << 22;

impl Plan {
    /// Its labels as data.
    pub fn listing(&self) -> Listing {
        let (mut lister, mut stretches) =
            (Lister { classes: self.lexicon.classes.len(), ..Lister::default() }, Vec::new());
        let labels = self.stretches.iter().enumerate().map(|(index, stretch)| {
            let label = lister.label(self, SlotId::new(index));
            stretches.extend(stretch.map(|stretch| (stretch, label)));
            stretch.map_or(label, |_| Label::Stretch(stretches.len() as u32 - 1))
        });
        Listing {
            labels: labels.collect(),
            arms: lister.arms.into(),
            bytes: lister.bytes.into(),
            lifts: lister.lifts.into_iter().collect(),
            gates: lister.gates.into_iter().collect(),
            relays: lister.relays.into_iter().collect(),
            tokens: lister.tokens.into(),
            stretches: stretches.into(),
        }
    }
}

#[derive(Default)]
struct Lister {
    classes: usize,
    arms: Vec<(u32, Outcome)>,
    bytes: Vec<u8>,
    /// Where each set and row starts in `bytes`.
    known: IndexMap<Vec<u8>, u32>,
    lifts: IndexSet<Lift>,
    gates: IndexSet<Gate>,
    relays: IndexSet<Relay>,
    tokens: Vec<TokenId>,
}

impl Lister {
    fn label(&mut self, plan: &Plan, slot: SlotId) -> Label {
        let wants_cursor = |next: SlotId| plan.code.slots[next.index()].cursor == Cursor::Skipped;
        match *plan.code.op(slot) {
            Op::Branch(_) => self.branch(plan.decisions[slot.index()].as_ref().expect("each branch has a decision")),
            Op::Token { token, gap, next } => Label::Token { token, gap, advance: wants_cursor(next), next },
            Op::Call { call: Call { instance, gap, empty, limit }, start, shared, next } => {
                Label::Call { instance, gap, empty, shared, limit: self.lifts.number(limit) as u32, start, next }
            }
            Op::Recall { token, field, gap, next } => {
                Label::Recall { token, field, gap, advance: wants_cursor(next), next }
            }
            Op::Enter { scope, next } => Label::Enter { scope, next },
            Op::Leave { next, .. } => Label::Leave { advance: wants_cursor(next), next },
            Op::Mark { mark, next } => Label::Mark { mark, next },
            Op::Reduce { reduce: Reduce { alt, empty, open }, next } => {
                Label::Reduce { alt, empty, open: self.lifts.number(open) as u32, next }
            }
            Op::Admit { gate, next } => Label::Admit { gate: self.gates.number(gate) as u32, next },
            Op::Relay { relay, next } => Label::Relay { relay: self.relays.number(relay) as u32, next },
            Op::Look { ref matcher, gap, wanted, next } => {
                Label::Look { sought: self.sought(matcher), gap, wanted, next }
            }
            Op::Except { ref matcher, next } => Label::Except { sought: self.sought(matcher), next },
            Op::Longest { entry, next } => Label::Longest { entry, next },
            Op::Leap { entry, done, next } => Label::Leap { entry, done, next },
            Op::Jump(next) => Label::Jump(next),
            Op::Pop(exit) => Label::Pop(exit),
            Op::Accept => Label::Accept,
        }
    }

    fn branch(&mut self, &Decision { ref arms, all }: &Decision) -> Label {
        let Some(arms) = arms else { return Label::Choose(all) };
        let from = self.arms.len() as u32;
        for (classes, outcome) in arms {
            let set = self.store(classes.words().iter().flat_map(|word| word.to_le_bytes()).collect());
            let outcome = match *outcome {
                Outcome::Go(slot) => Outcome::Go(slot),
                Outcome::Gate { gate, ours, callers } => {
                    Outcome::Gate { gate: self.gates.number(gate) as u32, ours, callers }
                }
                Outcome::Choose(ways) => Outcome::Choose(ways),
            };
            self.arms.push((set, outcome));
        }
        let has_row =
            (FEWEST_ARMS_FOR_A_ROW..usize::from(u16::MAX)).contains(&arms.len()) && self.bytes.len() < MOST_BYTES;
        let row = has_row.then(|| {
            let mut row = vec![u8::MAX; 2 * self.classes];
            for (index, (classes, _)) in (0_u16..).zip(arms) {
                classes
                    .items()
                    .into_iter()
                    .for_each(|class| row[2 * class..][..2].copy_from_slice(&index.to_le_bytes()));
            }
            self.store(row)
        });
        Label::Branch { arms: Slice(from, self.arms.len() as u32), row, all }
    }

    fn store(&mut self, bytes: Vec<u8>) -> u32 {
        *self.known.entry(bytes).or_insert_with_key(|bytes| {
            self.bytes.extend(bytes);
            (self.bytes.len() - bytes.len()) as u32
        })
    }

    fn sought(&mut self, matcher: &Matcher) -> Sought {
        match matcher {
            Matcher::Rule(entry) => Sought::Rule(*entry),
            Matcher::Empty(token, field) => Sought::Empty(*token, *field),
            Matcher::Remaining => Sought::Remaining,
            Matcher::Tokens(tokens) => {
                self.tokens.extend(tokens);
                Sought::Tokens(Slice((self.tokens.len() - tokens.len()) as u32, self.tokens.len() as u32))
            }
        }
    }
}
