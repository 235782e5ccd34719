//! Telling which tokens may match at a position.

use super::contest::Contest;
use super::encoding::Encoding;
use super::matcher::MatcherId;
use crate::ids::ClassId;
use crate::{Slice, Table};

/// What finds the class of a position.
#[derive(Clone, Debug)]
pub enum Classifier {
    /// Any number of tokens may match, and a few characters tell which.
    Trie(Trie),
    /// One token wins.
    Contest(Contest),
}

/// A trie over characters.
#[derive(Clone, Debug)]
pub struct Trie {
    /// The node after each one-byte character.
    pub first: Table<u32>,
    /// The node to start from at a wide character.
    pub root: u32,
    /// The nodes.
    pub nodes: Table<Node>,
    /// Their edges, end to end.
    pub edges: Table<Edge>,
}

/// A node of the trie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    /// Its edges, ascending.
    pub edges: Slice,
    /// The class if the walk stops here, and no word matches.
    pub class: ClassId,
    /// The word to scan if the walk stops here.
    pub word: Option<WordScan>,
}

/// A word that may start where the walk did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordScan {
    /// What finds its end.
    pub matcher: MatcherId,
    /// The class if it matches and is not a keyword.
    pub class: ClassId,
}

/// A range of characters, with both ends, and the node or state that it leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs)]
pub struct Edge {
    pub low: u32,
    pub high: u32,
    pub target: u32,
}

impl Trie {
    /// The node at which a walk from `at` stops, and the position there. `at` is before the end.
    #[inline]
    pub fn walk(&self, encoding: Encoding, bytes: &[u8], at: usize) -> (&Node, usize) {
        let (mut node, mut at) = match self.first.get(usize::from(bytes[at])) {
            Some(&node) => (&self.nodes[node as usize], at + 1),
            None => (&self.nodes[self.root as usize], at),
        };
        while !node.edges.is_empty()
            && let Some((character, after)) = encoding.read(bytes, at)
            && let edges = node.edges.of(&self.edges)
            && let Some(edge) = edges.get(edges.partition_point(|edge| edge.high < character))
            && edge.low <= character
        {
            (node, at) = (&self.nodes[edge.target as usize], after);
        }
        (node, at)
    }
}
