//! Building the trie that classifies a position.
//!
//! A node stands for the inputs that start with the characters on its path. It gets children while
//! two tokens may still match there and a further character could tell them apart.

use gll_runtime::ids::TokenId;
use gll_runtime::lexer::{Edge, MatcherId, Node, Trie, WordScan};
use gll_runtime::sort::Arrange;

use super::characters::{CharSet, push_edge};
use super::classes::{Classes, Members};
use super::matchers::Pool;
use super::probe::{Probe, Verdict};
use super::vocabulary::Vocabulary;
use crate::collections::IndexMap;

/// How many characters are read to rule out a token of unbounded length, or to settle a lookahead.
const GLANCE: usize = 4;
const MAX_DEPTH: usize = 64;
/// The trie stops growing at this many nodes, plus [`NODES_PER_TOKEN`] for each token.
const BASE_NODES: usize = 512;
const NODES_PER_TOKEN: usize = 8;

pub fn build(vocabulary: &Vocabulary<'_>, classes: &mut Classes) -> Trie {
    let root = Place { prefix: Vec::new(), candidates: vocabulary.used().collect(), scanner: None };
    let budget = BASE_NODES + NODES_PER_TOKEN * root.candidates.len();
    let mut builder = Builder { vocabulary, classes, places: vec![root], budget };
    // Breadth first, so that a spent budget costs only the deepest distinctions.
    let mut drafts = Vec::new();
    while let Some(place) = builder.places.get_mut(drafts.len()).map(std::mem::take) {
        drafts.push(builder.draft(&place));
    }
    share(&drafts, vocabulary.matchers.encoding.narrow())
}

/// A node that is yet to be drafted.
#[derive(Default)]
struct Place {
    prefix: Vec<CharSet>,
    /// The tokens that its parent could not rule out.
    candidates: Vec<TokenId>,
    /// What scans the word that may start here.
    scanner: Option<MatcherId>,
}

/// A node, and its edges to later drafts.
type Draft = (Node, Vec<Edge>);

struct Builder<'a> {
    vocabulary: &'a Vocabulary<'a>,
    classes: &'a mut Classes,
    places: Vec<Place>,
    budget: usize,
}

impl Builder<'_> {
    fn draft(&mut self, place: &Place) -> Draft {
        let vocabulary = self.vocabulary;
        let probe = |&token: &TokenId| {
            (token, Probe::new(vocabulary.matchers, vocabulary.tokens[token.index()].matcher, &place.prefix))
        };
        let mut probes: Vec<(TokenId, Probe)> = place.candidates.iter().map(probe).collect();
        probes.retain(|(_, probe)| probe.open_verdict() != Verdict::Fails);

        let branches = place.prefix.is_empty() || self.is_worth_reading_on(place, &probes);
        let edges = if branches { self.children(place, &probes) } else { Vec::new() };
        let verdicts = probes.iter().map(|(token, probe)| match branches {
            true => (*token, probe.verdict),
            false => (*token, probe.open_verdict()),
        });
        let verdicts: Vec<_> = verdicts.filter(|&(_, verdict)| verdict != Verdict::Fails).collect();

        let class = self.classes.id(members(vocabulary, &verdicts, Some(place.prefix.len())));
        let word = place.scanner.map(|matcher| {
            let mut members = members(vocabulary, &verdicts, None);
            let words = vocabulary.words.iter().map(|&word| (word, &vocabulary.tokens[word.index()]));
            let scanned = words.filter(|(_, facts)| facts.used && facts.stem == Some(matcher));
            members.extend(scanned.map(|(word, facts)| (word, facts.exceptions.is_some())));
            WordScan { matcher, class: self.classes.id(members) }
        });
        (Node { edges: Default::default(), class, word }, edges)
    }

    fn is_worth_reading_on(&self, place: &Place, probes: &[(TokenId, Probe)]) -> bool {
        let depth = place.prefix.len();
        let is_open = |(token, probe): &(TokenId, Probe)| {
            let extent = self.vocabulary.tokens[token.index()].extent;
            let within_reach = match extent.is_bounded() {
                true => depth < MAX_DEPTH.min(extent.max as usize + GLANCE),
                false => depth < GLANCE && probe.verdict == Verdict::Fails,
            };
            within_reach && !probe.wants.is_empty()
        };
        let rivals = probes.len() + usize::from(place.scanner.is_some());
        rivals > 1 && self.places.len() < self.budget && probes.iter().any(is_open)
    }

    /// Adds a place for each set of next characters that all the candidates treat alike.
    fn children(&mut self, place: &Place, probes: &[(TokenId, Probe)]) -> Vec<Edge> {
        let vocabulary = self.vocabulary;
        let mut readers: Vec<(Option<TokenId>, &[Edge])> = Vec::new();
        for (token, probe) in probes {
            readers.extend(probe.wants.iter().map(|edges| (Some(*token), &edges[..])));
        }
        let scanners = if place.prefix.is_empty() { &vocabulary.scanners[..] } else { &[] };
        let scanner_probes: Vec<Probe> = scanners.iter().map(|&id| Probe::new(vocabulary.matchers, id, &[])).collect();
        readers.extend(scanner_probes.iter().flat_map(|probe| &probe.wants).map(|edges| (None, &edges[..])));
        let lasting = probes.iter().filter(|(_, probe)| probe.verdict != Verdict::Fails).map(|(token, _)| *token);
        let lasting: Vec<TokenId> = lasting.collect();

        let mut edges = Vec::new();
        for (moves, set) in group(&readers).into_iter() {
            let target = self.places.len() as u32;
            edges.extend(set.iter().map(|&(low, high)| Edge { low, high, target }));
            let prefix = [&place.prefix[..], &[set]].concat();
            let may_start =
                |&id: &MatcherId| Probe::new(vocabulary.matchers, id, &prefix).open_verdict() != Verdict::Fails;
            let scanner = place.scanner.or_else(|| scanners.iter().copied().find(may_start));
            let mut candidates = lasting.clone();
            candidates.extend(moves.iter().filter_map(|&(reader, _)| readers[reader].0));
            candidates.arrange();
            candidates.dedup();
            candidates.retain(|&token| !scanner.is_some_and(|scanner| vocabulary.is_scanned(token, scanner)));
            self.places.push(Place { prefix, candidates, scanner });
        }
        edges.arrange();
        edges
    }
}

/// The members of a class, given the verdicts of tokens that do not fail. `hint` is how many
/// characters lie before `Peek::hint`, if that is known.
pub fn members(vocabulary: &Vocabulary<'_>, verdicts: &[(TokenId, Verdict)], hint: Option<usize>) -> Members {
    let members = verdicts.iter().map(|&(token, verdict)| {
        let facts = &vocabulary.tokens[token.index()];
        let Verdict::Matches(length) = verdict else { return (token, false) };
        // To be sure of a long token only when it happens to be short would just make more classes.
        let end_is_known = facts.extent.fixed().is_some() || facts.extent.is_bounded() && hint == Some(length);
        (token, end_is_known && facts.stem.is_none() && facts.keyword.is_none())
    });
    members.collect()
}

/// Groups characters by their moves: the readers that take them, each with where it goes.
fn group(readers: &[(Option<TokenId>, &[Edge])]) -> IndexMap<Vec<(usize, u32)>, CharSet> {
    let mut starts: Vec<u32> =
        readers.iter().flat_map(|reader| reader.1).flat_map(|edge| [edge.low, edge.high + 1]).collect();
    starts.arrange();
    starts.dedup();
    let mut moves = vec![Vec::new(); starts.len()];
    for (reader, (_, edges)) in readers.iter().enumerate() {
        for edge in *edges {
            let mut interval = starts.partition_point(|&start| start < edge.low);
            while starts[interval] <= edge.high {
                moves[interval].push((reader, edge.target));
                interval += 1;
            }
        }
    }
    let mut groups: IndexMap<_, CharSet> = IndexMap::default();
    for (interval, moves) in moves.into_iter().enumerate().filter(|(_, moves)| !moves.is_empty()) {
        groups.entry(moves).or_default().push((starts[interval], starts[interval + 1] - 1));
    }
    groups
}

/// Makes one node of all equal drafts.
fn share(drafts: &[Draft], narrow: u32) -> Trie {
    let (mut nodes, mut pool, mut known) = (Vec::new(), Pool::new(), IndexMap::default());
    let mut add = |node: Node, edges: Vec<Edge>| {
        *known.entry(Node { edges: pool.add(edges), ..node }).or_insert_with_key(|node| {
            nodes.push(*node);
            nodes.len() as u32 - 1
        })
    };
    let mut numbers = vec![0; drafts.len()];
    let renumber = |edges: &[Edge], numbers: &[u32]| {
        let mut merged = Vec::new();
        edges.iter().for_each(|edge| push_edge(&mut merged, Edge { target: numbers[edge.target as usize], ..*edge }));
        merged
    };
    for (index, (node, edges)) in drafts.iter().enumerate().skip(1).rev() {
        numbers[index] = add(*node, renumber(edges, &numbers));
    }

    // The root's edges on one-byte characters become a table.
    let (root, edges) = (drafts[0].0, renumber(&drafts[0].1, &numbers));
    let mut first = vec![add(root, Vec::new()); narrow as usize];
    for edge in edges.iter().filter(|edge| edge.low < narrow) {
        first[edge.low as usize..=edge.high.min(narrow - 1) as usize].fill(edge.target);
    }
    let wide = edges.iter().filter(|edge| edge.high >= narrow).map(|edge| Edge { low: edge.low.max(narrow), ..*edge });
    let root = add(root, wide.collect());
    Trie { first: first.into(), root, nodes: nodes.into(), edges: pool.items.into() }
}
