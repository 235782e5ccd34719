//! The ways through a rule that some matches can take. They are found from the end, so none is a dead end.

use alloc::vec::Vec;

use gll_runtime::order::{Arrow, PlaceId, Takes};
use gll_runtime::sort::Arrange;

use super::{Last, Terrain};
use crate::collections::IndexSet;
use crate::forest::budget::{Budget, Limited};

pub(super) struct Maze<T: Terrain> {
    /// Each is a place in the rule, and what has been taken before it. The first are the ends of the wanted matches.
    pub spots: IndexSet<(PlaceId, T::Part)>,
    /// Sorted by where they lead from.
    passages: Vec<Passage<T>>,
    entrance: PlaceId,
}

/// An arrow that the forest can take, between two spots.
pub(super) struct Passage<T: Terrain> {
    from: u32,
    pub to: u32,
    pub takes: Takes,
    pub last: Option<Last<T::Leaf, T::Part>>,
}

impl<T: Terrain> Passage<T> {
    pub fn child(&self) -> Option<T::Part> {
        if let Some(Last::Match(child)) = self.last { Some(child) } else { None }
    }
}

impl<T: Terrain> Maze<T> {
    /// The maze of `goals`, which are different matches of one rule.
    pub fn of(terrain: &mut T, arrows: &[Arrow], goals: &[T::Part], budget: &mut Budget<'_>) -> Limited<Self> {
        let rule = terrain.rule(goals[0]);
        let spots = goals.iter().map(|&goal| (PlaceId::end(rule), goal)).collect();
        let mut maze = Self { spots, passages: Vec::new(), entrance: PlaceId::start(rule) };
        let (mut to, mut splits) = (0, Vec::new());
        while let Some(&(place, after)) = maze.spots.get_index(to as usize) {
            let first = arrows.partition_point(|arrow| arrow.to < place);
            for &Arrow { from, takes, .. } in arrows[first..].iter().take_while(|arrow| arrow.to == place) {
                let mut add = |before, last| {
                    let from = maze.spots.insert_full((from, before)).0 as u32;
                    maze.passages.push(Passage { from, to, takes, last });
                };
                budget.step(1)?;
                match takes {
                    Takes::Way(_) => add(after, None),
                    _ => terrain.split(after, takes, &mut splits, budget)?,
                }
                for split in splits.drain(..) {
                    match (takes, split) {
                        (Takes::Itself, (_, Last::Match(itself))) => add(itself, None),
                        (_, (before, last)) => add(before, Some(last)),
                    }
                }
            }
            to += 1;
        }
        maze.passages.arrange_by_key(|passage| passage.from);
        Ok(maze)
    }

    /// The spots at which nothing has been taken.
    pub fn entrances(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.spots).filter(|(_, (place, _))| *place == self.entrance).map(|(spot, _)| spot)
    }

    pub fn passages(&self, from: u32) -> impl Iterator<Item = Passage<T>> {
        let first = self.passages.partition_point(|passage| passage.from < from);
        let own = self.passages[first..].iter().take_while(move |passage| passage.from == from);
        own.map(|passage| Passage { ..*passage })
    }

    pub fn memory(&self) -> usize {
        self.spots.len() * 3 * size_of::<(PlaceId, T::Part)>() + size_of_val(&self.passages[..])
    }
}
