//! A grammar without its precedence and filters, and the sizes of what each part of it derives.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use gll_compiler::Grammar;
use gll_compiler::analysis::Components;
use gll_compiler::grammar::{Expr, ExprKind, Manner, Part, Pattern};
use gll_runtime::ids::{RuleId, TokenId};

use super::context::{Mark, Scope};
use crate::HashMap;

/// The most shapes in a smallest derivation. A few rules can make one of astronomical size.
const MOST_WORK: usize = 1 << 20;

/// The most items of a counted list. Their number has to fit in any field.
const MOST_COUNTED: usize = 9;

/// An index into [`Shapes::all`]. A rule's own shape, the choice of its alternatives, has the rule's index.
pub type ShapeId = usize;

/// What a derivation is judged by, in this order: its tokens, how rarely the grammar uses them, and its shapes.
type Cost = [usize; 3];

pub enum Form {
    Token(TokenId),
    /// It counts as a token.
    Mark(Mark),
    /// A use of a rule, whose shape is the one child.
    Call,
    /// For each child, whether `~` joins it to the one before.
    Sequence(Vec<bool>),
    Choice,
    /// The children are the item and any separator.
    List {
        min: usize,
        max: usize,
    },
}

pub struct Shape {
    pub form: Form,
    pub children: Vec<ShapeId>,
    /// What it is a child of: one shape, or for a rule all its uses.
    pub parents: Vec<ShapeId>,
    /// The rule that it stands in.
    pub rule: RuleId,
    /// The fewest tokens that it derives, unless nothing can be drafted for it.
    pub least: Option<usize>,
    /// The most tokens that it derives, or `usize::MAX`.
    pub most: usize,
    /// For a choice, the child of least cost. Taking it always leads to an end.
    pub way_out: ShapeId,
}

pub struct Shapes {
    pub all: Vec<Shape>,
}

impl Shapes {
    pub fn new(grammar: &Grammar, can_spell: &dyn Fn(TokenId) -> bool) -> Self {
        let mut shapes = Self { all: Vec::new() };
        for rule in 0..grammar.rules.len() {
            shapes.add(Form::Choice, Vec::new(), RuleId::new(rule));
        }
        for (index, rule) in grammar.rules.iter().enumerate() {
            let bodies = rule.alternatives.iter().map(|it| {
                let body = shapes.lower(&it.body, RuleId::new(index), grammar);
                shapes.within(rule.inherited_skip.map(Scope::Skip), body)
            });
            shapes.all[index].children = bodies.collect();
        }
        for id in 0..shapes.all.len() {
            for child in shapes.all[id].children.clone() {
                shapes.all[child].parents.push(id);
            }
        }
        shapes.find_least(can_spell);
        shapes.find_most();
        shapes
    }

    /// How many more tokens than its fewest a shape can derive.
    pub fn room(&self, id: ShapeId) -> usize {
        self.all[id].least.map_or(0, |least| self.all[id].most.saturating_sub(least))
    }

    /// The fewest tokens that `parent` has beside `child`, if it can be drafted with that child.
    pub fn beside(&self, parent: ShapeId, child: ShapeId) -> Option<usize> {
        let Shape { form, children, least, .. } = &self.all[parent];
        let (whole, own) = ((*least)?, self.all[child].least?);
        match *form {
            Form::List { max: 0, .. } => None,
            Form::List { .. } if child != children[0] => Some(2 * self.all[children[0]].least?),
            Form::Sequence(_) | Form::List { .. } => Some(whole.saturating_sub(own)),
            Form::Token(_) | Form::Mark(_) | Form::Call | Form::Choice => Some(0),
        }
    }

    fn add(&mut self, form: Form, children: Vec<ShapeId>, rule: RuleId) -> ShapeId {
        self.all.push(Shape { form, children, parents: Vec::new(), rule, least: None, most: 0, way_out: 0 });
        self.all.len() - 1
    }

    /// `inner`, between the marks of `scope` if there is one.
    fn within(&mut self, scope: Option<Scope>, inner: ShapeId) -> ShapeId {
        let (Some(scope), rule) = (scope, self.all[inner].rule) else { return inner };
        let [open, close] = [Mark::Open(scope), Mark::Close].map(|mark| self.add(Form::Mark(mark), Vec::new(), rule));
        self.add(Form::Sequence(vec![true; 3]), vec![open, inner, close], rule)
    }

    fn lower(&mut self, expr: &Expr, rule: RuleId, grammar: &Grammar) -> ShapeId {
        let shape = self.lower_kind(expr, rule, grammar);
        self.within((expr.manner == Some(Manner::Block)).then_some(Scope::Block), shape)
    }

    fn lower_kind(&mut self, expr: &Expr, rule: RuleId, grammar: &Grammar) -> ShapeId {
        let form = match &expr.kind {
            ExprKind::Recall(token, field) => match grammar.tokens[token.index()].pattern {
                Pattern::Take(count) => Form::Mark(Mark::Take(count)),
                _ => Form::Mark(Mark::Same(*field)),
            },
            ExprKind::Token(token) => Form::Token(*token),
            ExprKind::Rule(used) => return self.add(Form::Call, vec![used.index()], rule),
            ExprKind::Except(kept, _) => return self.lower(kept, rule, grammar),
            ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) => {
                return self.add(Form::Sequence(Vec::new()), Vec::new(), rule);
            }
            ExprKind::Sequence(parts) => {
                let children = parts.iter().map(|Part { expr, read_as, .. }| {
                    let part = self.lower(expr, rule, grammar);
                    self.within(read_as.map(Scope::Field), part)
                });
                let children = children.collect();
                return self.add(Form::Sequence(parts.iter().map(|part| part.glued).collect()), children, rule);
            }
            ExprKind::Choice(_) => Form::Choice,
            ExprKind::Optional(_) => Form::List { min: 0, max: 1 },
            ExprKind::List(list) if list.count.is_some() => {
                let parts =
                    vec![self.add(Form::Mark(Mark::Item), Vec::new(), rule), self.lower(&list.item, rule, grammar)];
                let item = self.add(Form::Sequence(vec![true; 2]), parts, rule);
                let items = self.add(Form::List { min: 0, max: MOST_COUNTED }, vec![item], rule);
                return self.within(list.count.map(Scope::List), items);
            }
            ExprKind::List(list) => {
                Form::List { min: list.min as usize, max: list.max.map_or(usize::MAX, |max| max as usize) }
            }
            // Any other form is drafted as what it holds. The parser tells if that was right.
            _ => Form::Sequence(vec![false; expr.children().len()]),
        };
        let children = expr.children().into_iter().map(|child| self.lower(child, rule, grammar)).collect();
        self.add(form, children, rule)
    }

    /// Knuth's generalisation of Dijkstra's method.
    fn find_least(&mut self, can_spell: &dyn Fn(TokenId) -> bool) {
        let mut uses = HashMap::<_, usize>::default();
        for shape in &self.all {
            if let Form::Token(token) = shape.form {
                *uses.entry(token).or_default() += 1;
            }
        }
        let mut queue = BinaryHeap::new();
        for (id, shape) in self.all.iter().enumerate() {
            let cost = match shape.form {
                Form::Token(token) if can_spell(token) => [1, self.all.len() - uses[&token], 1],
                Form::Mark(_) => [1, 0, 1],
                Form::Sequence(_) if shape.children.is_empty() => [0, 0, 1],
                Form::List { min: 0, .. } => [0, 0, 1],
                _ => continue,
            };
            queue.push(Reverse((cost, id, id)));
        }
        // For each sequence, how many of its children have been settled, and the sum of their costs.
        let mut sums: Vec<(usize, Cost)> = vec![<_>::default(); self.all.len()];
        while let Some(Reverse((cost @ [tokens, _, work], id, way_out))) = queue.pop() {
            if self.all[id].least.is_some() || work > MOST_WORK {
                continue;
            }
            (self.all[id].least, self.all[id].way_out) = (Some(tokens), way_out);
            for &parent in &self.all[id].parents {
                let Shape { form, children, .. } = &self.all[parent];
                let [tokens, rarity, work] = match *form {
                    Form::Sequence(_) => {
                        let (settled, sum) = &mut sums[parent];
                        (*settled, *sum) = (*settled + 1, [0, 1, 2].map(|at| sum[at].saturating_add(cost[at])));
                        if *settled < children.len() {
                            continue;
                        }
                        *sum
                    }
                    Form::List { .. } if id != children[0] => continue,
                    Form::List { min, .. } => cost.map(|part| part.saturating_mul(min.max(1))),
                    Form::Token(_) | Form::Mark(_) | Form::Call | Form::Choice => cost,
                };
                queue.push(Reverse(([tokens, rarity, work.saturating_add(1)], parent, id)));
            }
        }
    }

    fn find_most(&mut self) {
        let usable = |(id, shape): (_, &Shape)| {
            shape.children.iter().copied().filter(|&child| self.beside(id, child).is_some()).collect()
        };
        let edges: Vec<Vec<_>> = self.all.iter().enumerate().map(usable).collect();
        for component in Components::of(&edges).members {
            for &id in &component {
                let sizes = edges[id].iter().map(|&child| self.all[child].most);
                self.all[id].most = match self.all[id].form {
                    _ if component.len() > 1 => usize::MAX,
                    Form::Token(_) | Form::Mark(_) => 1,
                    Form::Call | Form::Choice => sizes.max().unwrap_or(0),
                    Form::Sequence(_) => sizes.fold(0, usize::saturating_add),
                    Form::List { max, .. } => sizes.fold(0, usize::saturating_add).saturating_mul(max),
                };
            }
        }
    }
}
