//! A parser for Python 3.13. The grammar is `python.gll`, and the types here are generated from it.
//!
//! ```
//! use gll_python::{Expr, Line, Module};
//!
//! let arena = gll::Arena::new();
//! let module = Module::parse_in("for x in xs:\n    print(x,\n  end='')\ndone = True\n", &arena)?;
//! assert!(matches!(module.lines, [Line::Compound(_), Line::Simple(_)]));
//!
//! // Every rule is a start rule.
//! assert!(matches!(Expr::parse_in("-a ** b", &arena)?.value, Expr::Minus(_)));
//! # Ok::<(), gll::Error>(())
//! ```

mod checks;
#[cfg(feature = "program")]
mod encoding;

use std::io;
use std::path::{Path, PathBuf};

#[cfg(feature = "program")]
pub use encoding::to_utf8;

/// The text of the grammar, to load at run time.
pub const GRAMMAR: &str = include_str!("../python.gll");

gll::grammar! {
    include "../python.gll";
}

/// The `.py` files under a folder, sorted, or the path itself if it is a file.
///
/// # Errors
///
/// When the path or a folder under it cannot be read. The message names it.
pub fn source_files(path: &Path) -> io::Result<Vec<PathBuf>> {
    gll_checker::source_files(path, "py")
}
