//! The children of each named match of a lone tree, side by side, so that a walk need not gather them.
//!
//! Where trees share prefixes, such a table could be quadratic in the size of the graph.

use alloc::vec::Vec;

use super::graph::{Symbol, VertexId};

pub(in crate::forest) struct Children {
    symbols: Vec<Symbol>,
    /// By vertex, where its children end. They start where those of the vertex before it end.
    ends: Vec<u32>,
}

impl Children {
    pub(super) fn with_capacity(symbols: usize, vertices: usize) -> Self {
        Self { symbols: Vec::with_capacity(symbols), ends: Vec::with_capacity(vertices) }
    }

    /// The tokens and named matches right under the named match `vertex`, with hidden rules opened.
    #[inline]
    pub fn of(&self, vertex: VertexId) -> &[Symbol] {
        &self.symbols[self.ends[vertex.index() - 1] as usize..self.ends[vertex.index()] as usize]
    }

    /// Notes the children of `vertex`, which is the graph's newest or has been noted before.
    #[inline]
    pub(super) fn note(&mut self, vertex: VertexId, children: &[Symbol]) {
        if vertex.index() >= self.ends.len() {
            self.ends.resize(vertex.index(), self.symbols.len() as u32);
            self.symbols.extend_from_slice(children);
            self.ends.push(self.symbols.len() as u32);
        }
    }

    /// The bytes that the table fills.
    pub(super) fn memory(&self) -> usize {
        size_of_val(&self.symbols[..]) + size_of_val(&self.ends[..])
    }
}
