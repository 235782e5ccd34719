//! Patterns that read other text than their own: an earlier field, or what lies just before.

use super::matcher::{MatcherId, Matchers};
use super::{Haystack, repeat};
use crate::context::{Count, FieldId};
use crate::ids::Pos;

/// The text of a field, and of those before it.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Captured<'a> {
    pub field: FieldId,
    pub text: &'a [u8],
    pub earlier: Option<&'a Captured<'a>>,
}

impl<'a> Haystack<'a> {
    /// The text of `field`, if that is in force.
    pub fn text_of(&self, field: FieldId) -> Option<&'a [u8]> {
        let text = core::iter::successors(self.captured, |it| it.earlier).find(|it| it.field == field)?.text;
        self.memo.read_again(text.len()).then_some(text)
    }

    /// The number in a field.
    pub fn number(&self, count: Count) -> Option<u32> {
        count.numeral.read(self.text_of(count.field)?)
    }
}

impl Matchers {
    pub(super) fn same(&self, field: FieldId, input: &Haystack<'_>, bytes: &[u8], at: usize) -> Option<usize> {
        let text = input.text_of(field)?;
        input.memo.reached((at + text.len()).min(bytes.len()) as Pos);
        bytes.get(at..)?.starts_with(text).then_some(at + text.len())
    }

    pub(super) fn take(&self, count: Count, input: &Haystack<'_>, bytes: &[u8], at: usize) -> Option<usize> {
        let end = at.saturating_add(input.number(count)? as usize);
        input.memo.reached(end.min(bytes.len()) as Pos);
        (end <= bytes.len() && input.bytes.get(end).is_none_or(|&byte| self.encoding.starts_character(byte)))
            .then_some(end)
    }

    pub(super) fn counted(
        &self,
        (item, count): (MatcherId, Count),
        input: &Haystack<'_>,
        bytes: &[u8],
        at: usize,
    ) -> Option<usize> {
        // The greatest number would mean that there is no most.
        let count = input.number(count).filter(|&count| count < u32::MAX)?;
        repeat(item.0, input, bytes, at, count..=count, &[], |at| self.within(item, input, at, bytes.len()))
    }

    /// Whether `item` matches some text of at most `reach` bytes that ends at `at`.
    pub(super) fn is_after(&self, item: MatcherId, reach: u32, input: &Haystack<'_>, at: usize) -> bool {
        let first = at.saturating_sub(reach as usize).max(self.encoding.start_of_text(input.bytes));
        let mut starts = (first..at).rev().filter(|&start| self.encoding.starts_character(input.bytes[start]));
        input.memo.read_again(reach as usize) && starts.any(|start| self.within(item, input, start, at) == Some(at))
    }
}
