//! The fewest tokens that finish a parse.

use alloc::vec::Vec;

use gll_runtime::automaton::SlotId;
use gll_runtime::driver::{Driver, GssId};

/// By node of the stack and then by exit, the fewest tokens that finish its callers.
#[derive(Default)]
pub(super) struct Distances(Vec<u32>);

impl Distances {
    /// Those that finish a thread whose node has been measured.
    pub fn from(&self, driver: &Driver<'_>, slot: SlotId, gss: GssId) -> u32 {
        let own = driver.automaton().distances(slot);
        let callers = &self.0[gss.index() * own.len()..];
        own.iter().zip(callers).map(|(own, &callers)| own.saturating_add(callers)).min().unwrap_or(u32::MAX)
    }

    /// Forgets the nodes that the driver has taken back.
    pub fn rewind(&mut self, driver: &Driver<'_>) {
        self.0.truncate(driver.calls() * usize::from(driver.automaton().exits));
    }

    /// Measures the nodes that are new. A caller is older than its callee, or of the same round.
    pub fn measure(&mut self, driver: &Driver<'_>) {
        let width = usize::from(driver.automaton().exits);
        let new = (self.0.len() / width).max(1)..driver.calls();
        self.0.resize(new.end * width, u32::MAX);
        self.0[GssId::ROOT.index()] = 0;
        let mut changed = true;
        while core::mem::take(&mut changed) {
            for node in new.clone() {
                for caller in driver.callers(GssId::new(node)) {
                    // What this gives for an exit that the callee lacks is never added to a finite distance.
                    let exits =
                        (0..width as u8).filter(|&exit| caller.slot.by(exit).index() < driver.automaton().slots.len());
                    for exit in exits {
                        let (distance, at) =
                            (self.from(driver, caller.slot.by(exit), caller.gss), node * width + usize::from(exit));
                        changed |= distance < self.0[at];
                        self.0[at] = self.0[at].min(distance);
                    }
                }
            }
        }
    }
}
