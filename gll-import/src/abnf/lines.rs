//! Tells the lines of rules from what else an RFC has on its pages.

use crate::job::{Failed, Job};
use crate::remarks::width;
use crate::report::Place;

gll::grammar! {
    token Space = r"[\s\u{FEFF}]+";
    token Rest = r"(?s).+";

    /// The start of a rule, whose `=` may be on a later line.
    Head = r"[A-Za-z][A-Za-z0-9_-]*" (Space | r";[^\r\n]*")* "=";
    /// The header or footer of a page.
    Margin = r"(RFC +[0-9]+|Internet-Draft) " Rest? | r"[^;]*\[Page +[0-9]+\]";
}

/// The text of a source with spaces for all that is not ABNF, so that offsets stay as they are.
///
/// # Errors
///
/// If a line neither opens a rule nor is indented as part of one.
pub fn keep_rules(job: &mut Job, file: usize) -> Result<String, Failed> {
    let source = job.source(file);
    let text = source.text.as_str();
    let mut kept = String::new();
    // The column of the rule that is open.
    let mut margin = None;
    for line in text.split_inclusive(['\n', '\r']) {
        let content = line.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let start = kept.len() + line.len() - content.len();
        let (content, column) = (content.trim_end(), width(&text[kept.len()..start]));
        let place = Place::new(file, start..start + content.len());
        let is_kept = if content.is_empty() || content.starts_with([';', '/', '=', ')', ']']) {
            true
        } else if Margin::parser().recognize(content).is_ok() {
            false
        } else if opens_rule(&text[start..]) {
            margin = Some(column);
            true
        } else if margin.is_some_and(|margin| column > margin) {
            true
        } else if column == 0 && margin != Some(0) && is_heading(content) {
            job.warn(place, "this heading is left out", None);
            false
        } else {
            let help = "a rule opens with `name =`, and its further lines are indented more; a comment opens with `;`";
            return Err(job.error(place, "this line is not part of a rule", help));
        };
        if is_kept {
            kept.push_str(line);
        } else {
            kept.extend(line.bytes().map(|byte| if matches!(byte, b'\n' | b'\r') { char::from(byte) } else { ' ' }));
        }
    }
    Ok(kept)
}

fn opens_rule(rest: &str) -> bool {
    Head::parser().prefixes(rest).any(|prefix| prefix.is_ok())
}

/// Whether `line` opens as a section's title does: `3.1.  Scheme`, `B.1.  Core Rules` or `Appendix A.  Syntax`.
fn is_heading(line: &str) -> bool {
    let number = line.trim_start_matches("Appendix ").split_whitespace().next().unwrap_or_default();
    number.contains('.') && number.split('.').all(|part| part.len() == 1 || part.bytes().all(|it| it.is_ascii_digit()))
}
