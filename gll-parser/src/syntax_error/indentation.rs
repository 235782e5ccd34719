//! Finds the bracket that the indentation blames.
//!
//! When a bracket is missing, those around it pair up wrongly, and the error shows much later.
//! The innermost pair whose two halves are indented differently lies at the cause.

use alloc::format;
use alloc::vec::Vec;
use core::mem;

use gll_runtime::context::is_break;
use gll_runtime::driver::Driver;
use gll_runtime::ids::Pos;
use gll_runtime::names::Names;

use super::brackets::{self, BRACKETS};
use super::found::Note;
use super::taken;
use crate::error::Place;
use crate::input::{Source, Span};

/// How many tokens back it looks for the first error and at the end of the input, and for the errors between.
const FAR: usize = 1 << 16;
const NEAR: usize = 1 << 10;
/// A line of more bytes than this was not laid out for a reader.
const LONGEST_LINE: usize = 256;

/// A note for the error at `place`, if the layout tells more than the bracket that was found `unclosed`.
pub(super) fn misplaced(
    driver: &mut Driver<'_>,
    source: Source<'_>,
    names: &Names,
    place: Place,
    is_first: bool,
    unclosed: Option<&Note>,
) -> Option<Note> {
    let Source::Text(text) = source else { return None };
    let (bytes, at_end) = (text.as_bytes(), place.offset == text.len());
    let want = *driver.trace().wants.iter().find(|want| want.at == place.offset as Pos)?;
    let line = if at_end { place.offset } else { line_start(bytes, place.offset)? };
    if unclosed.is_some_and(|(span, _)| span.start >= line) {
        return None;
    }
    // How far the error's line is indented, unless it ends something, and so need not be in line with the others.
    let indent = first_mark(bytes, line).filter(|&(_, mark)| !b")]}".contains(&mark)).map(|(indent, _)| indent);
    let usual = brackets::around(driver, names, &want, line).map_or(Some(0), |open| next_indent(bytes, open.end));
    if indent.is_some() && indent == usual {
        return None;
    }

    let most = if is_first || at_end { FAR } else { NEAR };
    let mut look_back = |is_enough: &mut dyn FnMut(Token<'_>) -> bool| {
        let mut tokens = Vec::new();
        for (token, span) in taken::all(driver, &want).take(most) {
            let token =
                Token { literal: taken::literal(names, token).unwrap_or(""), span, indent: indent_before(bytes, span) };
            tokens.push(token);
            if is_enough(token) {
                break;
            }
        }
        driver.spend(tokens.len() as u64);
        let mut nesting = Nesting::default();
        tokens.into_iter().rev().for_each(|token| nesting.pass(token));
        nesting.around(line)
    };
    // Of a block, only its `least` depends on what comes before the line that it opens on.
    let block = look_back(&mut starts_line_of_opener(line));
    let is_out_of_line = |suspect: &Suspect| match indent.zip(block.body) {
        Some((indent, body)) if suspect.opens => indent < body,
        Some((indent, body)) => indent > body,
        None => true,
    };
    if let Some(Suspect { bracket, partner, .. }) = block.suspect.filter(is_out_of_line) {
        let partner = place.advance(source, partner.start);
        return Some(bracket.note(&format!("its partner at {partner} is indented differently")));
    }
    let (opener, indent) = block.opener.zip(indent).filter(|_| unclosed.is_none())?;
    (indent <= block.most && block.body > Some(indent) && indent <= look_back(&mut |_| false).least)
        .then(|| opener.note(&format!("line {} is not indented under it", place.line)))
}

/// Is shown tokens from last to first, and tells when one starts the line on which the block around `at` opens.
fn starts_line_of_opener(at: usize) -> impl FnMut(Token<'_>) -> bool {
    let (mut closed, mut has_passed_opener) = (0_usize, false);
    move |Token { literal, span, indent }| {
        for mark in literal.chars().rev() {
            if BRACKETS.iter().any(|pair| pair.1 == mark) {
                closed += 1;
            } else if BRACKETS.iter().any(|pair| pair.0 == mark) {
                has_passed_opener |= closed == 0 && span.start < at;
                closed = closed.saturating_sub(1);
            }
        }
        has_passed_opener && indent.is_some()
    }
}

#[derive(Clone, Copy)]
struct Token<'n> {
    /// Empty for any other kind of token.
    literal: &'n str,
    span: Span,
    /// How far it is indented, if it starts a line.
    indent: Option<usize>,
}

#[derive(Clone, Copy)]
struct Bracket {
    mark: char,
    other_half: char,
    span: Span,
}

impl Bracket {
    fn note(self, evidence: &str) -> Note {
        (self.span, format!("this `{}` may lack its `{}`: {evidence}", self.mark, self.other_half))
    }
}

/// A bracket that is paired with one which was meant for another.
#[derive(Clone, Copy)]
struct Suspect {
    bracket: Bracket,
    opens: bool,
    partner: Span,
}

/// What lies in an open bracket, or outside all of them.
#[derive(Clone, Copy, Default)]
struct Block {
    opener: Option<Bracket>,
    /// Its closer may be indented as far as the opener's line, or as little as the lines that this one continues.
    least: usize,
    most: usize,
    /// How far its first line is indented.
    body: Option<usize>,
    suspect: Option<Suspect>,
}

/// The brackets that are open, as the tokens pass from first to last.
#[derive(Default)]
struct Nesting {
    outer: Vec<Block>,
    inner: Block,
    /// How far the current line is indented.
    indent: usize,
}

impl Nesting {
    fn pass(&mut self, Token { literal, span, mut indent }: Token<'_>) {
        self.indent = indent.unwrap_or(self.indent);
        if !literal.starts_with(BRACKETS.map(|pair| pair.1)) {
            self.inner.body = self.inner.body.or(indent.take());
        }
        for mark in literal.chars() {
            match BRACKETS.into_iter().find(|pair| pair.0 == mark || pair.1 == mark) {
                Some((open, other_half)) if open == mark => self.open(Bracket { mark, other_half, span }),
                Some((other_half, _)) => self.close(Bracket { mark, other_half, span }, indent.take()),
                None => {}
            }
        }
    }

    fn open(&mut self, bracket: Bracket) {
        let (least, most) = (self.inner.body.unwrap_or(self.indent).min(self.indent), self.indent);
        // What a repair put in has been reported.
        let opener = Some(bracket).filter(|_| !bracket.span.is_empty());
        self.outer.push(mem::replace(&mut self.inner, Block { opener, least, most, body: None, suspect: None }));
    }

    fn close(&mut self, closer: Bracket, indent: Option<usize>) {
        let Some(outer) = self.outer.pop() else {
            // It opened further back than the look goes.
            self.inner.body = Some(0);
            return;
        };
        let block = mem::replace(&mut self.inner, outer);
        let suspect = match block.opener.zip(indent) {
            Some((bracket, indent)) if indent < block.least => Suspect { bracket, opens: true, partner: closer.span },
            Some((opener, indent)) if indent > block.most => {
                Suspect { bracket: closer, opens: false, partner: opener.span }
            }
            // A pair that is in line shows that nothing is missing inside it.
            _ => return,
        };
        self.inner.suspect = block.suspect.filter(|inner| inner.opens == suspect.opens).or(Some(suspect));
    }

    /// The innermost block that opens before `at`.
    fn around(&self, at: usize) -> Block {
        let mut blocks = [&self.inner].into_iter().chain(self.outer.iter().rev());
        blocks.find(|block| block.opener.is_none_or(|opener| opener.span.start < at)).copied().unwrap_or_default()
    }
}

fn is_blank(byte: &&u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

fn width(blanks: &[u8]) -> usize {
    blanks.iter().fold(0, |width, &blank| if blank == b'\t' { width / 8 * 8 + 8 } else { width + 1 })
}

fn line_start(bytes: &[u8], at: usize) -> Option<usize> {
    Some(at - bytes[..at].iter().rev().take(LONGEST_LINE).position(is_break)?)
}

/// How far the line that starts at `line` is indented, and what stands there.
fn first_mark(bytes: &[u8], line: usize) -> Option<(usize, u8)> {
    let end = line + bytes[line..].iter().take(LONGEST_LINE).take_while(is_blank).count();
    Some((width(&bytes[line..end]), *bytes.get(end)?))
}

/// How far the next line with text on it is indented.
fn next_indent(bytes: &[u8], at: usize) -> Option<usize> {
    let breaks = (at..bytes.len()).take(LONGEST_LINE).filter(|&at| is_break(&bytes[at]));
    breaks.filter_map(|at| first_mark(bytes, at + 1)).find(|(_, mark)| !is_break(mark)).map(|(indent, _)| indent)
}

/// How far `token` is indented, if it is text that starts a line.
fn indent_before(bytes: &[u8], token: Span) -> Option<usize> {
    bytes[token.range()].first().filter(|first| !first.is_ascii_whitespace())?;
    let line = token.start - bytes[..token.start].iter().rev().take(LONGEST_LINE).take_while(is_blank).count();
    bytes[..line].last().is_none_or(is_break).then(|| width(&bytes[line..token.start]))
}
