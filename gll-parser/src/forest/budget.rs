//! Holding one operation on a forest to its [`Limits`].

use gll_runtime::bounds::{Bounds, Exceeded};

use crate::limits::Limits;

/// The result of work that may pass a limit.
pub(crate) type Limited<T> = Result<T, Exceeded>;

/// The steps and memory that one operation has used.
pub(super) struct Budget<'l> {
    bounds: Option<Bounds<'l>>,
    steps: u64,
    memory: usize,
}

impl<'l> Budget<'l> {
    /// A budget of which `memory` bytes are already filled.
    pub fn new(limits: &'l Limits, memory: usize) -> Self {
        Self { bounds: Some(limits.bounds()), steps: 0, memory }
    }

    /// Does `work` with no limit, for the methods that cannot fail.
    pub fn unlimited<T>(work: impl FnOnce(&mut Budget<'_>) -> Limited<T>) -> T {
        work(&mut Budget { bounds: None, steps: 0, memory: 0 }).expect("there is no limit to pass")
    }

    /// Accounts for `steps` of work.
    #[inline]
    pub fn step(&mut self, steps: usize) -> Limited<()> {
        self.steps += steps as u64;
        self.bounds.map_or(Ok(()), |bounds| bounds.check(self.steps, self.memory))
    }

    /// Accounts for `count` more values of `T`.
    #[inline]
    pub fn store<T>(&mut self, count: usize) -> Limited<()> {
        self.memory = self.memory.saturating_add(count.saturating_mul(size_of::<T>()));
        self.step(0)
    }

    /// Accounts for stored `bytes` that have been freed.
    pub fn release(&mut self, bytes: usize) {
        self.memory -= bytes;
    }

    /// Does `work`, which frees all that it stores.
    pub fn briefly<T>(&mut self, work: impl FnOnce(&mut Self) -> Limited<T>) -> Limited<T> {
        let memory = self.memory;
        let result = work(self);
        self.memory = memory;
        result
    }
}
