//! One pass over a tree's events, from its first token to its root.
//!
//! Tokens and marks are pushed as they come. At the end of an alternative, generated code pops what
//! its symbols left, right to left, and pushes the alternative's value. Nothing recurses.

use gll_runtime::event::{FIRST, NOTHING, Step};
use gll_runtime::ids::{AltId, Pos, TokenId};
use gll_runtime::names::{Names, RuleKind};

use super::{Arena, Blueprint, Failure, Stack};
use crate::error::{Error, ErrorKind};
use crate::input::{AsSource, Input};
use crate::input::{Span, Spanned};

/// A grammar's stacks of values, and what each of its alternatives does to them.
pub trait Reducer<'t, 'a, I: ?Sized> {
    /// Whether anything asks for the span of a rule or of a `text(X)`.
    const SPANS: bool;

    /// Empty stacks.
    fn new(scratch: &'t Arena) -> Self;

    /// Whether any value holds this token's text. Only such tokens are pushed.
    fn keeps(token: u32) -> bool;

    /// Ends a match of `alt`.
    fn reduce(&mut self, builder: &mut Builder<'t, 'a, I>, alt: u32) -> Result<(), Failure>;
}

/// The stacks that every grammar has.
pub struct Builder<'t, 'a, I: ?Sized> {
    /// Where values live.
    pub arena: &'a Arena,
    /// Where stacks live.
    pub scratch: &'t Arena,
    input: &'a I,
    names: &'t Names,
    marks: Stack<'t, u32>,
    /// Of tokens, and of rules whose text or span is their value.
    spans: Stack<'t, (Pos, Pos)>,
    /// The span of the match that is ending.
    current: (Pos, Pos),
    /// The end of the last token.
    last_end: Pos,
}

impl<'t, 'a, I: Input + ?Sized> Builder<'t, 'a, I> {
    /// Plays the tree's events, which leaves its value on top of the stacks.
    #[inline]
    pub fn run<R: Reducer<'t, 'a, I>>(tree: &Blueprint<'t, 'a, I>, source: AsSource<I>) -> Result<(Self, R), Error> {
        let (mut builder, mut values) = (Self::of(tree), R::new(tree.scratch));
        let derivation = tree.spelt_out(source(&tree.input));
        for run in derivation.runs {
            for event in &derivation.events[run.start as usize..run.end as usize] {
                match event.step() {
                    Step::Token { token, start, end, .. } => builder.take::<R>(token, start, end),
                    Step::Mark(mark) => builder.push_mark(mark),
                    Step::Reduce { alt, empty, start, .. } => {
                        if let Err(Failure(message)) = builder.reduce(&mut values, alt, empty, start) {
                            let source = source(&tree.input);
                            return Err(Error::new(ErrorKind::Action, source, builder.span(), message.into()));
                        }
                    }
                    Step::Run { .. } | Step::Stretch { .. } => {}
                }
            }
        }
        Ok((builder, values))
    }

    #[inline(always)]
    pub(super) fn take<R: Reducer<'t, 'a, I>>(&mut self, token: TokenId, start: Pos, end: Pos) {
        if R::SPANS {
            self.last_end = end;
        }
        if R::keeps(token.0) {
            self.spans.push((start, end));
        }
    }

    #[inline(always)]
    pub(super) fn push_mark(&mut self, mark: u32) {
        self.marks.push(mark);
    }

    #[inline(always)]
    pub(super) fn reduce<R>(&mut self, values: &mut R, alt: AltId, empty: bool, start: Pos) -> Result<(), Failure>
    where
        R: Reducer<'t, 'a, I>,
    {
        if R::SPANS {
            self.current = (start, if empty { start } else { self.last_end.max(start) });
        }
        values.reduce(self, alt.0)
    }

    /// For a grammar with no typed rule: pushes the span of the whole tree, as its text and as its span.
    pub fn skim(tree: &Blueprint<'t, 'a, I>) -> Self {
        let mut builder = Self::of(tree);
        builder.current = tree.extent();
        builder.push_span();
        builder.push_span();
        builder
    }

    #[inline]
    fn of(tree: &Blueprint<'t, 'a, I>) -> Self {
        Self::new(tree.input, tree.arena, tree.scratch, tree.names)
    }

    #[inline]
    pub(super) fn new(input: &'a I, arena: &'a Arena, scratch: &'t Arena, names: &'t Names) -> Self {
        let (marks, spans) = (Stack::new(scratch), Stack::new(scratch));
        Self { arena, scratch, input, names, marks, spans, current: (0, 0), last_end: 0 }
    }

    /// The span of the match that is ending.
    #[inline]
    pub fn span(&self) -> Span {
        Span::new(self.current.0, self.current.1)
    }

    /// Pushes the span of the match that is ending. An empty one lies after the last token, until its parent clamps it.
    #[inline]
    pub fn push_span(&mut self) {
        let (start, end) = self.current;
        self.spans.push(if start == end { (self.last_end, self.last_end) } else { (start, end) });
    }

    /// Pushes the span of a popped text again, for a rule that hands it on.
    pub fn push_text(&mut self, text: &I) {
        let range = self.input.locate(text).unwrap_or_default();
        self.spans.push((range.start as Pos, range.end as Pos));
    }

    /// Ends a match of a hidden rule.
    #[inline]
    pub fn reduce_hidden(&mut self, alt: u32) {
        let rule = self.names.alts[AltId(alt).index()].rule;
        if self.names.rules[rule.index()].kind == RuleKind::Text {
            self.push_span();
        }
    }

    /// Pops which way a group, option or list went.
    #[inline]
    pub fn mark(&mut self) -> u32 {
        self.marks.pop()
    }

    /// Pops the marks of a list whose items left none of their own, and counts the items.
    #[inline]
    pub fn list_length(&mut self) -> usize {
        let mut length = 0;
        loop {
            match self.mark() {
                NOTHING => return length,
                FIRST => return length + 1,
                _ => length += 1,
            }
        }
    }

    /// Pops a span. An empty match lies within the one that is ending.
    #[inline]
    pub fn pop_span(&mut self) -> Span {
        let (start, end) = self.spans.pop();
        if start < end {
            return Span::new(start, end);
        }
        let at = start.max(self.current.0).min(self.current.1);
        Span::new(at, at)
    }

    /// Pops a span that no value holds.
    #[inline]
    pub fn drop_span(&mut self) {
        self.spans.pop();
    }

    /// Pops a span, and gives its text.
    #[inline]
    pub fn text(&mut self) -> &'a I {
        let (start, end) = self.spans.pop();
        self.input.slice(start as usize..end as usize)
    }

    /// Pops a span, and gives its text with it.
    #[inline]
    pub fn spanned_text(&mut self) -> Spanned<&'a I> {
        let (start, end) = self.spans.pop();
        let span = Span::new(start, end);
        Spanned { value: self.input.slice(span.range()), span }
    }

    /// Pops the span of a token that stands to the left of those in `cover`.
    #[inline]
    pub fn widen(&mut self, cover: &mut Cover) {
        let (start, end) = self.spans.pop();
        cover.0 = Some((start, cover.0.map_or(end, |(_, end)| end)));
    }

    /// The text from the first token in `cover` to its last.
    #[inline]
    pub fn covered(&self, cover: Cover) -> &'a I {
        let (start, end) = cover.0.unwrap_or_default();
        self.input.slice(start as usize..end as usize)
    }
}

/// The span of the literals in a named group, as far as they have been popped.
#[derive(Clone, Copy, Default)]
pub struct Cover(Option<(Pos, Pos)>);
