//! Bounds on the work that one input may cause.

use alloc::sync::Arc;
use core::sync::atomic::AtomicBool;

use gll_runtime::bounds::Bounds;
use gll_runtime::ids::Pos;

/// The longest input. The greatest offsets are kept to mean "nowhere".
pub(crate) const MAX_LENGTH: usize = Pos::MAX as usize - 16;

/// Bounds on a parse and on what is done with its forest. Passing one is a `Limit` error.
#[derive(Clone, Debug)]
pub struct Limits {
    memory: Option<usize>,
    steps: Option<u64>,
    /// The length of the input, which the defaults grow with.
    length: usize,
    pub(crate) depth: usize,
    cancel: Option<Arc<AtomicBool>>,
}

impl Limits {
    /// The defaults: 1 GiB of memory and 24 bytes for each byte of input, 2^32 steps and 256 for
    /// each byte of input, and owned values 2,500 deep.
    pub const fn new() -> Self {
        Self { memory: None, steps: None, length: 0, depth: 2500, cancel: None }
    }

    /// Caps the bytes that the parser's stacks and forest may fill.
    #[must_use]
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// Caps the work. A step is about one token, descriptor or forest node.
    #[must_use]
    pub fn steps(self, steps: u64) -> Self {
        Self { steps: Some(steps), ..self }
    }

    /// Caps the nesting of `#[derive(Ast)]` values, which Rust drops recursively.
    #[must_use]
    pub fn depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// Ends the work soon after any thread sets `flag`.
    #[must_use]
    pub fn cancel_on(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Fits the defaults to an input.
    pub(crate) fn set_length(&mut self, length: usize) {
        self.length = length;
    }

    /// Whether nothing has been asked of a parse but the defaults. Those guard against what only the engine can do.
    #[inline]
    pub(crate) fn are_default(&self) -> bool {
        self.memory.is_none() && self.steps.is_none() && self.cancel.is_none()
    }

    /// The figures for the input in hand.
    #[inline]
    pub(crate) fn bounds(&self) -> Bounds<'_> {
        let default = default_bounds(self.length);
        Bounds {
            steps: self.steps.unwrap_or(default.steps),
            memory: self.memory.map_or(default.memory, addressable),
            cancel: self.cancel.as_deref(),
        }
    }
}

/// Those for an input of this length.
#[inline]
pub(crate) fn default_bounds(length: usize) -> Bounds<'static> {
    let memory = addressable(length.saturating_mul(24).saturating_add(1 << 30));
    Bounds { steps: (1 << 32) + 256 * length as u64, memory, cancel: None }
}

/// Node ids have 31 bits, and a node fills twelve bytes.
#[inline]
fn addressable(bytes: usize) -> usize {
    bytes.min(usize::try_from(16u64 << 30).unwrap_or(usize::MAX))
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
