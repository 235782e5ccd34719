//! How long a search may take. It counts steps, so the result is the same on every run.

use gll_runtime::driver::Driver;
use gll_runtime::ids::Pos;

/// The most steps for the edits at one error, and for better ones once a repair has been found.
const PER_ERROR: u64 = 60_000;
const PER_REPAIRED_ERROR: u64 = 20_000;
/// All searches together may take this many for each byte that they have passed, which keeps recovery linear.
const PER_BYTE: u64 = 256;
/// The most steps of one search. What it builds stays until it ends, at up to this many bytes for a step.
const PER_SEARCH: u64 = 1 << 21;
const BYTES_PER_STEP: u64 = 128;

/// Each is a reading of the driver's count of steps.
pub(super) struct Budget {
    /// Where the count would have started, had it counted only searches.
    origin: u64,
    /// The end of the work on the present error, and of the whole search.
    deadline: u64,
    end: u64,
}

impl Budget {
    /// The budget of a search, after others that took `searched` steps.
    pub fn new(driver: &Driver<'_>, searched: u64) -> Self {
        let end = driver.own_steps() + PER_SEARCH.min(driver.spare_memory() as u64 / BYTES_PER_STEP);
        Self { origin: driver.own_steps() - searched, deadline: end, end }
    }

    /// The steps of all searches so far.
    pub fn spent(&self, driver: &Driver<'_>) -> u64 {
        driver.own_steps() - self.origin
    }

    /// Starts on the error at `error`, which leaves most of what remains to later ones.
    pub fn renew(&mut self, driver: &Driver<'_>, error: Pos) {
        let left = (16 * PER_ERROR + PER_BYTE * u64::from(error)).saturating_sub(self.spent(driver));
        self.deadline = self.end.min(driver.own_steps() + (PER_ERROR).min(left / 4));
    }

    /// Shortens the time for the present error, which has a repair.
    pub fn hurry(&mut self, driver: &Driver<'_>) {
        self.deadline = self.deadline.min(driver.own_steps() + PER_REPAIRED_ERROR);
    }

    /// Whether the time for the present error is up.
    pub fn is_late(&self, driver: &Driver<'_>) -> bool {
        driver.own_steps() > self.deadline
    }

    /// Whether the time for this search is up.
    pub fn is_spent(&self, driver: &Driver<'_>) -> bool {
        driver.own_steps() > self.end
    }
}
