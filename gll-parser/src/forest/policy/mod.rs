//! The policy of `ordered` rules: a match keeps the tree that a backtracking parser would find first.
//!
//! That tree is found from left to right without backtracking, since a [`Maze`] holds only the ways that succeed.
//! The walk takes the best way at each choice, and at a child asks for the first tree of all the matches that may
//! stand there. One tree can belong to several parts of a forest, so the walk is at a few spots at once.

mod maze;

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use gll_runtime::ids::RuleId;
use gll_runtime::order::{Arrow, Takes};
use gll_runtime::sort::Arrange;

use super::budget::{Budget, Limited};
use crate::collections::sorted_set;
use maze::{Maze, Passage};

/// A forest that can be read from right to left, and can make a tree from left to right.
pub(super) trait Terrain {
    /// Some matches of a rule from one place, or the first symbols of some.
    type Part: Copy + Ord + Hash;
    /// A token, a mark or the end of an alternative.
    type Leaf: Copy;
    /// One tree of a part.
    type Tree: Copy;

    /// The tree of no symbols.
    const EMPTY: Self::Tree;

    /// The rule that `matches` are of.
    fn rule(&self, matches: Self::Part) -> RuleId;

    /// Adds each way in which `whole` ends in what `takes` passes over.
    fn split(
        &mut self,
        whole: Self::Part,
        takes: Takes,
        splits: &mut Vec<Split<Self>>,
        budget: &mut Budget<'_>,
    ) -> Limited<()>;

    /// The first tree of `matches`, if it takes no walk.
    fn known(&self, matches: Self::Part) -> Option<Self::Tree>;

    /// Learns what a walk has found.
    fn remember(&mut self, matches: Self::Part, first: Self::Tree);

    /// `left` and then `last`, as a tree of `whole`.
    fn join(
        &mut self,
        left: Self::Tree,
        last: Last<Self::Leaf, Self::Tree>,
        whole: Self::Part,
        budget: &mut Budget<'_>,
    ) -> Limited<Self::Tree>;
}

/// The last symbol of something.
#[derive(Clone, Copy)]
pub(super) enum Last<L, M> {
    Leaf(L),
    Match(M),
}

/// What comes before a last symbol, and that symbol.
pub(super) type Split<T> = (<T as Terrain>::Part, Last<<T as Terrain>::Leaf, <T as Terrain>::Part>);

/// The matches that the first tree belongs to, each with that tree as it would stand there.
type Found<T> = Vec<(<T as Terrain>::Part, <T as Terrain>::Tree)>;

/// The first tree of all `goals`, which are matches of one rule from one place. `arrows` is the grammar's order.
pub(super) fn first_tree<T: Terrain>(
    terrain: &mut T,
    arrows: &[Arrow],
    goals: Vec<T::Part>,
    budget: &mut Budget<'_>,
) -> Limited<Option<T::Tree>> {
    let mut walk = Walk::enter(terrain, arrows, goals, budget)?;
    // The walks that wait for the first tree of a child, which may nest as deeply as the input does.
    let (mut waiting, mut answer) = (Vec::new(), None);
    loop {
        let passages = walk.best_passages();
        budget.step(1 + passages.len())?;
        if passages.is_empty() {
            let found = walk.leave(terrain, budget);
            let Some(parent) = waiting.pop() else { return Ok(found.first().map(|&(_, tree)| tree)) };
            (walk, answer) = (parent, Some(found));
            continue;
        }
        let children = sorted_set(passages.iter().filter_map(|(passage, _)| passage.child()).collect());
        let at_once = || match children[..] {
            [] => Some(Vec::new()),
            [only] => terrain.known(only).map(|first| vec![(only, first)]),
            _ => None,
        };
        match answer.take().or_else(at_once) {
            Some(found) => walk.advance(terrain, passages, &found, budget)?,
            None => waiting.push(core::mem::replace(&mut walk, Walk::enter(terrain, arrows, children, budget)?)),
        }
    }
}

/// A walk through the maze of some goals.
struct Walk<T: Terrain> {
    goals: Vec<T::Part>,
    maze: Maze<T>,
    /// The spots that it is at, each with what it has taken on the way there.
    at: Vec<(u32, T::Tree)>,
}

impl<T: Terrain> Walk<T> {
    fn enter(terrain: &mut T, arrows: &[Arrow], goals: Vec<T::Part>, budget: &mut Budget<'_>) -> Limited<Self> {
        let maze = Maze::of(terrain, arrows, &goals, budget)?;
        budget.store::<u8>(maze.memory())?;
        Ok(Self { at: maze.entrances().map(|spot| (spot, T::EMPTY)).collect(), goals, maze })
    }

    fn leave(self, terrain: &mut T, budget: &mut Budget<'_>) -> Found<T> {
        budget.release(self.maze.memory());
        let found: Found<T> =
            self.at.iter().filter_map(|&(spot, tree)| Some((*self.goals.get(spot as usize)?, tree))).collect();
        if let ([_], &[(goal, first)]) = (&self.goals[..], &found[..]) {
            terrain.remember(goal, first);
        }
        found
    }

    /// The passages of the best way on, each with what was taken before it.
    fn best_passages(&self) -> Vec<(Passage<T>, T::Tree)> {
        let rank = |passage: &Passage<T>| if let Takes::Way(rank) = passage.takes { rank } else { 0 };
        let all = || self.at.iter().flat_map(|&(spot, taken)| self.maze.passages(spot).map(move |it| (it, taken)));
        let best = all().map(|(passage, _)| rank(&passage)).min();
        all().filter(|(passage, _)| Some(rank(passage)) == best).collect()
    }

    /// Goes through those of `passages` whose child, if they have one, has been `found`.
    fn advance(
        &mut self,
        terrain: &mut T,
        passages: Vec<(Passage<T>, T::Tree)>,
        found: &Found<T>,
        budget: &mut Budget<'_>,
    ) -> Limited<()> {
        self.at.clear();
        for (Passage { to, takes, last, .. }, left) in passages {
            let mut join = |left, last| terrain.join(left, last, self.maze.spots[to as usize].1, budget);
            let taken = match (last, takes) {
                (Some(Last::Leaf(leaf)), _) => join(left, Last::Leaf(leaf))?,
                (Some(Last::Match(child)), _) => match found.iter().find(|(goal, _)| *goal == child) {
                    Some(&(_, first)) => join(left, Last::Match(first))?,
                    None => continue,
                },
                (None, Takes::Itself) => join(T::EMPTY, Last::Match(left))?,
                (None, _) => left,
            };
            self.at.push((to, taken));
        }
        self.at.arrange_by_key(|&(spot, _)| spot);
        self.at.dedup_by_key(|(spot, _)| *spot);
        Ok(())
    }
}
