//! How large a grammar may be. Past any of these, loading it is an error that says so.

use crate::diagnostic::{Diagnostic, Location};

/// How deep symbols may nest, with templates and the tokens inside a token written out.
/// A regex may nest as deep again.
pub const MAX_NESTING: usize = 64;

/// How many symbols a grammar may gain by writing out its templates, and again by writing out the
/// tokens inside its tokens. A long name, literal or regex counts as several.
pub const MAX_EXPANSION: usize = 200_000;

/// The greatest count in `X{m,n}`. The counts of repetitions inside one another multiply.
pub const MAX_REPETITION: u32 = 1_000;

/// How many precedence levels a rule may have.
pub const MAX_LEVELS: usize = 126;

/// How deep includes may nest.
pub const MAX_INCLUDE_DEPTH: usize = 32;

/// How many files a grammar may have.
pub const MAX_FILES: usize = 1_024;

/// How long one of a grammar's files may be, in bytes.
pub const MAX_FILE_BYTES: usize = 64 << 20;

/// The error for passing [`MAX_NESTING`].
pub(crate) fn too_deep(location: Location) -> Diagnostic {
    Diagnostic::new(location, format!("this nests more than {MAX_NESTING} levels deep"))
        .help("move an inner part to a rule of its own")
}
