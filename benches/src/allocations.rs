//! Counts heap allocations and their bytes on request. At other times an allocation pays for one untaken branch.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize};

static COUNTING: AtomicBool = AtomicBool::new(false);
static COUNT: AtomicUsize = AtomicUsize::new(0);
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// How often `work` allocates or reallocates.
pub fn count(work: impl FnOnce()) -> usize {
    watch(work);
    COUNT.load(Relaxed)
}

/// The most bytes that `work` adds to the heap at any time, and its result.
pub fn peak<T>(work: impl FnOnce() -> T) -> (usize, T) {
    let result = watch(work);
    (PEAK.load(Relaxed).unsigned_abs(), result)
}

fn watch<T>(work: impl FnOnce() -> T) -> T {
    COUNT.store(0, Relaxed);
    HELD.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    COUNTING.store(true, Relaxed);
    let result = work();
    COUNTING.store(false, Relaxed);
    result
}

/// Notes that a block changes its size. No block has a size of 0.
fn note(old: usize, new: usize) {
    if COUNTING.load(Relaxed) {
        let growth = new.cast_signed() - old.cast_signed();
        COUNT.fetch_add(usize::from(new > 0), Relaxed);
        PEAK.fetch_max(HELD.fetch_add(growth, Relaxed) + growth, Relaxed);
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes on to the system's allocator unchanged, under the caller's own guarantees.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        note(0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        note(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        note(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}
