//! Grammars in a hostile crate: no `std`, strict lints, a renamed dependency, and names that get in the way.
//!
//! The packages beside this folder compile it in one edition each. Most of the test is that it compiles,
//! and that Clippy has nothing to say.
#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs, rust_2018_idioms, unused, unused_lifetimes, unused_qualifications, single_use_lifetimes)]
#![deny(elided_lifetimes_in_paths, non_local_definitions, trivial_casts, trivial_numeric_casts, unreachable_pub)]
#![deny(clippy::pedantic, clippy::nursery)]

extern crate alloc;

pub mod awkward_names;
pub mod clashing_items;
pub mod every_form;
pub mod forbidden;
pub mod places;
pub mod wrappers;
