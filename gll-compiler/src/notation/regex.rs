//! Reading a regex.

use regex_syntax::hir::Hir;
use regex_syntax::{Error, ParserBuilder, ast};

use crate::bounds::{MAX_NESTING, too_deep};
use crate::diagnostic::{Diagnostic, Location};

/// Reads the regex `source`, written at `location`, that is to match text or else bytes.
///
/// # Errors
///
/// If it is malformed, nests too deeply, or has an anchor or a word boundary.
pub fn parse_regex(source: &str, of_bytes: bool, location: Location) -> Result<Hir, Diagnostic> {
    let mut parser = ParserBuilder::new().nest_limit(MAX_NESTING as u32).unicode(!of_bytes).utf8(!of_bytes).build();
    let regex = parser.parse(source).map_err(|error| explain(&error, source, location))?;
    if regex.properties().look_set().is_empty() {
        return Ok(regex);
    }
    Err(Diagnostic::new(location, "a regex cannot have an anchor or a word boundary")
        .help("a token always starts where the parser is; to test what follows it, write `!X` or `&X` after the regex"))
}

fn explain(error: &Error, source: &str, location: Location) -> Diagnostic {
    let (reason, span, advice) = match error {
        Error::Parse(error) => match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => return too_deep(location).help("simplify the regex"),
            ast::ErrorKind::UnsupportedLookAround => {
                return Diagnostic::new(location, "a regex cannot look ahead or behind")
                    .help("write `!X` or `&X` outside the regex");
            }
            kind => (kind.to_string(), error.span(), "a `\\` before a punctuation mark makes it match itself"),
        },
        Error::Translate(error) => (error.kind().to_string(), error.span(), "the syntax is that of the `regex` crate"),
        _ => return Diagnostic::new(location, format!("bad regex: {error}")),
    };
    let column = source[..span.start.offset].chars().count() + 1;
    let place = match &source[span.start.offset..span.end.offset] {
        "" => format!("character {column}"),
        culprit => format!("`{culprit}` at character {column}"),
    };
    Diagnostic::new(location, format!("bad regex: {reason}")).help(format!("see {place} of the regex; {advice}"))
}
