//! What stands beside the grammar proper: comments, and code. Both end up as comments, near where they stood.

use std::collections::VecDeque;
use std::ops::Range;

use gll::forest::{Child, Node};

use super::syntax::{File, Loss, Rule};
use crate::columns::line_breaks;

/// Gives each comment of `text` to the rule or alternative that it belongs to, and lists the file's losses.
pub fn attach(file: &mut File, root: Node<'_>, text: &str) {
    let mut asides = Asides { text, queue: VecDeque::new() };
    let mut end = 0;
    let mut pending = vec![Child::Node(root)];
    while let Some(child) = pending.pop() {
        let loss = child.node().and_then(|node| loss_of(node.rule()));
        if let (Some(node), None) = (child.node(), loss) {
            pending.extend(node.children().rev());
            continue;
        }
        asides.scan(end..child.span().start);
        end = child.span().end;
        if let Some(loss) = loss {
            file.losses.push((child.span(), loss));
            let text = format!("Not carried over: {}", unindented(child.text()));
            asides.queue.push_back(Aside { range: child.span().range(), text, is_code: true });
        }
    }
    asides.scan(end..text.len());

    file.opening = asides.paragraphs(file.name.span.start).into_iter().map(|it| it.text).collect();
    let starts: Vec<_> = file.rules.iter().skip(1).map(|rule| rule.span.start).chain([text.len()]).collect();
    file.rules.iter_mut().zip(starts).for_each(|(rule, next)| asides.give(rule, next));
    file.closing = asides.paragraphs(text.len()).into_iter().map(|it| it.text).collect();
}

/// What is lost with a node of this rule of the parser.
fn loss_of(rule: &str) -> Option<Loss> {
    let (message, help) = match rule {
        "Action" | "NamedAction" => ("an action is not carried over", "it is kept as a comment"),
        "Predicate" => ("a predicate is not carried over", "it counts as true; a filter such as `!X` may do its work"),
        "Handler" => ("an exception handler is not carried over", "it is kept as a comment"),
        "Signature" | "Arguments" => {
            ("a rule's arguments, results and locals are not carried over", "only code uses them")
        }
        "ElementOptions" | "GroupOptions" => {
            ("options on a symbol are not carried over", "`<assoc=right>` counts only at the start of an alternative")
        }
        "Mode" => ("a lexer mode is not carried over", "its tokens compete with all the others, everywhere"),
        _ => return None,
    };
    Some(Loss { message, help })
}

struct Aside {
    range: Range<usize>,
    /// Without a comment's markers.
    text: String,
    is_code: bool,
}

struct Asides<'a> {
    text: &'a str,
    /// Those that have no place yet, in the order of the text.
    queue: VecDeque<Aside>,
}

impl Asides<'_> {
    /// Finds the comments in the gap between two tokens.
    fn scan(&mut self, Range { mut start, end }: Range<usize>) {
        while let Some(blank) = self.text[start..end].find('/') {
            start += blank;
            let rest = &self.text[start + 2..end];
            let (length, text) = if self.text[start..].starts_with("//") {
                let line = &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
                (line.len() + 2, line.strip_prefix(' ').unwrap_or(line).to_owned())
            } else {
                let inside = &rest[..rest.find("*/").unwrap_or(rest.len())];
                (inside.len() + 4, block_text(inside))
            };
            self.queue.push_back(Aside { range: start..start + length, text, is_code: false });
            start += length;
        }
    }

    /// Gives out those that come before `rule`, in it, and on its last line. The next rule starts at `next`.
    fn give(&mut self, rule: &mut Rule, next: usize) {
        let mut before = self.paragraphs(rule.span.start);
        let attached = before.pop_if(|last| self.line_breaks(last.range.end..rule.span.start) < 2);
        rule.remarks = before.into_iter().map(|it| it.text).collect();
        rule.comments.above.extend(attached.map(|it| it.text));
        rule.comments.above.extend(self.take(rule.alternatives[0].span.start));

        let starts: Vec<_> = rule.alternatives.iter().skip(1).map(|it| it.span.start).chain([rule.span.end]).collect();
        for (alternative, next) in rule.alternatives.iter_mut().zip(starts) {
            alternative.comments.above = self.take(alternative.span.end);
            alternative.comments.beside = self.trailing(alternative.span.end, next);
        }
        rule.comments.beside = self.take(rule.span.end);
        rule.comments.beside.extend(self.trailing(rule.span.end, next));
    }

    fn take(&mut self, end: usize) -> Vec<String> {
        std::iter::from_fn(|| self.pop_if(|it| it.range.start < end)).map(|it| it.text).collect()
    }

    /// The comments before `end` that start on the line of `start`.
    fn trailing(&mut self, start: usize, end: usize) -> Vec<String> {
        let end = self.text[start..end].find(['\n', '\r']).map_or(end, |length| start + length);
        std::iter::from_fn(|| self.pop_if(|it| it.range.start < end && !it.is_code)).map(|it| it.text).collect()
    }

    /// Those before `end`, joined where no blank line parts them.
    fn paragraphs(&mut self, end: usize) -> Vec<Aside> {
        let mut paragraphs: Vec<Aside> = Vec::new();
        while let Some(next) = self.pop_if(|it| it.range.start < end) {
            match paragraphs.last_mut().filter(|last| self.line_breaks(last.range.end..next.range.start) < 2) {
                Some(last) => {
                    last.range.end = next.range.end;
                    last.text.extend(["\n", &next.text]);
                }
                None => paragraphs.push(next),
            }
        }
        paragraphs
    }

    fn pop_if(&mut self, is_wanted: impl Fn(&Aside) -> bool) -> Option<Aside> {
        if is_wanted(self.queue.front()?) { self.queue.pop_front() } else { None }
    }

    fn line_breaks(&self, range: Range<usize>) -> usize {
        line_breaks(&self.text[range])
    }
}

/// The text of a block comment, without the column of stars that may run down its left side.
fn block_text(inside: &str) -> String {
    let inside = inside.trim_matches('*');
    let has_stars = inside.lines().skip(1).map(str::trim).all(|line| line.is_empty() || line.starts_with('*'));
    let unstarred = |line: &str| line.trim_start().strip_prefix('*').unwrap_or(line).to_owned();
    unindented(&if has_stars {
        inside.lines().map(unstarred).collect::<Vec<_>>().join("\n")
    } else {
        inside.to_owned()
    })
}

/// Without blank lines around it, or the indentation that the lines after the first share.
fn unindented(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = text.lines().skip(1).filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    let lines: Vec<_> = text.lines().map(|line| &line[shared.min(indent(line))..]).collect();
    lines.join("\n").trim().to_owned()
}
