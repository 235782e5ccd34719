//! Line breaks as tokens. Whether one is a `newline`, an `indent` or neither depends on the block that it is seen from.

use super::Engine;
use super::context::ContextId;
use crate::context::{Column, Depth, Lines, is_break};
use crate::ids::{Pos, SkipId};
use crate::lexer::{Peek, pass};

/// The first line after some place that holds more than skipped text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    /// Where it starts.
    pub start: Pos,
    /// The end of its indentation, or of the input if there is no such line.
    pub text: Pos,
    /// How far it is indented.
    pub column: Column,
}

/// The latest answers. Each block that a line ends asks about it again.
#[derive(Default)]
pub(super) struct Memo {
    line: Option<(Pos, Line)>,
    column: Option<(Pos, Column)>,
}

#[inline(always)]
fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0c')
}

/// The line that starts at `start`.
#[inline]
fn measure(bytes: &[u8], start: Pos) -> Line {
    let rest = &bytes[start as usize..];
    let spaces = pass(bytes, start as usize, &[(b' ', b' ')]) - start as usize;
    let mut line =
        Line { start, text: start + spaces as Pos, column: Column { wide: spaces as u32, narrow: spaces as u32 } };
    for &byte in rest[spaces..].iter().take_while(|byte| is_blank(byte)) {
        (line.text, line.column) = (line.text + 1, line.column.after(byte));
    }
    line
}

impl Engine<'_> {
    /// Goes on from `at`, where `skip` has stopped, over the line breaks that are skipped in `context`.
    pub(super) fn skip_lines(&mut self, lines: &Lines, skip: SkipId, context: ContextId, mut at: Pos) -> Pos {
        let Some(block) = self.store.contexts.get(context).column else { return at };
        while self.input.bytes.get(at as usize).is_some_and(is_break) {
            let line = self.line_after(at);
            if self.is_blank_to_the_end(line) {
                return line.text;
            } else if line.column.depth_in(block) != Depth::Deeper || !lines.folding.contains(&skip) {
                break;
            }
            at = self.skip(skip, line.text);
        }
        at
    }

    #[inline]
    fn is_blank_to_the_end(&self, line: Line) -> bool {
        line.text == self.input_end() && !self.expects_more
    }

    /// Where the first token of the input lies. An indented first line is left as it is, for nothing to match.
    pub(super) fn skip_first_lines(&mut self, lines: &Lines, skip: SkipId, from: Pos) -> Pos {
        let line = self.first_line(from);
        let is_refused = line.column != Column::default() && !lines.folding.contains(&skip);
        if is_refused && line.text < self.input_end() { line.start } else { self.skip(skip, line.text) }
    }

    /// What the line break at `at` is in `context`.
    pub(super) fn peek_at_break(&mut self, lines: &Lines, context: ContextId, at: Pos) -> Peek {
        let Some(block) = self.store.contexts.get(context).column else { return self.lexer.peek(&self.input, at) };
        let line = self.line_after(at);
        let depth = if self.is_blank_to_the_end(line) { Depth::Other } else { line.column.depth_in(block) };
        Peek { at, class: lines.classes[depth as usize], hint: line.text }
    }

    /// The line that the break at `at` leads to.
    #[inline]
    pub(crate) fn line_after(&mut self, at: Pos) -> Line {
        if let Some((_, line)) = self.lines.line.filter(|&(known, _)| known == at) {
            return line;
        }
        let line = self.first_line(at + 1);
        self.lines.line = Some((at, line));
        line
    }

    /// The first line from `start` on that is not blank. A `\r\n` is two breaks, with a blank line between.
    pub(crate) fn first_line(&mut self, mut start: Pos) -> Line {
        let bytes = self.input.bytes;
        loop {
            let mut line = measure(bytes, start);
            let token = self.skip(SkipId::GRAMMAR, line.text);
            self.input.memo.reached(token);
            match bytes.get(token as usize) {
                None => return Line { text: token, ..line },
                Some(byte) if is_break(byte) => start = token + 1,
                Some(_) => {
                    // Where skipped text joins lines, the first of them that is indented counts.
                    for joint in (line.text..token).filter(|&at| is_break(&bytes[at as usize])) {
                        line = if line.column == Column::default() {
                            measure(&bytes[..token as usize], joint + 1)
                        } else {
                            line
                        };
                    }
                    return self.reindented(line);
                }
            }
            self.work.steps += 1;
        }
    }

    /// Forgets all that rests on how a line is indented.
    pub(crate) fn forget_lines(&mut self) {
        self.lines = Memo::default();
        self.scans = super::scan::Memo::new(self.automaton, self.thread.cursor);
        self.store.probes.clear();
    }

    /// `line`, as recovery has chosen to read it.
    fn reindented(&self, line: Line) -> Line {
        let mended = &self.store.reindented;
        mended
            .binary_search_by_key(&line.start, |it| it.0)
            .map_or(line, |index| Line { column: mended[index].1, ..line })
    }

    /// The column of the running match as a block, unless that would start with a line break.
    pub(super) fn column_of_block(&mut self) -> Option<Column> {
        let (bytes, start, end) = (self.input.bytes, self.thread.start, self.thread.end);
        if bytes.get(start as usize).is_some_and(is_break) {
            return None;
        }
        // What is skipped after a `newline` or an `indent` does not move the block. As a rule its line is still known.
        if let Some((_, line)) = self.lines.line.filter(|(_, line)| line.text == end && line.start < end)
            && end < self.input_end()
        {
            return Some(line.column);
        }
        let blanks = bytes[..end as usize].iter().rev().take_while(|byte| is_blank(byte)).count() as Pos;
        let follows_indentation = blanks > 0 && bytes[..(end - blanks) as usize].last().is_some_and(is_break);
        Some(self.column_at(if follows_indentation { end } else { start }))
    }

    fn column_at(&mut self, at: Pos) -> Column {
        let (bytes, encoding) = (self.input.bytes, self.lexer.tables().matchers.encoding);
        let first = (encoding.start_of_text(bytes) as Pos, Column::default());
        let (floor, known) = self.lines.column.filter(|&(known, _)| known <= at).unwrap_or(first);
        let since = bytes.get(floor as usize..at as usize).unwrap_or_default();
        let (before, column) = match since.iter().rposition(is_break) {
            Some(last_break) => {
                let line = self.reindented(measure(&bytes[..at as usize], floor + last_break as Pos + 1));
                (&bytes[line.text as usize..at as usize], line.column)
            }
            None => (since, known),
        };
        let column =
            before.iter().filter(|&&byte| encoding.starts_character(byte)).fold(column, |it, &byte| it.after(byte));
        self.work.steps += before.len() as u64 / 8;
        self.lines.column = Some((at, column));
        column
    }
}
