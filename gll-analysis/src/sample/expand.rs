//! Expands a shape from the top down. Each part gets a *surplus*: the tokens to take beyond its fewest.

use fastrand::Rng;
use gll_compiler::Grammar;
use gll_compiler::grammar::Pattern;
use gll_runtime::ids::{RuleId, SkipId};

use super::context::Mark;
use super::draft::{Draft, Word};
use super::shapes::{Form, Shape, ShapeId, Shapes};
use super::spellings::{Spelling, Spellings};
use super::{Spacing, Style};

/// The free choices for each token of a draft. After them it takes the shortest way out, so that cycles end.
const CHOICES_PER_TOKEN: usize = 64;

enum Task {
    /// `below` counts the shapes of the path that lie below this one, if it is on the path.
    Expand {
        shape: ShapeId,
        surplus: usize,
        below: Option<usize>,
    },
    /// Sets what is skipped before the next word, if there has been one since the word `first`.
    Gap {
        skip: Option<SkipId>,
        first: usize,
    },
    Close {
        rule: RuleId,
        first: usize,
    },
}

pub struct Expansion<'a> {
    pub grammar: &'a Grammar,
    pub shapes: &'a Shapes,
    pub spellings: &'a Spellings,
    pub rng: &'a mut Rng,
    pub style: Style,
    pub path: &'a [ShapeId],
    /// The text for the path's target, if that is not to be expanded.
    pub filling: Option<&'a Spelling>,
}

/// A child to expand, and whether `~` joins it to the one before.
struct Part {
    shape: ShapeId,
    is_glued: bool,
    below: Option<usize>,
}

impl Expansion<'_> {
    /// A draft of the rule at the top of the path.
    pub fn run(mut self, surplus: usize) -> Draft {
        let (top, below) = (self.path[self.path.len() - 1], Some(self.path.len() - 1));
        let mut choices = CHOICES_PER_TOKEN * (1 + surplus + self.least(top) + self.path.len());
        let mut tasks = vec![Task::Expand { shape: top, surplus, below }];
        // What a part cannot use of its surplus is spare, and goes to the next.
        let (mut draft, mut gap, mut spare) = (Draft::default(), None, 0);
        while let Some(task) = tasks.pop() {
            let (id, mut surplus, below) = match task {
                Task::Expand { shape, surplus, below } => (shape, surplus + std::mem::take(&mut spare), below),
                Task::Gap { skip, first } => {
                    gap = if draft.words.len() > first { skip } else { gap };
                    continue;
                }
                Task::Close { rule, first } => {
                    draft.nodes.push((rule, first..draft.words.len()));
                    continue;
                }
            };
            let (shape, first) = (&self.shapes.all[id], draft.words.len());
            if let Some(text) = self.word(shape, below) {
                let is_spaced = draft.words.last().is_some_and(|last| self.is_spaced(&last.text, &text));
                draft.words.push(Word { text, mark: self.mark(shape), gap, is_spaced });
                spare = surplus;
                continue;
            }
            if id == shape.rule.index() {
                tasks.push(Task::Close { rule: shape.rule, first });
            }
            choices = choices.saturating_sub(1);
            surplus = if choices == 0 { 0 } else { surplus };
            let next = below.and_then(|below| below.checked_sub(1));
            if let Form::Choice | Form::Call = shape.form {
                let child = match next {
                    Some(next) => self.path[next],
                    None if choices == 0 || surplus == 0 && self.style.is_typical => shape.way_out,
                    None => self.choose(id, &mut surplus),
                };
                tasks.push(Task::Expand { shape: child, surplus, below: next });
                continue;
            }
            let parts = self.parts(shape, next, &mut surplus);
            let shares = self.share(&parts, &mut surplus);
            spare = surplus;
            for (index, (part, surplus)) in parts.into_iter().zip(shares).enumerate().rev() {
                tasks.push(Task::Expand { shape: part.shape, surplus, below: part.below });
                let skip = (!part.is_glued).then_some(self.grammar.rules[shape.rule.index()].skip);
                tasks.extend((index > 0).then_some(Task::Gap { skip, first }));
            }
        }
        draft
    }

    fn least(&self, shape: ShapeId) -> usize {
        self.shapes.all[shape].least.expect("only what can be drafted is chosen")
    }

    /// The text of a shape that is one word.
    fn word(&mut self, shape: &Shape, below: Option<usize>) -> Option<Spelling> {
        match shape.form {
            _ if below == Some(0) && self.filling.is_some() => self.filling.cloned(),
            Form::Token(token) if self.rng.u8(..100) < self.style.variety => {
                Some(self.spellings.any(token, self.rng).clone())
            }
            Form::Token(token) => self.spellings.plain(token).cloned(),
            // It may need a space on either side, as a letter does.
            Form::Mark(_) => Some(Spelling::from(&b"a"[..])),
            _ => None,
        }
    }

    fn mark(&self, shape: &Shape) -> Option<Mark> {
        match shape.form {
            Form::Mark(mark) => Some(mark),
            Form::Token(token) => match self.grammar.tokens[token.index()].pattern {
                Pattern::Line(depth) => Some(Mark::Line(depth)),
                _ => None,
            },
            _ => None,
        }
    }

    fn is_spaced(&mut self, before: &[u8], after: &[u8]) -> bool {
        let is_wordy = |byte: Option<&u8>| byte.is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte >= 0x80);
        match self.style.spacing {
            Spacing::Wide => true,
            Spacing::Compact => is_wordy(before.last()) && is_wordy(after.first()),
            Spacing::Mixed => self.rng.bool(),
            Spacing::None => false,
        }
    }

    /// A child that the surplus pays for, and that can use all of it if any can.
    fn choose(&mut self, id: ShapeId, surplus: &mut usize) -> ShapeId {
        let (all, wanted) = (&self.shapes.all, self.least(id) + *surplus);
        let affordable = all[id].children.iter().copied().filter(|&it| all[it].least.is_some_and(|it| it <= wanted));
        let enough = affordable.clone().map(|child| all[child].most.min(wanted)).max().unwrap_or(0);
        let mut fit = affordable.filter(|&child| all[child].most >= enough);
        let child = fit.nth(self.rng.usize(..fit.clone().count())).expect("they were counted");
        *surplus = wanted - self.least(child);
        child
    }

    /// The parts of a sequence or a list. One of them is `path[next]`.
    fn parts(&mut self, shape: &Shape, next: Option<usize>, surplus: &mut usize) -> Vec<Part> {
        let wanted = next.map(|next| self.path[next]);
        let part = |shape, is_glued| Part { shape, is_glued, below: None };
        let mut parts: Vec<_> = match &shape.form {
            Form::Sequence(glued) => shape.children.iter().zip(glued).map(|(&it, &glued)| part(it, glued)).collect(),
            &Form::List { min, max } => {
                let needed = wanted.map_or(0, |wanted| if wanted == shape.children[0] { 1 } else { 2 });
                let items = self.count(&shape.children, min.max(needed), max, surplus);
                let length = (items * shape.children.len() + 1).saturating_sub(shape.children.len());
                shape.children.iter().cycle().take(length).map(|&it| part(it, false)).collect()
            }
            Form::Token(_) | Form::Mark(_) | Form::Call | Form::Choice => Vec::new(),
        };
        if wanted.is_some() {
            let places = Vec::from_iter(parts.iter_mut().filter(|part| Some(part.shape) == wanted));
            self.rng.choice(places).into_iter().for_each(|part| part.below = next);
        }
        parts
    }

    /// How many items a list gets. Those past `min` are paid for from the surplus.
    fn count(&mut self, children: &[ShapeId], min: usize, max: usize, surplus: &mut usize) -> usize {
        let Some(first) = self.shapes.all[children[0]].least else { return 0 };
        let later = children.iter().map(|&child| self.shapes.all[child].least).sum::<Option<usize>>();
        let most = if self.shapes.room(children[0]) < *surplus {
            usize::MAX
        } else {
            // The items can grow instead.
            min + self.rng.usize(usize::from(min == 0)..=1 + surplus.isqrt())
        };
        let (mut items, mut budget) = (min, *surplus);
        while let Some(cost) = if items == 0 { Some(first) } else { later }
            && items < most.min(max)
            && cost.max(1) <= budget
        {
            (items, budget, *surplus) = (items + 1, budget - cost.max(1), *surplus - cost);
        }
        items
    }

    /// Shares the surplus among the parts that can grow, and leaves what none took.
    fn share(&mut self, parts: &[Part], surplus: &mut usize) -> Vec<usize> {
        let mut shares = vec![0; parts.len()];
        if *surplus == 0 {
            return shares;
        }
        let mut growing: Vec<_> = (0..parts.len()).filter(|&index| self.shapes.room(parts[index].shape) > 0).collect();
        self.rng.shuffle(&mut growing);
        growing.sort_by_key(|&index| self.shapes.room(parts[index].shape) >= *surplus);
        for (done, &index) in growing.iter().enumerate() {
            let share = match growing.len() - done {
                1 => *surplus,
                // An even split of a small surplus would buy nothing for any part.
                left if *surplus < 16 && self.rng.bool() => *surplus * usize::from(self.rng.usize(..left) == 0),
                left => self.rng.usize(..=(2 * *surplus).div_ceil(left)).min(*surplus),
            };
            shares[index] = share.min(self.shapes.room(parts[index].shape));
            *surplus -= shares[index];
        }
        shares
    }
}
