//! Tells the lines of rules from what else an RFC has on its pages.

use std::ops::Range;

use super::syntax;
use crate::columns::{line_breaks, width};
use crate::job::{Failed, Job};
use crate::report::Place;

gll::grammar! {
    token Space = r"[\s\u{FEFF}]+";
    token Rest = r"(?s).+";

    /// The start of a rule, whose `=` may be on a later line.
    Head = r"[A-Za-z][A-Za-z0-9_-]*" (Space | r";[^\r\n]*")* "=";
    /// The header or footer of a page.
    Margin = r"(RFC +[0-9]+|Internet-Draft) " Rest? | r"[^;]*\[Page +[0-9]+\]";
}

/// A line that is not blank.
struct Line {
    /// Without the white space around it.
    span: Range<usize>,
    kind: Kind,
    follows_blank: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Head,
    /// A further line of a rule.
    More,
    Comment,
    Margin,
    Heading,
    Other,
}

/// The text of a source with spaces for all that is not ABNF, so that offsets stay as they are.
///
/// # Errors
///
/// If a line neither opens a rule nor is indented as part of one, unless the source is a whole document.
pub fn keep_rules(job: &mut Job, file: usize) -> Result<String, Failed> {
    let source = job.source(file);
    let mut text = source.text.clone();
    let mut lines = lines(&text);
    lines.iter().filter(|line| line.kind == Kind::Margin).for_each(|line| erase(&mut text, line));
    lines.retain(|line| line.kind != Kind::Margin);

    let is_document = source.extension() == "txt";
    if is_document {
        for rule in lines.chunk_by_mut(|_, next| matches!(next.kind, Kind::More | Kind::Comment)) {
            leave_out_lookalike(job, file, &text, rule);
        }
    }
    for (index, line) in lines.iter().filter(|line| matches!(line.kind, Kind::Heading | Kind::Other)).enumerate() {
        let place = Place::new(file, line.span.clone());
        match line.kind {
            _ if is_document && index > 0 => {}
            _ if is_document => job.warn(place, "all in this document that is not ABNF is left out", None),
            Kind::Heading => job.warn(place, "this heading is left out", None),
            _ => {
                let help = "a rule opens with `name =`, its further lines are indented more, and a comment opens \
                    with `;`; to pick the rules out of a whole RFC, give it the extension `.txt`";
                return Err(job.error(place, "this line is not part of a rule", help));
            }
        }
        erase(&mut text, line);
    }
    Ok(text)
}

/// A document's examples and formulas can open as a rule does, and its prose can be indented under one.
fn leave_out_lookalike(job: &mut Job, file: usize, text: &str, rule: &mut [Line]) {
    if rule[0].kind != Kind::Head {
        return;
    }
    let parses = |count: usize| syntax::Rule::parser().recognize(&text[rule[0].span.start..rule[count - 1].span.end]);
    if parses(rule.len()).is_ok() {
        return;
    }
    let first_paragraph = 1 + rule[1..].iter().take_while(|line| !line.follows_blank).count();
    let kept = if parses(first_paragraph).is_ok() { first_paragraph } else { 0 };
    job.warn(Place::new(file, rule[kept].span.clone()), "this looks like ABNF but is not, and is left out", None);
    rule[kept..].iter_mut().for_each(|line| line.kind = Kind::Other);
}

fn lines(text: &str) -> Vec<Line> {
    let (mut lines, mut end) = (Vec::<Line>::new(), 0);
    // The column of the rule that is open.
    let mut margin = None;
    for whole in text.split_inclusive(['\n', '\r']) {
        end += whole.len();
        let content = whole.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let (start, column) = (end - content.len(), width(&whole[..whole.len() - content.len()]));
        let content = content.trim_end();
        let kind = match content.chars().next() {
            None => continue,
            Some(';') => Kind::Comment,
            _ if Margin::parser().recognize(content).is_ok() => Kind::Margin,
            _ if Head::parser().prefixes(&text[start..]).any(|prefix| prefix.is_ok()) => Kind::Head,
            Some(first) if margin.is_some_and(|margin| column > margin || "/=)]".contains(first)) => Kind::More,
            _ if column == 0 && margin != Some(0) && is_heading(content) => Kind::Heading,
            _ => Kind::Other,
        };
        match kind {
            Kind::Head => margin = Some(column),
            Kind::Heading | Kind::Other => margin = None,
            Kind::More | Kind::Comment | Kind::Margin => {}
        }
        let follows_blank = lines.last().is_some_and(|last| line_breaks(&text[last.span.end..start]) > 1);
        lines.push(Line { span: start..start + content.len(), kind, follows_blank });
    }
    lines
}

fn erase(text: &mut String, line: &Line) {
    text.replace_range(line.span.clone(), &" ".repeat(line.span.len()));
}

/// Whether `line` opens as a section's title does: `3.1.  Scheme`, `B.1.  Core Rules` or `Appendix A.  Syntax`.
fn is_heading(line: &str) -> bool {
    let number = line.trim_start_matches("Appendix ").split_whitespace().next().unwrap_or_default();
    number.contains('.') && number.split('.').all(|part| part.len() == 1 || part.bytes().all(|it| it.is_ascii_digit()))
}
