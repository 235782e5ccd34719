//! Which labels stand in which function, and how a slot finds its own.

use std::fmt::Write;
use std::ops::Range;

use gll_compiler::plan::{Op, Plan};
use gll_runtime::automaton::SlotId;

/// The most labels in one function. Jumps within one are direct, but the optimiser's time grows faster than its size.
const LABELS_PER_FUNCTION: usize = 256;

/// The most slots of a grammar that is all labels. In a larger one, the general mode and the cold slots are interpreted.
const MOST_SLOTS: usize = 1_500;

/// Each rule has a function of its own, so that it can be called natively. Entries, which nothing calls, share a few.
pub(super) struct Functions {
    /// The slots of each. Together they are the hot ones.
    pub slots: Vec<Range<usize>>,
    /// Whether some slots or modes are left to the interpreter.
    pub is_listed: bool,
    /// Whether some rule has needed several.
    pub splits_a_rule: bool,
}

impl Functions {
    pub fn of(plan: &Plan) -> Self {
        let code = &plan.code;
        let mut is_called = vec![false; code.instances.len()];
        for slot in &code.slots {
            if let Op::Call { call, .. } = slot.op {
                is_called[call.instance.index()] = true;
            }
        }
        let mut functions = Self { slots: Vec::new(), is_listed: code.slots.len() > MOST_SLOTS, splits_a_rule: false };
        let mut may_join = false;
        for own in code.slots[..code.hot].chunk_by(|a, b| a.instance == b.instance) {
            let start = code.instances[own[0].instance.index()].start.index();
            let (end, is_entry) = (start + own.len(), !is_called[own[0].instance.index()]);
            match functions.slots.last_mut() {
                Some(last) if may_join && is_entry && end - last.start <= LABELS_PER_FUNCTION => last.end = end,
                _ => {
                    let starts = (start..end).step_by(LABELS_PER_FUNCTION);
                    functions.slots.extend(starts.map(|from| from..end.min(from + LABELS_PER_FUNCTION)));
                }
            }
            functions.splits_a_rule |= own.len() > LABELS_PER_FUNCTION;
            may_join = is_entry;
        }
        functions
    }

    /// The modes that they can run in. The interpreter needs a whole engine.
    pub fn bound(&self) -> &'static str {
        if self.is_listed { "for<'a> Mode<Thread<'a> = Engine<'a>>" } else { "Mode" }
    }

    /// An `Option` of the function for `slot`.
    pub fn labels(&self, slot: SlotId) -> String {
        match self.slots.get(self.slots.partition_point(|slots| slots.end <= slot.index())) {
            Some(slots) => format!("Some(labels_{}::<M>)", slots.start),
            None => "Some(listed::<M>)".into(),
        }
    }

    /// `run` passes each slot to its function, by a table because every thread that is resumed comes through here.
    pub fn write_dispatcher(&self, out: &mut String) {
        let bound = self.bound();
        let functions: Vec<_> =
            self.slots.iter().enumerate().flat_map(|(index, slots)| slots.clone().map(move |_| index)).collect();
        let count = functions.len();
        if self.is_listed {
            let _ = write!(
                out,
                "#[inline(never)]
                fn listed<M: {bound}>(engine: &mut M::Thread<'_>, slot: SlotId) -> SlotId {{
                    interpret::<M, _>(&LISTING, &__Lexer, engine, slot, SlotId({count}))
                }}"
            );
        }
        let _ = write!(
            out,
            "fn dispatch<M: {bound}>(engine: &mut M::Thread<'_>, slot: SlotId) -> SlotId {{
                static FUNCTIONS: [u16; {count}] = {functions:?};
                match FUNCTIONS.get(slot.0 as usize) {{"
        );
        for (index, slots) in self.slots.iter().enumerate() {
            let _ = write!(out, "Some({index}) => labels_{}::<M>(engine, slot),", slots.start);
        }
        out.push_str(if self.is_listed { "_ => listed::<M>(engine, slot) } }" } else { "_ => SlotId::STOP } }" });
        let _ = write!(
            out,
            "fn run<M: {bound}>(engine: &mut M::Thread<'_>, mut slot: SlotId) {{
                while slot != SlotId::STOP {{ slot = dispatch::<M>(engine, slot); }}
            }}"
        );
    }
}
