//! Sets, maps and sorting, for the runtime, the compiler and the macro.
//!
//! The standard ones are compiled afresh for each type of item, and that came to a fifth of the time
//! of a user's first build. These keep nearly all of their code in functions that are not generic.

mod interner;
mod map;
mod sort;
pub(crate) mod table;

pub use interner::Interner;
pub use map::Map;
pub use sort::{sort_by, sort_by_key, sorted_set};
