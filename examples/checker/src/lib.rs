//! A program that parses the source files of some language, and points at each failure.

mod files;
#[cfg(feature = "program")]
mod program;

pub use files::source_files;
#[cfg(feature = "program")]
pub use program::Checker;
