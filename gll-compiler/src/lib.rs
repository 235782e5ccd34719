//! The grammar compiler behind `gll-grammar`. Depend on that package, not on this one:
//! nothing here is stable.

pub mod bitset;
pub mod diagnostic;
pub mod grammar;
