//! The repairs that a search has chosen, one for each error to report.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use gll_runtime::context::is_break;

use super::Recovery;
use super::edits::{Change, Edit};
use crate::input::Source;

/// The edits for one error. There is at least one.
pub(super) type Repair = Vec<Edit>;

#[derive(Default)]
pub(super) struct Plan {
    pub repairs: VecDeque<Repair>,
    /// Whether there is just one, and the engine has already parsed the rest of the input after it.
    pub is_carried_out: bool,
}

impl Recovery<'_, '_> {
    /// A word in the place of a mark, as in `f(a b c)`, is kept by an insertion on each side of it.
    /// That is one slip, and so becomes one repair. A longer run has a slip in each gap.
    pub(super) fn plan(&mut self, repairs: Vec<Repair>, has_finished: bool) -> Plan {
        let mut planned = VecDeque::new();
        for run in repairs.chunk_by(|a, b| self.surround_one_token(a, b)) {
            match run {
                [_, _] => planned.push_back(run.concat()),
                _ => planned.extend(run.iter().cloned()),
            }
        }
        Plan { is_carried_out: has_finished && planned.len() == 1, repairs: planned }
    }

    /// Whether they are two insertions on one line, with one token between them.
    fn surround_one_token(&mut self, first: &[Edit], second: &[Edit]) -> bool {
        let insertion = |edits: &[Edit]| match *edits {
            [Edit { after, change: Change::Insert { .. } }] => Some(after),
            _ => None,
        };
        let Some((from, to)) = insertion(first).zip(insertion(second)) else { return false };
        let has_break = matches!(self.session.source, Source::Text(_))
            && self.session.driver.input().bytes[from as usize..to as usize].iter().any(is_break);
        !has_break && self.next_token(from).is_some_and(|between| between.end == to as usize)
    }
}
