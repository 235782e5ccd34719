//! Looks for a text that two branches of a choice both derive.
//!
//! Chance never finds one that is long and rare. So both branches are expanded from the left, in step, and only
//! while their tokens agree. The shortest texts are tried first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use gll_runtime::ids::TokenId;

use super::shapes::{Form, ShapeId, Shapes};
use crate::HashSet;

/// Two children of one choice.
pub type Branches = [ShapeId; 2];

/// What came of looking for a text of both branches.
pub enum Meeting {
    Found(Vec<TokenId>),
    Never,
    /// The steps ran out.
    NotYet,
}

/// Something still to be derived.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Goal {
    Token(TokenId),
    Shape(ShapeId),
    /// Any number of further items of this list.
    More(ShapeId),
}

/// The tokens that both branches have derived, and for each its goals, with the next one last.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Attempt {
    tokens: Vec<TokenId>,
    goals: [Vec<Goal>; 2],
}

/// Uses up `steps` as it goes.
pub fn meet(shapes: &Shapes, branches: Branches, steps: &mut usize) -> Meeting {
    let first = Attempt { tokens: Vec::new(), goals: branches.map(|branch| vec![goal(shapes, branch)]) };
    let (mut queue, mut seen) = (BinaryHeap::from([Reverse((0, first))]), HashSet::default());
    while let Some(Reverse((_, mut attempt))) = queue.pop() {
        if !attempt.advance() || !seen.insert(attempt.goals.clone()) {
            continue;
        }
        let is_open = |&side: &usize| matches!(attempt.goals[side].last(), Some(Goal::Shape(_) | Goal::More(_)));
        let Some(side) = (0..2).find(is_open) else {
            match attempt.goals.iter().all(Vec::is_empty) {
                true => return Meeting::Found(attempt.tokens),
                false => continue,
            }
        };
        let next = attempt.goals[side].pop().expect("the side is open");
        for way in ways(shapes, next) {
            let mut attempt = attempt.clone();
            attempt.goals[side].extend(way.into_iter().rev());
            let Some(left) = steps.checked_sub(1 + attempt.size() / 16) else { return Meeting::NotYet };
            *steps = left;
            queue.extend(attempt.least(shapes).map(|least| Reverse((least, attempt))));
        }
    }
    Meeting::Never
}

impl Attempt {
    /// Takes the tokens that both branches start with. It is false if they start or end with different ones.
    fn advance(&mut self) -> bool {
        let [ours, theirs] = &mut self.goals;
        while let (Some(&Goal::Token(one)), Some(&Goal::Token(other))) = (ours.last(), theirs.last()) {
            if one != other {
                return false;
            }
            self.tokens.push(one);
            ours.pop();
            theirs.pop();
        }
        let mut ends = ours.iter().zip(&*theirs).take_while(|pair| matches!(pair, (Goal::Token(_), Goal::Token(_))));
        ends.all(|(one, other)| one == other)
    }

    /// The fewest tokens of any text that it leads to.
    fn least(&self, shapes: &Shapes) -> Option<usize> {
        let least = |goal: &Goal| match *goal {
            Goal::Token(_) => Some(1),
            Goal::Shape(shape) => shapes.all[shape].least,
            Goal::More(_) => Some(0),
        };
        let [ours, theirs] = self.goals.each_ref().map(|goals| goals.iter().map(least).sum::<Option<usize>>());
        Some(self.tokens.len() + ours?.max(theirs?))
    }

    fn size(&self) -> usize {
        self.tokens.len() + self.goals[0].len() + self.goals[1].len()
    }
}

fn goal(shapes: &Shapes, shape: ShapeId) -> Goal {
    match shapes.all[shape].form {
        Form::Token(token) if shapes.all[shape].least.is_some() => Goal::Token(token),
        _ => Goal::Shape(shape),
    }
}

/// What may take the place of `next`. A list's counts above one are left to the parser.
fn ways(shapes: &Shapes, next: Goal) -> Vec<Vec<Goal>> {
    let (Goal::Shape(id) | Goal::More(id)) = next else { return vec![vec![next]] };
    let children = shapes.all[id].children.iter().map(|&child| goal(shapes, child));
    match shapes.all[id].form {
        Form::Token(_) | Form::Mark(_) => Vec::new(),
        Form::Call | Form::Sequence(_) => vec![children.collect()],
        Form::Choice => children.map(|child| vec![child]).collect(),
        Form::List { .. } if next == Goal::More(id) => vec![Vec::new(), children.rev().chain([next]).collect()],
        Form::List { min, max } => {
            let filled = children.take(1).chain((max > 1).then_some(Goal::More(id))).collect();
            [filled].into_iter().chain((min == 0).then(Vec::new)).collect()
        }
    }
}
