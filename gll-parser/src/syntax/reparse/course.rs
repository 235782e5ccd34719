//! Parsing with pauses, to note stops and to meet the tail.

use alloc::vec::Vec;

use gll_runtime::driver::{Driver, Margins};
use gll_runtime::ids::Pos;

use super::{Base, Stop};

/// The bytes between two pauses.
const STRIDE: Pos = 256;
/// The steps that a run may take before any input, and for each byte. Past that, a whole parse has quicker ways.
const PATIENCE: [u64; 2] = [1 << 20, 256];

/// How a run ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Accepted,
    /// Its thread is as this one of the tail's stops, after the token that ends at `end`.
    Joined {
        stop: usize,
        end: Pos,
    },
    /// At a syntax error.
    Failed,
    /// It passed a limit, or was too slow.
    Abandoned,
}

impl Ending {
    pub fn is_success(self) -> bool {
        matches!(self, Self::Accepted | Self::Joined { .. })
    }
}

/// Runs towards a tail, and keeps the results of the last one.
pub(super) struct Course<'t> {
    tail: &'t [Stop],
    margins: Margins,
    /// Those that are no bases. There are none unless the run was a success.
    pub stops: Vec<Stop>,
    pub ending: Ending,
}

impl<'t> Course<'t> {
    pub fn new(tail: &'t [Stop], margins: Margins) -> Self {
        Self { tail, margins, stops: Vec::new(), ending: Ending::Failed }
    }

    /// Parses on from the driver's threads. It notes its stops after `repaired`, as `bases` if it is given those.
    pub fn run(&mut self, driver: &mut Driver<'_>, repaired: Pos, bases: Option<&mut Vec<Base>>) -> Ending {
        self.stops.clear();
        self.ending = self.pause_and_go(driver, repaired, bases);
        if !self.ending.is_success() {
            self.stops.clear();
        }
        self.ending
    }

    fn pause_and_go(&mut self, driver: &mut Driver<'_>, repaired: Pos, mut bases: Option<&mut Vec<Base>>) -> Ending {
        let (start, steps) = (driver.furthest(), driver.steps());
        let (mut horizon, mut last) = (start, start.max(repaired));
        loop {
            horizon = horizon.max(driver.furthest());
            let next = self.tail.partition_point(|stop| stop.end > horizon).checked_sub(1);
            // A stop of the tail that is a little further than a stride stands in for the pause before it.
            let near = next.map(|next| self.tail[next].end).filter(|&end| end - horizon < STRIDE + STRIDE / 2);
            horizon = near.unwrap_or(horizon.saturating_add(STRIDE));
            driver.drive_to(horizon);

            let is_slow = driver.steps() - steps > PATIENCE[0] + PATIENCE[1] * u64::from(horizon - start);
            match driver.exceeded() {
                Some(_) => return Ending::Abandoned,
                None if !driver.accepted().is_empty() => return Ending::Accepted,
                None if driver.pending().is_empty() => return Ending::Failed,
                None if is_slow => return Ending::Abandoned,
                None => {}
            }
            let Some((thread, stack)) = driver.lone_thread().filter(|(thread, _)| thread.end > last) else { continue };
            last = thread.end;
            if let Some(stop) = next.filter(|&next| self.tail[next].end == last && self.tail[next].stack == stack) {
                return Ending::Joined { stop, end: last };
            }
            let stop = Stop { end: last, stack };
            match &mut bases {
                None => self.stops.push(stop),
                Some(bases) => {
                    let reach = driver.reach().saturating_add(self.margins.ahead);
                    let reach = bases.last().map_or(reach, |base| base.reach.max(reach));
                    let events = driver.sppf().events.len() as u32;
                    bases.push(Base { stop, thread, checkpoint: driver.checkpoint(), events, reach });
                }
            }
        }
    }
}
