//! The first tree of an `ordered` rule, read straight off the parser's forest.
//!
//! Most of a real input has one tree, so the [policy](super::policy) is asked only about the matches that have a choice.

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::event::{Event, Step};
use gll_runtime::ids::{AltId, RuleId};
use gll_runtime::names::Names;
use gll_runtime::order::Takes;
use gll_runtime::sppf::{Item, NodeId, Packed, Sppf};

use super::budget::{Budget, Limited};
use super::policy::{Last, Split, Terrain, first_tree};
use super::strand::Strand;

/// Whether the matches under `root` have one tree, which [`first_events`] can find.
pub(super) fn applies(sppf: &Sppf, root: NodeId, names: &Names) -> bool {
    names.is_order_local && names.rules[rule_of(sppf, names, Strand::node(root)).index()].ordered
}

/// The events of the first tree, which form a valid run.
pub(super) fn first_events(sppf: &Sppf, root: NodeId, names: &Names, budget: &mut Budget<'_>) -> Limited<Vec<Event>> {
    let mut picker = Picker { sppf, names, joined: Vec::new(), chain: Vec::new(), forwarded: Vec::new() };
    let mut pending = vec![Tree::FirstOf(Strand::node(root))];
    // The events come last to first, so for now `first` counts from the end. `open` has those that await theirs.
    let (mut events, mut open) = (Vec::new(), Vec::new());
    while let Some(tree) = pending.pop() {
        budget.step(1)?;
        match tree {
            Tree::Events(Strand { from, to, .. }) => {
                budget.store::<Event>((to - from) as usize)?;
                let end = events.len() as u32 + to;
                events.extend(sppf.events[from as usize..to as usize].iter().rev().zip(events.len()..).map(
                    |(event, index)| {
                        event.with_first(|first| {
                            open.extend((!(from..to).contains(&first)).then_some(index));
                            end.wrapping_sub(first)
                        })
                    },
                ));
            }
            Tree::Joined(index) => pending.extend(picker.joined[index as usize]),
            Tree::Match(index) => {
                pending.push(Tree::Start(open.len()));
                pending.extend(picker.joined[index as usize]);
            }
            Tree::FirstOf(matches) => {
                picker.open(matches, budget)?;
                pending.push(Tree::Start(open.len()));
                pending.extend(picker.chain.drain(..).rev());
            }
            Tree::Start(outer) => {
                let written = events.len() as u32;
                open.drain(outer..).for_each(|reduce| events[reduce] = events[reduce].with_first(|_| written));
            }
        }
    }
    let total = events.len() as u32;
    events.reverse();
    events.iter_mut().for_each(|event| *event = event.with_first(|from_end| total - from_end));
    Ok(events)
}

#[derive(Clone, Copy)]
enum Tree {
    /// The events of this strand, without what lies to their left.
    Events(Strand),
    /// An index into [`Picker::joined`].
    Joined(u32),
    /// The same, for a whole match.
    Match(u32),
    /// Where a match starts, outside of which so many others are open.
    Start(usize),
    /// Whichever is the first of these matches.
    FirstOf(Strand),
}

struct Picker<'p> {
    sppf: &'p Sppf,
    names: &'p Names,
    joined: Vec<[Tree; 2]>,
    /// What one match is made of, from right to left.
    chain: Vec<Tree>,
    forwarded: Vec<Strand>,
}

impl Picker<'_> {
    /// Fills `chain` for `matches`, whose children are left for later.
    fn open(&mut self, matches: Strand, budget: &mut Budget<'_>) -> Limited<()> {
        self.chain.push(Tree::Events(matches));
        let mut node = matches.left;
        while node != NodeId::NONE {
            budget.step(1)?;
            let Some(packed) = self.plain_choice(node) else {
                let goal = self.innermost_around(node).unwrap_or(matches);
                let first = first_tree(self, &self.names.order, vec![goal], budget)?;
                self.chain.push(first.expect("a match with no cycle has a first tree"));
                break;
            };
            self.chain.push(match packed.right.item() {
                Item::Node(child) => Tree::FirstOf(Strand::node(child)),
                Item::Event(index) => Tree::Events(Strand::leaf(self.sppf, packed.left, index)),
            });
            node = packed.left;
        }
        Ok(())
    }

    /// The only packed node, or the only one of the earliest alternative.
    fn plain_choice(&self, node: NodeId) -> Option<Packed> {
        let mut best = self.sppf.packed[node.index()];
        if best.next == NodeId::NONE {
            return Some(best);
        }
        let (mut earliest, mut is_tied) = (AltId(u32::MAX), false);
        for packed in self.sppf.packed_nodes(node) {
            let alt = self.sppf.closed_alt(packed).filter(|alt| !self.names.alts[alt.index()].is_turn)?;
            if alt <= earliest {
                (best, is_tied, earliest) = (packed, alt == earliest, alt);
            }
        }
        (!is_tied).then_some(best)
    }

    /// The smallest match in `chain` that holds `node`, which lies just left of it. That match is taken off `chain`.
    fn innermost_around(&mut self, node: NodeId) -> Option<Strand> {
        if self.sppf.closed_alt(self.sppf.packed[node.index()]).is_some() {
            return Some(Strand::node(node));
        }
        let closes_all =
            |&at: &u32| matches!(self.sppf.events[at as usize].step(), Step::Reduce { first: Event::WHOLE, .. });
        while let Some(tree) = self.chain.pop() {
            if let Tree::Events(Strand { left, from, to }) = tree
                && let Some(reduce) = (from..to).find(closes_all)
            {
                self.chain.push(Tree::Events(Strand::new(NodeId::NONE, reduce + 1, to)));
                return Some(Strand::new(left, from, reduce + 1));
            }
        }
        None
    }

    /// How a strand with events ends, if that is in what `takes` passes over.
    fn split_events(&self, whole: Strand, takes: Takes) -> Option<Split<Self>> {
        let fits = match (takes, self.sppf.events[whole.to as usize - 1].step()) {
            (Takes::Child | Takes::Itself, Step::Reduce { first, .. }) => {
                let (before, child) = whole.split_at(first);
                return Some((before, Last::Match(child)));
            }
            (Takes::Child, Step::Token { .. }) => true,
            (Takes::Mark(wanted), Step::Mark(mark)) => wanted == mark,
            (Takes::Reduce(wanted), Step::Reduce { alt, .. }) => wanted == alt,
            _ => false,
        };
        fits.then(|| (whole.shorter(), Last::Leaf(whole.to - 1)))
    }
}

impl Terrain for Picker<'_> {
    type Part = Strand;
    /// The index of an event.
    type Leaf = u32;
    type Tree = Tree;

    const EMPTY: Tree = Tree::Events(Strand::EMPTY);

    fn rule(&self, matches: Strand) -> RuleId {
        rule_of(self.sppf, self.names, matches)
    }

    fn split(
        &mut self,
        whole: Strand,
        takes: Takes,
        splits: &mut Vec<Split<Self>>,
        budget: &mut Budget<'_>,
    ) -> Limited<()> {
        self.forwarded.push(whole);
        while let Some(strand) = self.forwarded.pop() {
            if strand.has_events() {
                splits.extend(self.split_events(strand, takes));
                continue;
            }
            for Packed { left, right, .. } in self.sppf.packed_nodes(strand.left) {
                budget.step(1)?;
                match (right.item(), takes) {
                    (Item::Event(index), _) => self.forwarded.push(Strand::leaf(self.sppf, left, index)),
                    (Item::Node(child), Takes::Reduce(_)) => self.forwarded.push(Strand::node(child)),
                    (Item::Node(child), Takes::Child | Takes::Itself) => {
                        splits.push((Strand::node(left), Last::Match(Strand::node(child))));
                    }
                    (Item::Node(_), _) => {}
                }
            }
        }
        Ok(())
    }

    fn known(&self, matches: Strand) -> Option<Tree> {
        Some(Tree::FirstOf(matches))
    }

    fn remember(&mut self, _: Strand, _: Tree) {}

    fn join(&mut self, left: Tree, last: Last<u32, Tree>, _: Strand, budget: &mut Budget<'_>) -> Limited<Tree> {
        let last = match last {
            Last::Leaf(event) => Tree::Events(Strand::new(NodeId::NONE, event, event + 1)),
            Last::Match(Tree::Joined(index)) => Tree::Match(index),
            Last::Match(child) => child,
        };
        budget.store::<[Tree; 2]>(1)?;
        self.joined.push([left, last]);
        Ok(Tree::Joined(self.joined.len() as u32 - 1))
    }
}

fn rule_of(sppf: &Sppf, names: &Names, matches: Strand) -> RuleId {
    match sppf.events[matches.sample(sppf).to as usize - 1].step() {
        Step::Reduce { alt, .. } => names.alts[alt.index()].rule,
        _ => unreachable!("a match ends in a `Reduce`"),
    }
}
