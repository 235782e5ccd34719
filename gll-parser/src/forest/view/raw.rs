//! Reading the parser's forest from right to left, as if it had no runs and no loops.

use alloc::vec::Vec;

use gll_runtime::event::Step;
use gll_runtime::ids::{AltId, Pos};
use gll_runtime::names::{Names, RuleKind};
use gll_runtime::sppf::{Item, NodeId, Sppf};

use super::graph::{Extent, Head, Leaf};
use crate::forest::budget::{Budget, Limited};
pub(super) use crate::forest::strand::Strand;

/// Some of a strand's sequences, cut before their last symbol.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Split {
    pub last: Last,
    pub rest: Strand,
    /// The sequences of a [`Last::Match`].
    pub child: Strand,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Last {
    Mark(u32),
    Token(Leaf),
    Match(Head),
    Reduce(AltId),
}

/// How to read a strand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Role {
    /// As the first symbols of an alternative.
    Prefix,
    /// As matches, whose last symbol is their `Reduce`.
    Match,
    /// As matches that may differ in span, each of which is one symbol.
    Top,
}

/// Where the last token of a sequence ends, or 0, and how many of its tokens were inserted.
#[derive(Clone, Copy, Default)]
struct Tail {
    end: Pos,
    inserted: u32,
}

impl Tail {
    fn then(self, later: Self) -> Self {
        Self { end: self.end.max(later.end), inserted: self.inserted.saturating_add(later.inserted) }
    }
}

/// Of the events before some index: one past the last token, and how many tokens were inserted.
#[derive(Clone, Copy, Default)]
struct Before {
    token: u32,
    inserted: u32,
}

/// The parser's forest, with tables that give the end of any match at once.
pub(super) struct Raw<'p> {
    sppf: &'p Sppf,
    names: &'p Names,
    before: Vec<Before>,
    /// By packed node.
    tails: Vec<Tail>,
}

impl<'p> Raw<'p> {
    pub fn new(sppf: &'p Sppf, names: &'p Names, budget: &mut Budget<'_>) -> Limited<Self> {
        budget.store::<Before>(sppf.events.len())?;
        budget.store::<Tail>(sppf.packed.len())?;
        let mut before = Vec::with_capacity(sppf.events.len() + 1);
        let mut so_far = Before::default();
        before.push(so_far);
        for event in &sppf.events {
            if let Step::Token { inserted, .. } = event.step() {
                so_far = Before { token: before.len() as u32, inserted: so_far.inserted + u32::from(inserted) };
            }
            before.push(so_far);
        }
        let mut raw = Self { sppf, names, before, tails: Vec::with_capacity(sppf.packed.len()) };
        // A packed node is made after the nodes that it joins.
        for packed in &sppf.packed {
            let tail = match packed.right.item() {
                Item::Node(child) => raw.tail(Strand::node(packed.left)).then(raw.tails[child.index()]),
                Item::Event(index) => raw.tail(Strand::leaf(sppf, packed.left, index)),
            };
            raw.tails.push(tail);
        }
        Ok(raw)
    }

    /// Fills `splits` with every way that one of `strands` ends, sorted.
    pub fn split(&self, role: Role, strands: &[Strand], splits: &mut Vec<Split>) {
        splits.clear();
        let mut forwarded = Vec::new();
        let mut strands = strands.iter().copied();
        while let Some(strand) = forwarded.pop().or_else(|| strands.next()) {
            if strand.has_events() {
                splits.push(self.split_events(role, strand));
                continue;
            }
            for packed in self.sppf.packed_nodes(strand.left) {
                match packed.right.item() {
                    Item::Node(child) if role == Role::Prefix => {
                        let (rest, child) = (Strand::node(packed.left), Strand::node(child));
                        splits.push(Split { last: Last::Match(self.head(child)), rest, child });
                    }
                    Item::Node(child) => forwarded.push(Strand::node(child)),
                    Item::Event(index) => forwarded.push(Strand::leaf(self.sppf, packed.left, index)),
                }
            }
        }
        splits.sort_unstable();
    }

    pub fn is_hidden(&self, head: Head) -> bool {
        self.names.rules[head.rule.index()].kind != RuleKind::Named
    }

    /// Where the strand's last token ends, if it has one.
    pub fn last_token_end(&self, strand: Strand) -> Option<Pos> {
        let Tail { end, inserted } = self.tail(strand);
        (end > 0 || inserted > 0).then_some(end)
    }

    fn split_events(&self, role: Role, strand: Strand) -> Split {
        let leaf = |last| Split { last, rest: strand.shorter(), child: Strand::EMPTY };
        match self.sppf.events[strand.to as usize - 1].step() {
            Step::Token { token, start, end, inserted } => leaf(Last::Token(Leaf { start, end, token, inserted })),
            Step::Mark(mark) => leaf(Last::Mark(mark)),
            Step::Reduce { alt, .. } if role == Role::Match => leaf(Last::Reduce(alt)),
            Step::Reduce { alt, empty, start, first } => {
                let (rest, child) = strand.split_at(first);
                let Tail { end, inserted } = if empty { Tail::default() } else { self.tail(child) };
                let extent = Extent { start, end: end.max(start), inserted };
                Split { last: Last::Match(Head { extent, rule: self.names.alts[alt.index()].rule }), rest, child }
            }
            Step::Run { .. } | Step::Stretch { .. } => unreachable!("runs never nest, and stretches are spelt out"),
        }
    }

    /// The head of a strand of matches over one span.
    fn head(&self, matches: Strand) -> Head {
        match self.split_events(Role::Top, matches.sample(self.sppf)).last {
            Last::Match(head) => head,
            _ => unreachable!("a match ends in a `Reduce`"),
        }
    }

    fn tail(&self, Strand { left, from, to }: Strand) -> Tail {
        let left = if left == NodeId::NONE { Tail::default() } else { self.tails[left.index()] };
        let (before, after) = (self.before[from as usize], self.before[to as usize]);
        if after.token <= from {
            return left;
        }
        let Step::Token { end, .. } = self.sppf.events[after.token as usize - 1].step() else { return left };
        left.then(Tail { end, inserted: after.inserted - before.inserted })
    }
}
