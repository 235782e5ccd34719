//! A parser for Java 17. The grammar is `java.gll`, and the types here are generated from it.
//!
//! ```
//! use gll_java::{CompilationUnit, Expr};
//!
//! let arena = gll::Arena::new();
//! let unit = CompilationUnit::parse_in("record Point(int x, int y) {}", &arena)?;
//! assert!(matches!(unit, CompilationUnit::Ordinary { types: [_], .. }));
//!
//! // Every rule is a start rule.
//! assert!(matches!(Expr::parse_in("(a) - b * c", &arena)?, Expr::Subtract(_, Expr::Multiply(..))));
//! # Ok::<(), gll::Error>(())
//! ```

use std::io;
use std::path::{Path, PathBuf};

/// The text of the grammar, to load at run time.
pub const GRAMMAR: &str = include_str!("../java.gll");

gll::grammar! {
    include "../java.gll";
}

/// The `.java` files under a folder, sorted, or the path itself if it is a file.
///
/// # Errors
///
/// When the path or a folder under it cannot be read. The message names it.
pub fn source_files(path: &Path) -> io::Result<Vec<PathBuf>> {
    gll_checker::source_files(path, "java")
}

// Two places take only some kinds of expression. As in javac, any is parsed there and then checked,
// which keeps `Expr` one rule and gives a better message than a list of expected tokens.
impl Expr<'_> {
    fn into_statement(self) -> Result<Self, &'static str> {
        match self {
            Self::Assign { .. }
            | Self::PreIncrement(_)
            | Self::PreDecrement(_)
            | Self::PostIncrement(_)
            | Self::PostDecrement(_)
            | Self::Call { .. }
            | Self::MethodCall { .. }
            | Self::New(_)
            | Self::InnerNew { .. } => Ok(self),
            _ => Err("not a statement: only an assignment, `++`, `--`, a call or `new` can stand alone"),
        }
    }

    fn into_resource(self) -> Result<Self, &'static str> {
        match self {
            Self::Name(_) | Self::Field { .. } | Self::This(_) => Ok(self),
            _ => Err("a resource must be a declaration, a variable or a field"),
        }
    }
}
