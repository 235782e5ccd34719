//! The subset construction, from the root down and from right to left.
//!
//! The parser splits one rule over one span into many nodes. Here a vertex is a set of them. Where
//! several sequences end in a match of one rule over one text, any of their prefixes may be followed
//! by any of those matches, so they become one edge: the union of the prefixes, and of the matches.
//!
//! The parser puts an empty match that opens a hidden rule at that rule's first token. Users see no
//! such parent, so here it moves back to its *anchor*, the end of the token before it.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use gll_runtime::ids::Pos;
use gll_runtime::sort::Arrange;
use gll_runtime::sppf::NodeId;

use super::graph::{Edge, Extent, Graph, Head, Leaf, Symbol, Vertex, VertexId};
use super::raw::{Last, Raw, Role, Split, Strand};
use crate::collections::{Firsts, HashSet, hash, sorted_set};
use crate::forest::budget::{Budget, Limited};

/// The graph of the trees under `root`.
pub(super) fn determinise(raw: &Raw<'_>, root: NodeId, budget: &mut Budget<'_>) -> Limited<Graph> {
    let mut subsets = Subsets {
        graph: Graph::default(),
        sets: Vec::new(),
        anchors: Vec::new(),
        strands: Vec::new(),
        known_sets: Firsts::default(),
        known_tokens: Firsts::default(),
        spare: Vec::new(),
    };
    subsets.add(None, None, &[]);
    subsets.graph.top = subsets.add(None, None, &[Strand::node(root)]);

    let mut splits = Vec::new();
    let mut vertex = subsets.graph.top;
    while vertex.index() < subsets.sets.len() {
        let role = match subsets.graph.head(vertex) {
            Some(_) => Role::Match,
            None if vertex == subsets.graph.top => Role::Top,
            None => Role::Prefix,
        };
        let set = subsets.set(vertex);
        budget.store::<(Vertex, Range<u32>, Anchor, [u8; Firsts::ENTRY_BYTES])>(1)?;
        budget.store::<Strand>(set.len())?;
        raw.split(role, set, &mut splits);
        budget.step(splits.len())?;

        let first = subsets.graph.edges.len();
        for alike in ending_alike(&splits) {
            subsets.add_edges(raw, subsets.anchors[vertex.index()], alike, budget)?;
        }
        let end = subsets.graph.edges.len();
        budget.store::<Edge>(end - first)?;
        subsets.graph.vertices[vertex.index()].edges = first as u32..end as u32;
        vertex.0 += 1;
    }
    Ok(subsets.graph)
}

/// Where the empty matches that open a vertex lie, if not where the parser put them.
type Anchor = Option<Pos>;

struct Subsets {
    graph: Graph,
    /// By vertex, its part of `strands`.
    sets: Vec<Range<u32>>,
    /// By vertex.
    anchors: Vec<Anchor>,
    strands: Vec<Strand>,
    known_sets: Firsts,
    known_tokens: Firsts,
    spare: Vec<Strand>,
}

impl Subsets {
    fn add_edges(&mut self, raw: &Raw<'_>, anchor: Anchor, alike: &[Split], budget: &mut Budget<'_>) -> Limited<()> {
        let last = match alike[0].last {
            Last::Mark(mark) => Symbol::Mark(mark),
            Last::Reduce(alt) => Symbol::Reduce(alt),
            Last::Token(leaf) => Symbol::Token(self.token(leaf)),
            Last::Match(head) if head.extent.is_empty() => {
                return self.add_empty_edges(raw, head, anchor, alike, budget);
            }
            Last::Match(head) if raw.is_hidden(head) => {
                self.add_hidden_edges(raw, head, anchor, alike);
                return Ok(());
            }
            Last::Match(head) => Symbol::Match(self.vertex(Some(head), None, children(alike))),
        };
        self.add_edge(anchor, rests(alike), last);
        Ok(())
    }

    fn add_edge(&mut self, anchor: Anchor, prefixes: impl IntoIterator<Item = Strand>, last: Symbol) {
        let left = self.vertex(None, anchor, prefixes);
        self.graph.edges.push(Edge { left, last });
    }

    /// Prefixes share an edge only if they give the hidden match the same anchor.
    fn add_hidden_edges(&mut self, raw: &Raw<'_>, head: Head, anchor: Anchor, alike: &[Split]) {
        let inner = |split: &Split| raw.last_token_end(split.rest).or(anchor).filter(|&end| end != head.extent.start);
        let mut alike = alike.to_vec();
        alike.arrange_by_key(inner);
        for group in alike.chunk_by(|a, b| inner(a) == inner(b)) {
            let last = Symbol::Match(self.vertex(Some(head), inner(&group[0]), children(group)));
            self.add_edge(anchor, rests(group), last);
        }
    }

    /// What a lookahead in an empty match sees depends on what came before: `~` may or may not have
    /// turned skipping off. So prefixes share an edge only if the same empty trees may follow them.
    fn add_empty_edges(
        &mut self,
        raw: &Raw<'_>,
        head: Head,
        anchor: Anchor,
        alike: &[Split],
        budget: &mut Budget<'_>,
    ) -> Limited<()> {
        let inner = anchor.filter(|_| raw.last_token_end(alike[0].rest).is_none());
        let head = inner.map_or(head, |at| Head { extent: Extent { start: at, end: at, inserted: 0 }, ..head });
        let mut classes: Vec<(Vec<Strand>, Vec<Strand>)> = Vec::new();
        for after_one_prefix in alike.chunk_by(|a, b| a.rest == b.rest) {
            let matches = sorted(children(after_one_prefix));
            let (mut at, mut order) = (0, Ordering::Greater);
            while at < classes.len() {
                order = compare(raw, &matches, &classes[at].0, budget)?;
                if order.is_le() {
                    break;
                }
                at += 1;
            }
            if order.is_ne() {
                classes.insert(at, (matches, Vec::new()));
            }
            classes[at].1.push(after_one_prefix[0].rest);
        }
        for (matches, prefixes) in classes {
            let last = Symbol::Match(self.vertex(Some(head), inner, matches));
            self.add_edge(anchor, prefixes, last);
        }
        Ok(())
    }

    fn vertex(&mut self, head: Option<Head>, anchor: Anchor, strands: impl IntoIterator<Item = Strand>) -> VertexId {
        let mut set = core::mem::take(&mut self.spare);
        set.clear();
        set.extend(strands);
        set.sort_unstable();
        set.dedup();
        let vertex = match set[..] {
            [Strand::EMPTY] => VertexId::START,
            // Little leads into a run, so a rare duplicate costs less than a lookup for every event.
            [only] if only.has_events() => self.add(head, anchor, &set),
            _ => self.find_or_add(head, anchor, &set),
        };
        self.spare = set;
        vertex
    }

    fn find_or_add(&mut self, head: Option<Head>, anchor: Anchor, set: &[Strand]) -> VertexId {
        debug_assert!(!set.contains(&Strand::EMPTY), "an alternative decodes from the right in one way");
        let Self { graph, sets, anchors, strands, known_sets, .. } = self;
        let fresh = sets.len() as u32;
        let found = known_sets.find_or_add(hash(head.is_some(), set), fresh, &|other| {
            graph.head(VertexId(other)).is_some() == head.is_some()
                && anchors[other as usize] == anchor
                && part(strands, &sets[other as usize]) == set
        });
        if found == fresh { self.add(head, anchor, set) } else { VertexId(found) }
    }

    fn add(&mut self, head: Option<Head>, anchor: Anchor, set: &[Strand]) -> VertexId {
        let first = self.strands.len() as u32;
        self.strands.extend_from_slice(set);
        self.sets.push(first..self.strands.len() as u32);
        self.anchors.push(anchor);
        self.graph.push(head, [])
    }

    fn set(&self, vertex: VertexId) -> &[Strand] {
        part(&self.strands, &self.sets[vertex.index()])
    }

    fn token(&mut self, leaf: Leaf) -> u32 {
        let tokens = &mut self.graph.tokens;
        let fresh = tokens.len() as u32;
        let found = self.known_tokens.find_or_add(hash((), [leaf]), fresh, &|other| tokens[other as usize] == leaf);
        if found == fresh {
            tokens.push(leaf);
        }
        found
    }
}

/// Orders two sets of empty matches by the first place, breadth first, where their trees differ.
fn compare(raw: &Raw<'_>, ours: &[Strand], theirs: &[Strand], budget: &mut Budget<'_>) -> Limited<Ordering> {
    let mut queue = VecDeque::from([(Role::Match, ours.to_vec(), theirs.to_vec())]);
    let mut seen = HashSet::default();
    let (mut our_splits, mut their_splits) = (Vec::new(), Vec::new());
    while let Some(pair) = queue.pop_front() {
        if pair.1 == pair.2 || !seen.insert(pair.clone()) {
            continue;
        }
        raw.split(pair.0, &pair.1, &mut our_splits);
        raw.split(pair.0, &pair.2, &mut their_splits);
        budget.step(our_splits.len() + their_splits.len())?;
        let last = |alike: &[Split]| alike[0].last;
        let order = ending_alike(&our_splits).map(last).cmp(ending_alike(&their_splits).map(last));
        if order.is_ne() {
            return Ok(order);
        }
        for (ours, theirs) in ending_alike(&our_splits).zip(ending_alike(&their_splits)) {
            queue.push_back((Role::Prefix, sorted(rests(ours)), sorted(rests(theirs))));
            queue.push_back((Role::Match, sorted(children(ours)), sorted(children(theirs))));
        }
    }
    Ok(Ordering::Equal)
}

fn ending_alike(splits: &[Split]) -> impl Iterator<Item = &[Split]> {
    splits.chunk_by(|a, b| a.last == b.last)
}

fn rests(splits: &[Split]) -> impl Iterator<Item = Strand> {
    splits.iter().map(|split| split.rest)
}

fn children(splits: &[Split]) -> impl Iterator<Item = Strand> {
    splits.iter().map(|split| split.child)
}

fn sorted(strands: impl Iterator<Item = Strand>) -> Vec<Strand> {
    sorted_set(strands.collect())
}

fn part<'s>(strands: &'s [Strand], range: &Range<u32>) -> &'s [Strand] {
    &strands[range.start as usize..range.end as usize]
}
