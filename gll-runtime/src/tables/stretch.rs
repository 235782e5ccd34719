//! Lists over single characters, such as `(Alpha | Digit | "-")+`, which are scanned as a token would be.
//!
//! Where a byte alone settles all that one item of a list logs, a *stretch* of such bytes is logged as one event.
//! It is spelt out only when somebody asks for the tree.

use crate::event::{Event, Step};
use crate::ids::Pos;
use crate::{Slice, Table};

/// What the stretches of a grammar stand for.
#[derive(Clone, Debug)]
pub struct Stretches {
    /// By stretch, the row for its first byte and the row for its later ones.
    pub all: Table<[u32; 2]>,
    /// By row and then by byte, an index into `items`.
    pub rows: Table<u16>,
    /// The events of one item each, in `events`.
    pub items: Table<Slice>,
    /// Lists of events, end to end. Each is as it would be logged at position 0, as the first of all.
    pub events: Table<Event>,
}

impl Stretches {
    /// The bytes in a row.
    pub const ROW: usize = 256;

    /// Logs what `event` stands for, which as a rule is itself. So many events have been `logged` before.
    #[inline]
    pub fn spell_out(&self, event: Event, input: &[u8], mut logged: u32, mut log: impl FnMut(Event)) {
        let Step::Stretch { id, start, end } = event.step() else { return log(event) };
        for at in start..end {
            let row = self.all[id as usize][usize::from(at > start)] as usize;
            let item = self.items[usize::from(self.rows[row * Self::ROW + usize::from(input[at as usize])])];
            item.of(&self.events).iter().for_each(|&event| log(moved(event, at, logged)));
            logged += item.1 - item.0;
        }
    }
}

#[inline]
fn moved(event: Event, at: Pos, before: u32) -> Event {
    Event::new(match event.step() {
        Step::Token { token, inserted, .. } => Step::Token { token, start: at, end: at + 1, inserted },
        Step::Reduce { alt, empty, first, .. } => Step::Reduce { alt, empty, start: at, first: before + first },
        step => step,
    })
}
