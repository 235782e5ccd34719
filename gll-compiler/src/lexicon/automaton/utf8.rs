//! A class of characters as a graph over the bytes of their UTF-8.
//!
//! regex-automata can do this, but it would lengthen every user's clean build to save these few lines.

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use crate::collections::{IndexMap, IndexSet};
use crate::lexicon::characters::CharSet;

/// A node's edges: the bytes that lead to each earlier node. The node with none is the end.
pub type Edges = Vec<(usize, CharSet)>;

/// The nodes of the smallest deterministic graph. The last one is its start.
pub fn graph(class: &ClassUnicode) -> IndexSet<Edges> {
    let sequences: Vec<_> = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
    let mut nodes = IndexSet::default();
    add(&sequences, 0, &mut nodes);
    nodes
}

/// The node for what is left of `sequences`, which ascend and agree in their first `depth` ranges.
fn add(sequences: &[Utf8Sequence], depth: usize, nodes: &mut IndexSet<Edges>) -> usize {
    let range = |sequence: &Utf8Sequence| sequence.as_slice().get(depth).copied();
    let mut edges = IndexMap::<usize, CharSet>::default();
    for alike in sequences.chunk_by(|left, right| range(left) == range(right)) {
        if let Some(bytes) = range(&alike[0]) {
            edges.entry(add(alike, depth + 1, nodes)).or_default().push((bytes.start.into(), bytes.end.into()));
        }
    }
    nodes.insert_full(edges.into_iter().collect()).0
}
