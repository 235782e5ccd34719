//! The statics in which `grammar!` leaves a grammar.

use gll_runtime::engine::Program;
use gll_runtime::names::Names;

/// What `grammar!` generates.
pub struct Compiled {
    /// Its labels and tables.
    pub program: &'static dyn Program,
    /// Its names.
    pub names: &'static Names,
}

/// The text of a `grammar!`.
pub struct Notation {
    /// Its tokens, printed.
    pub text: &'static str,
    /// The files that it includes, each as its path and its text.
    pub included: &'static [(&'static str, &'static str)],
    /// For each `include` in `text`, where its path starts and ends, and the folder that it is relative to.
    pub folders: &'static [(u32, u32, &'static str)],
    /// The Rust file that it stands in.
    pub file: &'static str,
    /// For each alternative in `text`, where it starts, and its line and column in `file`.
    pub places: &'static [(u32, usize, usize)],
}
