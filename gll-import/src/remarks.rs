//! Hands a source's comments to the rules and alternatives that they stand by.

use std::collections::VecDeque;
use std::ops::Range;

use gll::forest::Child;
use gll::{Forest, Rule};

use crate::columns::{column, line_breaks};
use crate::model::{Comments, Item};

gll::grammar! {
    skip = r"[\s\u{FEFF}]+";
    #[spanned] token Comment = r"(;|//|#)[^\r\n]*" | r"(?s)/\*.*?\*/" | r"\[[^\]]*\]";

    /// Text that a format's own parser has skipped, so the comments of all formats can be told apart alike.
    #[derive()]
    Gap = Comment*;
}

/// The comments of one source that have no owner yet. Owners ask in the order of the text.
pub struct Remarks<'a> {
    text: &'a str,
    pending: VecDeque<Range<usize>>,
    /// Takes the markers off a comment.
    unmark: fn(&str) -> String,
}

impl<'a> Remarks<'a> {
    /// The comments of `text`, which lie between the tokens of its `forest`.
    pub fn new<R: Rule<Input = str>>(text: &'a str, forest: &Forest<'_, R>, unmark: fn(&str) -> String) -> Self {
        let (mut pending, arena) = (VecDeque::new(), gll::Arena::new());
        for gap in gaps(text, forest).into_iter().filter(|gap| !text[gap.clone()].trim().is_empty()) {
            let found = Gap::parse_in(&text[gap.clone()], &arena).map(|gap| gap.0).unwrap_or_default();
            pending.extend(found.iter().map(|it| it.span.range()).map(|it| gap.start + it.start..gap.start + it.end));
        }
        Self { text, pending, unmark }
    }

    /// Where the comments with no owner are.
    pub fn spans(&self) -> impl Iterator<Item = Range<usize>> {
        self.pending.iter().cloned()
    }

    /// The comments before a rule that begins at `start`: those that stand apart, and those right above it.
    pub fn before_rule(&mut self, start: usize) -> (Vec<Item>, Vec<String>) {
        let mut paragraphs = vec![Vec::new()];
        while let Some(comment) = self.next_if(|comment| comment.start < start) {
            let next = self.pending.front().map_or(start, |next| next.start.min(start));
            paragraphs.last_mut().into_iter().for_each(|last| last.push((self.unmark)(&self.text[comment.clone()])));
            if line_breaks(&self.text[comment.end..next]) > 1 {
                paragraphs.push(Vec::new());
            }
        }
        let above = paragraphs.pop().unwrap_or_default();
        (paragraphs.into_iter().map(Item::remark).collect(), above)
    }

    /// The comments of the alternative at `span`, after which the next begins at `next`. A comment on a later line
    /// goes on from one beside the alternative if it is indented more than the offset `head`.
    pub fn around(&mut self, span: Range<usize>, next: usize, head: Option<usize>) -> Comments {
        let (text, unmark) = (self.text, self.unmark);
        let mut comments = Comments::default();
        while let Some(comment) = self.next_if(|comment| comment.start < span.start) {
            comments.above.push(unmark(&text[comment]));
        }
        let mut end = span.end;
        let is_beside =
            |comment: &Range<usize>, end: usize| match line_breaks(&text[end.min(comment.start)..comment.start]) {
                0 => true,
                // A note in brackets, such as a constraint in EBNF, always follows what it is about.
                1 if text[comment.clone()].starts_with('[') => true,
                1 => head.is_some_and(|head| column(text, comment.start) > column(text, head)),
                _ => false,
            };
        while let Some(comment) = self.next_if(|comment| comment.start < next && is_beside(comment, end)) {
            end = end.max(comment.end);
            comments.beside.push(unmark(&text[comment]));
        }
        comments
    }

    /// The comments that are left.
    pub fn rest(mut self) -> Vec<Item> {
        let (mut apart, last) = self.before_rule(self.text.len());
        apart.push(Item::remark(last));
        apart
    }

    fn next_if(&mut self, is_wanted: impl Fn(&Range<usize>) -> bool) -> Option<Range<usize>> {
        if is_wanted(self.pending.front()?) { self.pending.pop_front() } else { None }
    }
}

/// The text of a `// …` or `/* … */` comment, without the stars that open its lines.
pub fn unmark_c(comment: &str) -> String {
    let Some(inside) = comment.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/")) else {
        return comment.trim_start_matches(['/', '#']).trim().to_owned();
    };
    let lines = inside.lines().map(|line| match line.trim_start().strip_prefix('*') {
        Some(rest) => rest.strip_prefix(' ').unwrap_or(rest).trim_end(),
        None => line.trim(),
    });
    lines.collect::<Vec<_>>().join("\n").trim().to_owned()
}

/// The stretches of `text` that lie outside the tokens of its one tree.
fn gaps<R: Rule<Input = str>>(text: &str, forest: &Forest<'_, R>) -> Vec<Range<usize>> {
    let (mut gaps, mut end) = (Vec::new(), 0);
    let mut stack = vec![Child::Node(forest.root())];
    while let Some(child) = stack.pop() {
        match child {
            Child::Node(node) => stack.extend(node.children().rev()),
            Child::Token(token) => {
                let span = token.span().range();
                gaps.push(end..span.start);
                end = span.end;
            }
        }
    }
    gaps.push(end..text.len());
    gaps
}
