//! Asking the real stack what may come next. A FOLLOW set only knows what any stack might want.
//!
//! With this a parse makes no return that an LR(1) parser would not, so it is linear on those grammars.

use alloc::vec::Vec;

use super::gss::Callers;
use super::{Engine, GssId};
use crate::automaton::{Automaton, Exits, SlotId};
use crate::ids::ClassId;

/// The most frames that one question looks at. Deeper ones are asked once they are nodes, which keep their answers.
const DEEPEST_FRAME: usize = 32;

/// What the nodes of the stack have answered.
#[derive(Default)]
pub(super) struct Verdicts {
    all: Vec<Verdict>,
    /// The nodes being asked: each one's verdict, and the callers that it has yet to try.
    path: Vec<(usize, Callers)>,
}

#[derive(Clone, Copy)]
struct Verdict {
    class: ClassId,
    exits: Exits,
    is_wanted: bool,
    /// The same node's verdict before this one.
    previous: u32,
}

impl Verdicts {
    pub fn clear(&mut self) {
        self.all.clear();
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.all[..]) + size_of_val(&self.path[..])
    }

    fn find(&self, last: u32, exits: Exits, class: ClassId) -> Option<bool> {
        let at = |index: u32| self.all.get(index as usize);
        let mut verdicts = core::iter::successors(at(last), |verdict| at(verdict.previous));
        verdicts.find(|verdict| (verdict.class, verdict.exits) == (class, exits)).map(|verdict| verdict.is_wanted)
    }
}

/// The exits by which a caller at `slot` hands the question on, or `None` if it wants `class` itself.
#[inline(always)]
fn hand_on(automaton: &Automaton, slot: SlotId, mut exits: Exits, class: ClassId) -> Option<Exits> {
    exits.try_fold(Exits::NONE, |further, exit| {
        let facts = &automaton.slots[slot.by(exit).index()];
        (!automaton.holds(facts.first, class)).then_some(Exits(further.0 | facts.exits.0))
    })
}

impl Engine<'_> {
    /// Whether a caller can take the class at the cursor, if the running match returns by one of `exits`.
    #[inline]
    pub(super) fn is_wanted(&mut self, mut exits: Exits) -> bool {
        let class = self.thread.cursor.class;
        for frame in self.store.frames.iter().rev().take(DEEPEST_FRAME) {
            match hand_on(self.automaton, frame.slot, exits, class) {
                None => return true,
                Some(Exits::NONE) => return false,
                Some(further) => exits = further,
            }
        }
        self.store.frames.len() > DEEPEST_FRAME || self.is_wanted_by_callers(self.thread.gss, exits, class)
    }

    /// Forgets all verdicts, if most are likely to be those of nodes that have been taken back.
    #[cfg(feature = "reparse")]
    pub(crate) fn forget_stale_verdicts(&mut self) {
        let (gss, verdicts) = (&mut self.store.gss, &mut self.store.verdicts);
        if verdicts.all.len() > 4 * gss.len() {
            verdicts.clear();
            (0..gss.len()).for_each(|node| gss.node(GssId::new(node)).last_verdict = u32::MAX);
        }
    }

    pub(super) fn is_wanted_by_callers(&mut self, gss: GssId, exits: Exits, class: ClassId) -> bool {
        let mut callers = self.store.gss.callers(gss);
        while let Some(caller) = self.store.gss.next_caller(&mut callers) {
            match hand_on(self.automaton, caller.slot, exits, class) {
                Some(Exits::NONE) => {}
                Some(further) if !self.search(caller.gss, further, class) => {}
                _ => return true,
            }
        }
        false
    }

    /// The same, to any depth. A verdict starts out as a yes, which is what remains of it if the search succeeds.
    fn search(&mut self, gss: GssId, exits: Exits, class: ClassId) -> bool {
        self.store.verdicts.path.clear();
        let mut next = Some((gss, exits));
        loop {
            let (gss, verdicts) = (&mut self.store.gss, &mut self.store.verdicts);
            if let Some((call, exits)) = next.take() {
                match verdicts.find(gss.node(call).last_verdict, exits, class) {
                    Some(true) => return true,
                    Some(false) => {}
                    None => {
                        let previous = core::mem::replace(&mut gss.node(call).last_verdict, verdicts.all.len() as u32);
                        verdicts.path.push((verdicts.all.len(), gss.callers(call)));
                        verdicts.all.push(Verdict { class, exits, is_wanted: true, previous });
                    }
                }
            }
            let Some((verdict, callers)) = verdicts.path.last_mut() else { return false };
            let verdict = &mut verdicts.all[*verdict];
            let Some(caller) = gss.next_caller(callers) else {
                verdict.is_wanted = false;
                verdicts.path.pop();
                continue;
            };
            self.work.steps += 1;
            self.work.remembered += 1;
            let Some(further) = hand_on(self.automaton, caller.slot, verdict.exits, class) else { return true };
            next = (further != Exits::NONE).then_some((caller.gss, further));
        }
    }
}
