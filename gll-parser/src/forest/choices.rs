//! Going through every series of choices, one after another.

use alloc::vec::Vec;

/// An odometer whose later wheels depend on the earlier ones.
///
/// Each round calls [`pick`](Self::pick) at every fork. A round makes the same picks as the one
/// before, up to the last fork that had an option left.
#[derive(Clone, Default)]
pub(super) struct Choices {
    forks: Vec<Fork>,
    passed: usize,
    started: bool,
}

#[derive(Clone, Copy)]
struct Fork {
    taken: u32,
    options: u32,
}

impl Choices {
    /// Starts a round, or returns `false` if every series has been made.
    pub fn advance(&mut self) -> bool {
        self.passed = 0;
        if !core::mem::replace(&mut self.started, true) {
            return true;
        }
        while let Some(Fork { taken, options }) = self.forks.pop() {
            if taken + 1 < options {
                self.forks.push(Fork { taken: taken + 1, options });
                return true;
            }
        }
        false
    }

    /// This round's choice among `options`, or `None` if there is none.
    #[inline]
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> Option<T> {
        if options.len() < 2 {
            return options.first().copied();
        }
        if self.passed == self.forks.len() {
            self.forks.push(Fork { taken: 0, options: options.len() as u32 });
        }
        self.passed += 1;
        Some(options[self.forks[self.passed - 1].taken as usize])
    }

    /// Whether this round has passed a fork.
    pub fn has_forked(&self) -> bool {
        self.passed > 0
    }
}
