//! How much work a parse may take.

use core::sync::atomic::{AtomicBool, Ordering};

/// The most steps and memory, and a flag that ends the work.
#[derive(Clone, Copy, Debug)]
pub struct Bounds<'a> {
    /// The most steps.
    pub steps: u64,
    /// The most bytes.
    pub memory: usize,
    /// Any thread may set it.
    pub cancel: Option<&'a AtomicBool>,
}

impl Bounds<'_> {
    /// Tests work that has taken `steps` and fills `memory` bytes.
    #[inline]
    pub fn check(&self, steps: u64, memory: usize) -> Result<(), Exceeded> {
        if self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Err(Exceeded::Cancelled)
        } else if steps > self.steps {
            Err(Exceeded::Steps(self.steps))
        } else if memory > self.memory {
            Err(Exceeded::Memory(self.memory))
        } else {
            Ok(())
        }
    }
}

/// The limit that was passed, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Exceeded {
    Memory(usize),
    Steps(u64),
    Depth(usize),
    InputLength(usize),
    Cancelled,
}
