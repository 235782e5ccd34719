//! Every derivation of a text: top-down, over all splits, abandoning a rule that is already being
//! tried on the same text, as Tom Ridge's parsers do.
//!
//! To show that a cycle exists, a derivation may go round one cycle once, and is then marked.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::grammar::{Branch, Expr, Grammar, Part};
use crate::precedence;
use crate::token::Token;
use crate::tree::{Kind, Node, Tree};

/// The most nodes and splits to spend on one input.
const BUDGET: usize = 20_000;

/// The input has too many derivations to list.
#[derive(Clone, Copy, Debug)]
pub struct TooHard;

type Trees = Result<Vec<Tree>, TooHard>;

pub(crate) struct Deriver<'a> {
    pub grammar: &'a Grammar,
    pub input: &'a str,
    /// The furthest offset at which a token was tried.
    pub furthest: Cell<usize>,
    spent: Cell<usize>,
    memo: RefCell<FxHashMap<(*const Expr, Place), Vec<Tree>>>,
}

/// The text to derive, and all that a derivation depends on around it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    start: usize,
    end: usize,
    /// For the gap before the first token: the smallest rule match that holds the token before it too.
    first_gap: Skip,
    /// For the gaps between tokens: the rule being matched.
    later_gaps: Skip,
    in_skip_rule: bool,
    /// One bit for each rule that is being tried on this very text.
    open: u64,
    in_cycle: bool,
}

/// Whose `skip` fills a gap.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Skip {
    Nothing,
    Grammar,
    Rule(usize),
}

impl Place {
    fn outermost(start: usize, end: usize, skip: Skip) -> Self {
        let in_skip_rule = skip == Skip::Nothing;
        Self { start, end, first_gap: skip, later_gaps: skip, in_skip_rule, open: 0, in_cycle: false }
    }

    fn part(self, start: usize, end: usize) -> Self {
        let first_gap = if start == self.start { self.first_gap } else { self.later_gaps };
        let open = if (start, end) == (self.start, self.end) { self.open } else { 0 };
        Self { start, end, first_gap, open, ..self }
    }

    fn is_empty(self) -> bool {
        self.start == self.end
    }
}

impl<'a> Deriver<'a> {
    pub fn new(grammar: &'a Grammar, input: &'a str) -> Self {
        Self { grammar, input, furthest: Cell::new(0), spent: Cell::new(0), memo: RefCell::default() }
    }

    /// The derivations of the start rule whose last token ends at `end`. A search gives the place of the
    /// first token as `start`; without one, the input opens with a gap.
    pub fn roots(&self, start: Option<usize>, end: usize) -> Trees {
        let place = Place::outermost(0, end, Skip::Grammar);
        self.rule(0, start.map_or(place, |start| Place { start, first_gap: Skip::Nothing, ..place }))
    }

    /// The end of the gap at `start`, by the grammar's own `skip`.
    pub fn after_outer_gap(&self, start: usize) -> Result<usize, TooHard> {
        self.after_gap(start, Skip::Grammar)
    }

    /// The ends of the gap at `start`, by each `skip` in the grammar.
    pub fn after_any_gap(&self, start: usize) -> Result<Vec<usize>, TooHard> {
        let skips = (0..self.grammar.rules.len()).map(Skip::Rule).chain([Skip::Grammar]);
        skips.map(|skip| self.after_gap(start, skip)).collect()
    }

    fn expr(&self, expr: &Expr, place: Place) -> Trees {
        let key = (std::ptr::from_ref(expr), place);
        if let Some(trees) = self.memo.borrow().get(&key) {
            return Ok(trees.clone());
        }
        let trees = self.derive(expr, place)?;
        self.memo.borrow_mut().insert(key, trees.clone());
        Ok(trees)
    }

    fn derive(&self, expr: &Expr, place: Place) -> Trees {
        match expr {
            Expr::Token(token) => self.token(*token, place),
            Expr::Rule(rule) => self.rule(*rule, place),
            Expr::Sequence(parts) => self.sequence(parts, place, false),
            Expr::Choice(branches) => self.choice(branches, place),
            Expr::Repeat { .. } | Expr::Separated { .. } => self.list(expr, false, place),
            Expr::Lazy(list) => self.list(list, true, place),
            Expr::Tighter(inner) => self.wrapped(Kind::Tighter, inner, place),
            Expr::Enclosed(inner) => self.wrapped(Kind::Enclosed, inner, place),
            Expr::Text(inner) => self.expr(inner, place),
            Expr::Longest(inner) if self.longest(inner, place)? == Some(place.end) => self.expr(inner, place),
            Expr::Except(kept, unless) if !self.matches_alone(unless, place)? => self.expr(kept, place),
            Expr::Lookahead { operand, wanted }
                if place.is_empty() && self.longest(operand, place)?.is_some() == *wanted =>
            {
                self.nothing(place)
            }
            Expr::Longest(_) | Expr::Except(..) | Expr::Lookahead { .. } => Ok(vec![]),
        }
    }

    fn token(&self, token: Token, place: Place) -> Trees {
        let after_gap = self.after_gap(place.start, place.first_gap)?;
        if !place.in_skip_rule {
            self.furthest.set(self.furthest.get().max(after_gap));
        }
        let length = self.input.get(after_gap..).and_then(|text| token.length(text, self.grammar));
        if length.is_some_and(|length| after_gap + length == place.end) {
            Ok(vec![self.node(Kind::Token { after_gap }, place, vec![], false)?])
        } else {
            Ok(vec![])
        }
    }

    fn rule(&self, rule: usize, place: Place) -> Trees {
        let again = place.open & (1 << rule) != 0;
        if again && place.in_cycle {
            return Ok(vec![]);
        }
        let inside = Place {
            later_gaps: if place.in_skip_rule { Skip::Nothing } else { Skip::Rule(rule) },
            open: if again { 1 << rule } else { place.open | (1 << rule) },
            in_cycle: place.in_cycle || again,
            ..place
        };
        let mut trees = vec![];
        for (level, alternatives) in self.grammar.rules[rule].levels.iter().enumerate() {
            for body in self.choice(&alternatives.branches, inside)? {
                trees.push(self.node(Kind::Rule { rule, level }, place, vec![body], again)?);
            }
        }
        Ok(trees)
    }

    fn choice(&self, branches: &[Branch], place: Place) -> Trees {
        let mut trees = vec![];
        let mut chain = 0;
        for (index, branch) in branches.iter().enumerate() {
            if !branch.yields {
                chain = index;
            }
            for body in self.expr(&branch.expr, place)? {
                trees.push(self.node(Kind::Branch { index, chain }, place, vec![body], false)?);
            }
        }
        Ok(trees)
    }

    /// `after_text` says whether the symbol just before `parts` took text.
    fn sequence(&self, parts: &[Part], place: Place, after_text: bool) -> Trees {
        let Some((first, rest)) = parts.split_first() else { return self.nothing(place) };
        let first_gap = if first.glued && after_text { Skip::Nothing } else { place.first_gap };
        self.pair(place, &|head| self.expr(&first.expr, Place { first_gap, ..head }), &|tail| {
            self.sequence(rest, tail, tail.start > place.start)
        })
    }

    fn wrapped(&self, kind: Kind, inner: &Expr, place: Place) -> Trees {
        self.expr(inner, place)?.into_iter().map(|tree| self.node(kind, place, vec![tree], false)).collect()
    }

    fn list(&self, list: &Expr, lazy: bool, place: Place) -> Trees {
        match list {
            Expr::Repeat { item, min, max } => self.repeat(&|place| self.expr(item, place), *min, *max, lazy, place),
            Expr::Separated { item, optional: true, .. } if place.is_empty() => {
                Ok(turn(self.no_item(item, place)?, lazy))
            }
            Expr::Separated { item, separator, optional } => {
                let item = |place| self.expr(item, place);
                let later = |place| self.pair(place, &|place| self.expr(separator, place), &item);
                let trees = self.pair(place, &item, &|place| self.repeat(&later, 0, None, lazy, place))?;
                Ok(if *optional { turn(trees, lazy) } else { trees })
            }
            _ => unreachable!("only lists are lazy"),
        }
    }

    /// Items that take text, and then as many empty ones as `min` still asks for.
    fn repeat(&self, item: &dyn Fn(Place) -> Trees, min: usize, max: Option<usize>, lazy: bool, place: Place) -> Trees {
        if max == Some(0) {
            return self.nothing(place);
        }
        let empty = item(place.part(place.start, place.start))?;
        let rest = |tail| self.repeat(item, min.saturating_sub(1), max.map(|max| max - 1), lazy, tail);
        let trees = match (place.is_empty(), min) {
            (true, 0) => self.nothing(place),
            (true, _) => self.pair(place, &|_| Ok(empty.clone()), &rest),
            (false, _) => self.pair(place, &|head| if head.is_empty() { Ok(vec![]) } else { item(head) }, &rest),
        }?;
        Ok(if min == 0 { turn(trees, lazy) } else { trees })
    }

    /// An empty list. Its item was still wanted here, which counts for the place of an error.
    fn no_item(&self, item: &Expr, place: Place) -> Trees {
        self.expr(item, place)?;
        self.nothing(place)
    }

    /// One thing after another, split at every offset.
    fn pair(&self, place: Place, head: &dyn Fn(Place) -> Trees, tail: &dyn Fn(Place) -> Trees) -> Trees {
        let mut trees = vec![];
        for split in place.start..=place.end {
            self.spend()?;
            let heads = head(place.part(place.start, split))?;
            if heads.is_empty() {
                continue;
            }
            for tail in tail(place.part(split, place.end))? {
                // One cycle is enough, but on empty text `S = S S | ()` cannot have one without the other.
                for head in heads.iter().filter(|head| place.is_empty() || !(head.cyclic && tail.cyclic)) {
                    trees.push(self.node(Kind::Group, place, vec![head.clone(), tail.clone()], false)?);
                }
            }
        }
        Ok(trees)
    }

    fn nothing(&self, place: Place) -> Trees {
        Ok(if place.is_empty() { vec![self.node(Kind::Group, place, vec![], false)?] } else { vec![] })
    }

    /// Whether `expr` derives the text, free of the tree around it.
    fn matches_alone(&self, expr: &Expr, place: Place) -> Result<bool, TooHard> {
        let trees = self.expr(expr, Place { open: 0, in_cycle: false, ..place })?;
        Ok(trees.iter().any(|tree| precedence::allows(self.grammar, tree)))
    }

    /// The end of the longest match of `expr` that starts where `place` does.
    fn longest(&self, expr: &Expr, place: Place) -> Result<Option<usize>, TooHard> {
        for end in (place.start..=self.input.len()).rev() {
            if self.matches_alone(expr, Place { end, ..place })? {
                return Ok(Some(end));
            }
        }
        Ok(None)
    }

    /// Takes the longest of the things that may be skipped, again and again.
    fn after_gap(&self, start: usize, skip: Skip) -> Result<usize, TooHard> {
        let skipped = match skip {
            Skip::Nothing => return Ok(start),
            Skip::Grammar => &self.grammar.skip,
            Skip::Rule(rule) => self.grammar.rules[rule].skip.as_ref().unwrap_or(&self.grammar.skip),
        };
        let mut end = start;
        for expr in skipped {
            end = end.max(self.longest(expr, Place::outermost(start, start, Skip::Nothing))?.unwrap_or(start));
        }
        if end == start { Ok(start) } else { self.after_gap(end, skip) }
    }

    fn node(&self, kind: Kind, place: Place, children: Vec<Tree>, closes_cycle: bool) -> Result<Tree, TooHard> {
        self.spend()?;
        let cyclic = closes_cycle || children.iter().any(|child| child.cyclic);
        Ok(Rc::new(Node { kind, start: place.start, end: place.end, children, cyclic }))
    }

    fn spend(&self) -> Result<(), TooHard> {
        self.spent.set(self.spent.get() + 1);
        if self.spent.get() > BUDGET { Err(TooHard) } else { Ok(()) }
    }
}

/// Marks the rest of a list as a choice. It is empty where the list ends.
fn turn(trees: Vec<Tree>, lazy: bool) -> Vec<Tree> {
    let kind = |rest: &Node| Kind::Turn { rank: usize::from(rest.is_empty() != lazy) };
    trees.iter().map(|rest| Rc::new(Node { kind: kind(rest), children: rest.children.clone(), ..**rest })).collect()
}
