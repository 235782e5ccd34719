//! What users of `gll-grammar` hold. Depend on that package, not on this one: only what it re-exports is stable.
//!
//! Each module stands on those before it: [`generated`], [`input`], [`limits`], [`error`], [`value`], [`forest`],
//! `syntax_error`, `session`, `recovery`, `syntax`, [`parser`], [`ast`].
//! Apart from running labels, they reach the engine through [`gll_runtime::driver`] alone.
#![no_std]

extern crate alloc;

pub mod ast;
mod collections;
pub mod error;
pub mod forest;
pub mod generated;
pub mod input;
pub mod interpreter;
pub mod limits;
pub mod parser;
mod recovery;
mod session;
#[cfg(feature = "syntax")]
pub mod syntax;
mod syntax_error;
pub mod value;

pub use alloc::vec::Vec;
