//! Ways down from a rule to a part of the grammar.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use gll_runtime::ids::RuleId;

use super::shapes::{Form, Shape, ShapeId, Shapes};
use crate::HashSet;

/// Shapes, each a child of the next. The first is the target, and the last is a rule.
pub type Path = Vec<ShapeId>;

/// How the start rule leads to each shape.
pub struct Contexts {
    /// By shape, the fewest tokens around it, and its parent in that sentence. The start is its own parent.
    shortest: Vec<Option<(usize, ShapeId)>>,
    /// By rule, its uses that the start leads to, in groups by the rule that they stand in.
    uses: Vec<Vec<Vec<ShapeId>>>,
    /// All those uses.
    calls: Vec<ShapeId>,
    /// The choices that the start leads to, each once for every branch after its first.
    choices: Vec<ShapeId>,
}

impl Contexts {
    pub fn new(shapes: &Shapes, rules: usize, start: RuleId) -> Self {
        let mut shortest = vec![None; shapes.all.len()];
        let start = shapes.all[start.index()].least.map(|_| Reverse((0, start.index(), start.index())));
        let mut queue = BinaryHeap::from_iter(start);
        while let Some(Reverse((around, id, parent))) = queue.pop() {
            if shortest[id].is_none() {
                shortest[id] = Some((around, parent));
                let children = shapes.all[id].children.iter();
                queue.extend(children.filter_map(|&it| Some(Reverse((around + shapes.beside(id, it)?, it, id)))));
            }
        }
        let uses = shapes.all[..rules].iter().map(|rule| {
            let reached: Vec<_> = rule.parents.iter().copied().filter(|&call| shortest[call].is_some()).collect();
            reached.chunk_by(|&a, &b| shapes.all[a].rule == shapes.all[b].rule).map(<[_]>::to_vec).collect()
        });
        let uses: Vec<Vec<_>> = uses.collect();
        let is_choice = |&id: &ShapeId| matches!(shapes.all[id].form, Form::Choice) && shortest[id].is_some();
        let choices = (0..shapes.all.len()).filter(is_choice);
        let choices = choices.flat_map(|id| shapes.all[id].children.iter().skip(1).map(move |_| id)).collect();
        Self { calls: uses.concat().concat(), choices, uses, shortest }
    }

    /// The fewest tokens around a shape in a sentence of the start, if it can stand in one.
    pub fn around(&self, shape: ShapeId) -> Option<usize> {
        self.shortest[shape].map(|(around, _)| around)
    }

    /// The path from `target` to its own rule, and on through up to `levels` random uses.
    pub fn climb(&self, shapes: &Shapes, target: ShapeId, levels: usize, rng: &mut Rng) -> Path {
        let mut path = Path::new();
        self.rise(shapes, &mut path, target);
        for _ in 0..levels {
            // The rule comes first, or one with many operators would crowd out all others.
            let Some(group) = rng.choice(&self.uses[path[path.len() - 1]]) else { break };
            self.rise(shapes, &mut path, group[rng.usize(..group.len())]);
        }
        path
    }

    /// A random use of a rule that the start leads to.
    pub fn any_use(&self, rng: &mut Rng) -> Option<ShapeId> {
        rng.choice(&self.calls).copied()
    }

    /// A random choice that the start leads to.
    pub fn any_choice(&self, rng: &mut Rng) -> Option<ShapeId> {
        rng.choice(&self.choices).copied()
    }

    /// Takes `path` on to the start, by the way with the fewest tokens.
    pub fn complete(&self, path: &mut Path) {
        let mut top = path[path.len() - 1];
        while let Some((_, parent)) = self.shortest[top].filter(|&(_, parent)| parent != top) {
            path.push(parent);
            top = parent;
        }
    }

    /// Adds the shapes from `from` up to its rule.
    fn rise(&self, shapes: &Shapes, path: &mut Path, from: ShapeId) {
        let parent = |&id: &ShapeId| (id >= self.uses.len()).then(|| shapes.all[id].parents[0]);
        path.extend(std::iter::successors(Some(from), parent));
    }
}

/// Up to `count` ways down from `top`, without it, each to a choice or an item. They are drawn from the
/// `breadth` shapes that take the fewest tokens to reach.
pub fn descents(shapes: &Shapes, top: ShapeId, breadth: usize, count: usize, rng: &mut Rng) -> Vec<Path> {
    // Each shape that has been reached, with the index here of its parent.
    let (mut reached, mut seen) = (Vec::<(ShapeId, usize)>::new(), HashSet::default());
    let mut queue = BinaryHeap::from([Reverse((0, 0, 0, top, 0))]);
    while let Some(Reverse((_, _, around, id, parent))) = queue.pop().filter(|_| reached.len() < breadth) {
        if seen.insert(id) {
            queue.extend(shapes.all[id].children.iter().filter_map(|&child| {
                let around = around + shapes.beside(id, child)?;
                Some(Reverse((around + shapes.all[child].least?, rng.u16(..), around, child, reached.len())))
            }));
            reached.push((id, parent));
        }
    }
    let is_optional = |&index: &usize| {
        let Shape { form, children, .. } = &shapes.all[reached[reached[index].1].0];
        matches!(form, Form::List { .. }) || matches!(form, Form::Choice) && children.len() > 1
    };
    let upwards =
        |index| std::iter::successors(Some(index), |&index: &usize| Some(reached[index].1).filter(|&it| it > 0));
    let targets = rng.choose_multiple((1..reached.len()).filter(is_optional), count);
    targets.into_iter().map(|target| upwards(target).map(|index| reached[index].0).collect()).collect()
}
