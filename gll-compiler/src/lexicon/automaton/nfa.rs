//! Patterns to a nondeterministic automaton over sets of characters.

use gll_runtime::lexer::Encoding;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::utf8;
use crate::collections::IndexSet;
use crate::grammar::{Case, Pattern};
use crate::lexicon::characters::{CharSet, cases, set_of};
use crate::lexicon::shape::{Extent, is_lazy};

const MAX_NODES: usize = 500_000;

/// A pattern whose automaton would pass the limits on size.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

/// A sequence of filter-free patterns, and what an automaton calls its matches.
pub struct Choice<'a> {
    pub parts: Vec<&'a Pattern>,
    pub label: u32,
}

/// An automaton made of *lanes*, of which the longest match wins. Lane 0 takes its own longest
/// match. Each other lane holds one lazy pattern, and takes the match that backtracking finds first.
pub struct Nfa {
    pub nodes: Vec<Node>,
    /// The lane of each node.
    pub lanes: Vec<usize>,
    /// The first nodes, lane by lane.
    pub starts: Vec<usize>,
    /// The distinct sets that nodes read.
    pub sets: IndexSet<CharSet>,
    encoding: Encoding,
    lane: usize,
}

pub enum Node {
    Read {
        set: usize,
        next: usize,
    },
    /// Any of these, the preferred one first.
    Split(Vec<usize>),
    /// The end of the choices with this label.
    Accept(u32),
}

/// The first node of a fragment. Fragments are built from their ends backwards.
type Entry = Result<usize, TooLarge>;

struct Repetition {
    min: u32,
    max: Option<u32>,
    greedy: bool,
    item_can_be_empty: bool,
}

impl Nfa {
    pub fn new(choices: &[Choice<'_>], encoding: Encoding) -> Result<Self, TooLarge> {
        let (nodes, lanes, starts, sets) = Default::default();
        let mut nfa = Self { nodes, lanes, starts, sets, encoding, lane: 0 };
        let (lazy, plain): (Vec<_>, Vec<_>) = choices.iter().partition(|it| it.parts.iter().any(|part| is_lazy(part)));
        for lane in std::iter::once(&plain[..]).chain(lazy.chunks(1)) {
            for alike in lane.chunk_by(|left, right| left.label == right.label) {
                let accept = nfa.push(Node::Accept(alike[0].label))?;
                for choice in alike {
                    let start = choice.parts.iter().try_rfold(accept, |next, part| nfa.pattern(part, next))?;
                    nfa.starts.push(start);
                }
            }
            nfa.lane += 1;
        }
        Ok(nfa)
    }

    fn pattern(&mut self, pattern: &Pattern, next: usize) -> Entry {
        match pattern {
            Pattern::Literal { bytes, case } => self.literal(bytes, *case, next),
            Pattern::Regex(hir) => self.regex(hir, next),
            Pattern::Sequence(parts) => parts.iter().try_rfold(next, |next, part| self.pattern(part, next)),
            Pattern::Choice(branches) => self.choice(branches, |nfa, branch| nfa.pattern(branch, next)),
            &Pattern::Repeat { ref item, min, max, lazy } => {
                let item_can_be_empty = Extent::of(item, Extent::exactly(1)).min == 0;
                let repetition = Repetition { min, max, greedy: !lazy, item_can_be_empty };
                self.repeat(&repetition, next, &|nfa, next| nfa.pattern(item, next))
            }
            _ => unreachable!("only regular patterns become automata"),
        }
    }

    fn regex(&mut self, hir: &Hir, next: usize) -> Entry {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Ok(next),
            HirKind::Literal(literal) => self.literal(&literal.0, Case::Exact, next),
            HirKind::Class(class) => self.class(class, next),
            HirKind::Capture(capture) => self.regex(&capture.sub, next),
            HirKind::Concat(parts) => parts.iter().try_rfold(next, |next, part| self.regex(part, next)),
            HirKind::Alternation(branches) => self.choice(branches, |nfa, branch| nfa.regex(branch, next)),
            &HirKind::Repetition(regex_syntax::hir::Repetition { min, max, greedy, ref sub }) => {
                let item_can_be_empty = sub.properties().minimum_len().is_none_or(|length| length == 0);
                self.repeat(&Repetition { min, max, greedy, item_can_be_empty }, next, &|nfa, next| {
                    nfa.regex(sub, next)
                })
            }
        }
    }

    fn literal(&mut self, bytes: &[u8], case: Case, next: usize) -> Entry {
        let characters: Vec<u32> = self.encoding.characters(bytes).collect();
        characters
            .into_iter()
            .try_rfold(next, |next, character| self.read(set_of(&cases(character, case, self.encoding)), next))
    }

    fn class(&mut self, class: &Class, next: usize) -> Entry {
        match (class, self.encoding) {
            (Class::Bytes(class), _) => {
                self.read(class.iter().map(|range| (range.start().into(), range.end().into())).collect(), next)
            }
            (Class::Unicode(class), Encoding::Utf8) => {
                // Surrogates never occur. Counting them with the character before keeps ranges whole.
                let end = |end: char| if end == '\u{D7FF}' { 0xDFFF } else { end.into() };
                self.read(class.iter().map(|range| (range.start().into(), end(range.end()))).collect(), next)
            }
            (Class::Unicode(class), Encoding::Bytes) if !class.ranges().is_empty() => {
                let mut entries = Vec::new();
                for edges in utf8::graph(class) {
                    let read =
                        |nfa: &mut Self, (target, set): &(usize, CharSet)| nfa.read(set.clone(), entries[*target]);
                    let entry = if edges.is_empty() { next } else { self.choice(&edges, read)? };
                    entries.push(entry);
                }
                Ok(entries[entries.len() - 1])
            }
            (Class::Unicode(_), Encoding::Bytes) => self.read(CharSet::new(), next),
        }
    }

    fn choice<T>(&mut self, branches: &[T], mut branch: impl FnMut(&mut Self, &T) -> Entry) -> Entry {
        let entries = branches.iter().map(|each| branch(self, each)).collect::<Result<_, _>>()?;
        self.push(Node::Split(entries))
    }

    /// Has the shape that the `regex` crate gives it, which decides what a lazy pattern matches.
    fn repeat(&mut self, repetition: &Repetition, next: usize, item: &dyn Fn(&mut Self, usize) -> Entry) -> Entry {
        let &Repetition { min, max, greedy, item_can_be_empty } = repetition;
        if max.unwrap_or(min) as usize > MAX_NODES {
            return Err(TooLarge);
        }
        let more_or_done = |more| Node::Split(if greedy { vec![more, next] } else { vec![next, more] });
        let (mut entry, mut required) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let more = item(self, entry)?;
                entry = self.push(more_or_done(more))?;
            }
        } else {
            let again = self.push(Node::Split(Vec::new()))?;
            let body = item(self, again)?;
            self.nodes[again] = more_or_done(body);
            entry = match min {
                0 if item_can_be_empty => self.push(more_or_done(body))?,
                0 => again,
                _ => body,
            };
            required = min.saturating_sub(1);
        }
        for _ in 0..required {
            let rest = entry;
            entry = item(self, rest)?;
            if entry == rest {
                break; // The item is the empty text, and so are all further copies.
            }
        }
        Ok(entry)
    }

    fn read(&mut self, set: CharSet, next: usize) -> Entry {
        let set = self.sets.insert_full(set).0;
        self.push(Node::Read { set, next })
    }

    fn push(&mut self, node: Node) -> Entry {
        self.nodes.push(node);
        self.lanes.push(self.lane);
        if self.nodes.len() > MAX_NODES { Err(TooLarge) } else { Ok(self.nodes.len() - 1) }
    }
}
