//! In ABNF and EBNF nothing ends a rule but the start of the next, so the mistake of stopping short shows only there.

use crate::columns::line_before;
use crate::job::{Failed, Job};
use crate::report::Place;

/// Reports that a parser refused `text`. If that was at the `sign` after a rule's name, it points at the rule before.
pub fn syntax_error(job: &mut Job, file: usize, text: &str, error: &gll::Error, sign: &str) -> Failed {
    let start = error.span().range().start;
    let name = line_before(text, start);
    let earlier = text[..start - name.len()].trim_end();
    if !text[start..].starts_with(sign) || name.split_whitespace().count() != 1 || !earlier.contains(sign) {
        return job.syntax_error(file, error);
    }
    let last_line = line_before(earlier, earlier.len()).trim_start();
    job.error(
        Place::new(file, earlier.len() - last_line.len()..earlier.len()),
        format!("this is not finished where `{}` begins", name.trim()),
        "a bracket is still open, or something must follow the last sign",
    )
}
