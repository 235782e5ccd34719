//! Bounds on the work that one input may cause.

use alloc::sync::Arc;
use core::sync::atomic::{AtomicBool, Ordering};

/// Bounds on a parse and on what is done with its forest. Passing one is a `Limit` error.
#[derive(Clone, Debug)]
pub struct Limits {
    pub(crate) memory: usize,
    pub(crate) steps: u64,
    pub(crate) depth: usize,
    cancel: Option<Arc<AtomicBool>>,
}

impl Limits {
    /// The defaults: 1.5 GiB of memory, 2^32 steps, and owned values 2,500 deep.
    pub const fn new() -> Self {
        Self { memory: 3 << 29, steps: 1 << 32, depth: 2500, cancel: None }
    }

    /// Caps the bytes that the parser's stacks and forest may fill.
    #[must_use]
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: bytes, ..self }
    }

    /// Caps the work. A step is about one token, descriptor or forest node.
    #[must_use]
    pub fn steps(self, steps: u64) -> Self {
        Self { steps, ..self }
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

    /// Tests work that has taken `steps` and fills `memory` bytes.
    pub(crate) fn check(&self, steps: u64, memory: usize) -> Result<(), Exceeded> {
        // Node ids have 31 bits, and a node fills twelve bytes.
        let memory_cap = self.memory.min(usize::try_from(16u64 << 30).unwrap_or(usize::MAX));
        if self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Err(Exceeded::Cancelled)
        } else if steps > self.steps {
            Err(Exceeded::Steps(self.steps))
        } else if memory > memory_cap {
            Err(Exceeded::Memory(memory_cap))
        } else {
            Ok(())
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// The limit that was passed, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exceeded {
    Memory(usize),
    Steps(u64),
    Depth(usize),
    InputLength(usize),
    Cancelled,
}
