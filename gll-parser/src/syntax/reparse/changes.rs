//! Where two trees differ.

use alloc::vec::Vec;

use super::Edit;
use crate::input::Span;
use crate::syntax::entries::{Entries, Entry, Part};

/// A node of the new tree that the walk is in.
struct Open<'p> {
    part: &'p Part,
    /// The index after its subtree.
    end: usize,
    /// The old node that it was last compared with, and whether they and all around them are alike.
    compared: Option<(usize, bool)>,
}

/// The new text, and the leaves that are not as they were, or lie in other kinds of node. `length` is the new text's.
pub(super) fn between(old: &Entries, new: &[Part], edit: Edit, length: usize) -> Vec<Span> {
    let (mut changes, mut open, mut index) = (Vec::new(), Vec::<Open<'_>>::new(), 0);
    let mut unplaced = Some(edit.new);
    for (place, part) in new.iter().enumerate() {
        while open.pop_if(|node| node.end <= index).is_some() {}
        let span = Span { start: part.start as usize, end: new.get(place + 1).map_or(length, |it| it.start as usize) };
        if part.width() < part.size as usize {
            open.push(Open { part, end: index + part.size as usize, compared: None });
        } else if !span.is_empty()
            && !counterpart(old, part, span, edit, length).is_some_and(|it| lie_alike(old, it, &mut open))
        {
            unplaced.take_if(|edited| edited.start <= span.start).into_iter().for_each(|it| add(&mut changes, it));
            add(&mut changes, span);
        }
        index += part.width();
    }
    unplaced.into_iter().for_each(|edited| add(&mut changes, edited));
    changes
}

fn add(changes: &mut Vec<Span>, span: Span) {
    match changes.last_mut() {
        Some(last) if last.end >= span.start => *last = last.hull(span),
        _ => changes.push(span),
    }
}

fn are_alike(old: &Entry, new: &Part) -> bool {
    (old.kind, old.field) == (new.kind, new.field)
}

/// The old entry that is the same leaf or subtree.
fn counterpart(old: &Entries, part: &Part, span: Span, edit: Edit, length: usize) -> Option<usize> {
    let index = if part.is_kept() {
        part.origin as usize
    } else {
        let was = match span {
            _ if span.end <= edit.new.start => span,
            _ if span.start >= edit.new.end => Span { start: edit.unmoved(span.start), end: edit.unmoved(span.end) },
            _ => return None,
        };
        let leaf = old.leaf_at(was.start);
        (was == Span { start: old.0[leaf].start as usize, end: old.end(leaf, edit.unmoved(length)) }).then_some(leaf)?
    };
    are_alike(&old.0[index], part).then_some(index)
}

/// Whether the nodes around the old entry `index` are of the same kinds as the `open` ones.
#[inline]
fn lie_alike(old: &Entries, index: usize, open: &mut [Open<'_>]) -> bool {
    if let Some(&Open { compared: Some((known, verdict)), .. }) = open.last()
        && old.parent(index) == Some(known)
    {
        return verdict;
    }
    let (mut around, mut asked) = (old.ancestors(index).skip(1), 0);
    let verdict = loop {
        match (around.next(), open[..open.len() - asked].last()) {
            (Some(index), Some(&Open { compared: Some((known, verdict)), .. })) if known == index => break verdict,
            (Some(index), Some(node)) if are_alike(&old.0[index], node.part) => asked += 1,
            (theirs, ours) => break theirs.is_none() && ours.is_none(),
        }
    };
    let pairs = open.iter_mut().rev().zip(old.ancestors(index).skip(1));
    pairs.take(asked).for_each(|(node, index)| node.compared = Some((index, verdict)));
    verdict
}
