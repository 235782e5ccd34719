//! A tree as one array, in preorder.
//!
//! The leaves tile the text, so an entry ends where the one after its subtree starts. Links are distances, so a
//! subtree can move as a block.

use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use gll_runtime::ids::{AltId, Pos, RuleId, TokenId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Node(AltId),
    /// The root of a text that has no parse.
    Unparsed(RuleId),
    Token(TokenId),
    Inserted(TokenId),
    Whitespace,
    Comment,
    Dropped,
    /// These three are hidden from users. With them, a subtree can give its events back.
    Mark(u32),
    TextStart,
    TextEnd(AltId),
}

impl Kind {
    #[inline]
    pub fn is_node(self) -> bool {
        matches!(self, Self::Node(_) | Self::Unparsed(_))
    }

    #[inline]
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Whitespace | Self::Comment | Self::Dropped)
    }

    #[inline]
    pub fn is_hidden(self) -> bool {
        matches!(self, Self::Mark(_) | Self::TextStart | Self::TextEnd(_))
    }
}

/// Stands for no field, or no origin.
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub kind: Kind,
    /// An index into the anatomy's fields.
    pub field: u32,
    pub start: Pos,
    /// The entries in its subtree, itself included.
    pub size: u32,
    /// How far before it its parent lies, or 0 for the root.
    pub parent: u32,
}

/// An entry that has no place yet, or a subtree that is kept from the tree before.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub kind: Kind,
    pub field: u32,
    pub start: Pos,
    pub size: u32,
    /// Where the tree before has it.
    pub origin: u32,
}

impl Part {
    #[inline]
    pub fn new(kind: Kind, start: Pos) -> Self {
        Self { kind, field: NONE, start, size: 1, origin: NONE }
    }

    #[inline]
    pub fn is_kept(&self) -> bool {
        self.origin != NONE
    }

    /// How many entries lie between it and the next part.
    #[inline]
    pub fn width(&self) -> usize {
        if self.is_kept() { self.size as usize } else { 1 }
    }
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Entries(pub Vec<Entry>);

impl Entries {
    /// The entry and all under it.
    #[inline]
    pub fn subtree(&self, index: usize) -> Range<usize> {
        index..index + self.0[index].size as usize
    }

    /// Where an entry ends, in a text of this `length`.
    #[inline]
    pub fn end(&self, index: usize, length: usize) -> usize {
        self.0.get(self.subtree(index).end).map_or(length, |next| next.start as usize)
    }

    #[inline]
    pub fn parent(&self, index: usize) -> Option<usize> {
        (index > 0).then(|| index - self.0[index].parent as usize)
    }

    /// The entry, and then each one around it.
    pub fn ancestors(&self, index: usize) -> impl Iterator<Item = usize> {
        iter::successors(Some(index), |&index| self.parent(index))
    }

    /// The roots of the subtrees that fill `range`.
    #[inline]
    pub fn roots(&self, Range { start, end }: Range<usize>) -> impl Iterator<Item = usize> {
        let within = move |index| (index < end).then_some(index);
        iter::successors(within(start), move |&index| within(self.subtree(index).end))
    }

    /// The leaf that holds the byte at `offset`, which lies in the text.
    pub fn leaf_at(&self, offset: usize) -> usize {
        self.0.partition_point(|entry| entry.start as usize <= offset) - 1
    }

    /// Becomes the tree of `parts`, which are in preorder. Those that are kept must be in their old order.
    pub fn rebuild(&mut self, parts: &[Part]) {
        let (entries, length) = (&mut self.0, parts[0].size as usize);
        let (mut open, mut index) = (Vec::<Range<usize>>::new(), 0);
        let placed = parts.iter().map(|part @ &Part { kind, field, start, size, .. }| {
            while open.last().is_some_and(|node| node.end <= index) {
                open.pop();
            }
            let (place, parent) = (index, open.last().map_or(0, |node| index - node.start) as u32);
            if part.width() < size as usize {
                open.push(index..index + size as usize);
            }
            index += part.width();
            (place, Entry { kind, field, start, size, parent })
        });
        if parts.len() == length && !parts.iter().any(Part::is_kept) {
            entries.clear();
            entries.extend(placed.map(|(_, entry)| entry));
            return;
        }
        let placed: Vec<_> = placed.collect();
        entries.resize(entries.len().max(length), placed[0].1);
        let kept = || parts.iter().zip(&placed).filter(|(part, _)| part.is_kept()).map(|(part, at)| (part, at.0));
        // In this order, no subtree is written over before it has moved.
        let leftwards = kept().filter(|&(part, to)| to <= part.origin as usize);
        for (part, to) in leftwards.chain(kept().rev().filter(|&(part, to)| to > part.origin as usize)) {
            let (from, size) = (part.origin as usize, part.size as usize);
            let shift = part.start.wrapping_sub(entries[from].start);
            if from != to {
                entries.copy_within(from..from + size, to);
            }
            if shift != 0 {
                entries[to..to + size].iter_mut().for_each(|entry| entry.start = entry.start.wrapping_add(shift));
            }
        }
        placed.into_iter().for_each(|(place, entry)| entries[place] = entry);
        entries.truncate(length);
    }
}
