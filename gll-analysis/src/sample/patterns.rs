//! Random texts for a token's pattern, heedless of its filters.

use fastrand::Rng;
use gll_compiler::grammar::{Case, Pattern};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::context::{Context, Mark, Scope};

/// The characters that read best, best first.
pub const PLAIN: &[u8] = b"a1xA0 ";

/// Counts inside one another multiply, so repetitions stop once a text is this long.
const LONGEST: usize = 1 << 16;

pub struct Scribe<'a> {
    pub rng: &'a mut Rng,
    /// By the index of an `extern` token, texts that it matches.
    pub examples: &'a [Vec<Vec<u8>>],
    /// Whether to keep to the fewest repetitions and the plainest characters.
    pub is_plain: bool,
    pub context: Context,
}

impl Scribe<'_> {
    /// There is none if the choices made led to a part that has no text.
    pub fn text(&mut self, pattern: &Pattern) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        self.pattern(pattern, &mut text).map(|()| text).filter(|text| !text.is_empty())
    }

    fn pattern(&mut self, pattern: &Pattern, text: &mut Vec<u8>) -> Option<()> {
        match pattern {
            Pattern::Literal { bytes, case } if *case != Case::Exact && !self.is_plain && self.rng.bool() => {
                text.extend(bytes.to_ascii_uppercase());
            }
            Pattern::Literal { bytes, .. } => text.extend(bytes),
            Pattern::Regex(hir) => self.regex(hir, text)?,
            Pattern::External(index) => text.extend(self.rng.choice(&self.examples[*index as usize])?),
            Pattern::Sequence(items) => items.iter().try_for_each(|item| self.pattern(item, text))?,
            Pattern::Choice(items) => {
                let item = self.rng.choice(items)?;
                self.pattern(item, text)?;
            }
            Pattern::Repeat { item, min, max, .. } => {
                (0..self.count(*min, *max)).try_for_each(|_| self.pattern(item, text))?;
            }
            Pattern::Except(kept, _) => self.pattern(kept, text)?,
            Pattern::FollowedBy(_) | Pattern::NotFollowedBy(_) | Pattern::After(_) => {}
            Pattern::Field(field, item, rest) => {
                self.context.write(Mark::Open(Scope::Field(*field)), text);
                self.pattern(item, text)?;
                self.context.write(Mark::Close, text);
                self.pattern(rest, text)?;
            }
            Pattern::Counted(item, count) => {
                self.context.write(Mark::Open(Scope::List(*count)), text);
                for _ in 0..self.count(0, Some(9)) {
                    self.context.write(Mark::Item, text);
                    self.pattern(item, text)?;
                }
                self.context.write(Mark::Close, text);
            }
            Pattern::Same(field) => self.context.write(Mark::Same(*field), text),
            Pattern::Take(count) => self.context.write(Mark::Take(*count), text),
            Pattern::Line(depth) => self.context.write(Mark::Line(*depth), text),
            Pattern::Any(_) => return None,
        }
        (text.len() <= LONGEST).then_some(())
    }

    fn regex(&mut self, hir: &Hir, text: &mut Vec<u8>) -> Option<()> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(Class::Bytes(class)) => {
                text.push(self.character(class.ranges().iter().map(|it| (it.start().into(), it.end().into())))? as u8);
            }
            HirKind::Class(Class::Unicode(class)) => {
                let character = self.character(class.ranges().iter().map(|it| (it.start().into(), it.end().into())))?;
                text.extend(char::from_u32(character)?.encode_utf8(&mut [0; 4]).bytes());
            }
            HirKind::Repetition(it) => (0..self.count(it.min, it.max)).try_for_each(|_| self.regex(&it.sub, text))?,
            HirKind::Capture(capture) => self.regex(&capture.sub, text)?,
            HirKind::Concat(items) => items.iter().try_for_each(|item| self.regex(item, text))?,
            HirKind::Alternation(items) => {
                let item = self.rng.choice(items)?;
                self.regex(item, text)?;
            }
        }
        (text.len() <= LONGEST).then_some(())
    }

    fn count(&mut self, min: u32, max: Option<u32>) -> u32 {
        let more = if self.is_plain { 0 } else { self.rng.u32(..).trailing_zeros() };
        min.saturating_add(more).min(max.unwrap_or(u32::MAX))
    }

    /// One of the characters in `ranges`, which ascend. It is mostly printable ASCII.
    fn character(&mut self, mut ranges: impl ExactSizeIterator<Item = (u32, u32)> + Clone) -> Option<u32> {
        let printable = ranges.clone().take_while(|range| range.0 < 0x7f);
        let printable: Vec<_> = printable.flat_map(|(first, last)| first.max(0x20)..=last.min(0x7e)).collect();
        let plainest = PLAIN.iter().map(|&byte| u32::from(byte)).find(|plain| printable.contains(plain));
        if self.is_plain && plainest.is_some() {
            return plainest;
        }
        if !printable.is_empty() && (self.is_plain || self.rng.u8(..16) > 0) {
            return self.rng.choice(printable);
        }
        let (first, last) = ranges.nth(self.rng.choice(0..ranges.len())?)?;
        Some(self.rng.u32(first..=last))
    }
}
