//! Every derivation of a text: top-down, over all splits, abandoning a rule that is already being
//! tried on the same text, as Tom Ridge's parsers do.
//!
//! To show that a cycle exists, a derivation may go round one cycle once, and is then marked.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::grammar::{Branch, Expr, Grammar, Part, Rule};
use crate::lines::{self, Column};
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
    has_lines: bool,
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
    /// The block of that match.
    first_block: Column,
    /// For the gaps between tokens: the rule being matched.
    later_gaps: Skip,
    /// What stands for the grammar's own skip.
    inherited: Skip,
    block: Column,
    /// By name.
    fields: [Field; 2],
    in_skip_rule: bool,
    /// One bit for each rule that is being tried on this very text.
    open: u64,
    in_cycle: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Field {
    start: usize,
    end: usize,
    is_word: bool,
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
        let (block, fields) = Default::default();
        Self {
            start,
            end,
            first_gap: skip,
            first_block: block,
            later_gaps: skip,
            inherited: Skip::Grammar,
            block,
            fields,
            in_skip_rule,
            open: 0,
            in_cycle: false,
        }
    }

    fn part(self, start: usize, end: usize) -> Self {
        let (first_gap, first_block) =
            if start == self.start { (self.first_gap, self.first_block) } else { (self.later_gaps, self.block) };
        let open = if (start, end) == (self.start, self.end) { self.open } else { 0 };
        Self { start, end, first_gap, first_block, open, ..self }
    }

    fn is_empty(self) -> bool {
        self.start == self.end
    }
}

impl<'a> Deriver<'a> {
    pub fn new(grammar: &'a Grammar, input: &'a str) -> Self {
        Self {
            grammar,
            input,
            furthest: Cell::new(0),
            has_lines: grammar.has_lines(),
            spent: Cell::new(0),
            memo: RefCell::default(),
        }
    }

    /// The derivations of the start rule whose last token ends at `end`. A search gives the place of the
    /// first token as `start`; without one, the input opens with a gap.
    pub fn roots(&self, start: Option<usize>, end: usize) -> Trees {
        let place = Place::outermost(0, end, Skip::Grammar);
        self.rule(0, start.map_or(place, |start| Place { start, first_gap: Skip::Nothing, ..place }))
    }

    /// The end of the gap at `start`, by the grammar's own `skip`.
    pub fn after_outer_gap(&self, start: usize) -> Result<usize, TooHard> {
        self.after_gap(start, Skip::Grammar, (0, 0))
    }

    /// The ends of the gap at `start`, by each `skip` in the grammar.
    pub fn after_any_gap(&self, start: usize) -> Result<Vec<usize>, TooHard> {
        let skips = (0..self.grammar.rules.len()).map(Skip::Rule).chain([Skip::Grammar]);
        // Recovery may take the first line as it is, however it is indented.
        let first_line = if self.has_lines && start == 0 { self.next_line(0)? } else { None };
        skips.map(|skip| self.after_gap(start, skip, (0, 0))).chain(first_line.map(|(_, text)| Ok(text))).collect()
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
            Expr::Line { deeper } => self.leaf(place, &|at| self.line_token(at, *deeper, place)),
            Expr::Block(inner) if place.is_empty() => self.expr(inner, place),
            Expr::Block(inner) => self.block(inner, place),
            Expr::Field { name, item, rest, glued } => self.field(*name, item, rest, *glued, place),
            Expr::Same(name) => self.leaf(place, &|at| Ok(self.same(place.fields[*name], at))),
            Expr::Take(name) => self.leaf(place, &|at| {
                let end = self.number(place.fields[*name]).map(|length| at + length);
                Ok(end.filter(|&end| self.input.is_char_boundary(end)))
            }),
            Expr::Counted(item, name) => match self.number(place.fields[*name]) {
                Some(count) => self.repeat(&|place| self.expr(item, place), count, Some(count), false, place),
                None => Ok(vec![]),
            },
            Expr::After(text) if self.input[..self.first_token(place)?].ends_with(text) => self.nothing(place),
            Expr::Longest(_) | Expr::Except(..) | Expr::Lookahead { .. } | Expr::After(_) => Ok(vec![]),
        }
    }

    /// Where a token would start.
    fn first_token(&self, place: Place) -> Result<usize, TooHard> {
        if !self.input.is_char_boundary(place.start) {
            return Ok(self.input.len());
        }
        self.after_gap(place.start, place.first_gap, place.first_block)
    }

    /// A token, or the empty text, given its end from where it would start.
    fn leaf(&self, place: Place, end: &dyn Fn(usize) -> Result<Option<usize>, TooHard>) -> Trees {
        let after_gap = self.first_token(place)?;
        match end(after_gap)? {
            Some(end) if end == after_gap => self.nothing(place),
            Some(end) if end == place.end => Ok(vec![self.node(Kind::Token { after_gap }, place, vec![], false)?]),
            _ => Ok(vec![]),
        }
    }

    fn same(&self, Field { start, end, is_word }: Field, at: usize) -> Option<usize> {
        let (text, rest) = (&self.input[start..end], &self.input[at..]);
        (rest.starts_with(text) && (!is_word || Token::Word.longest(rest) == Some(text.len())))
            .then_some(at + text.len())
    }

    fn number(&self, Field { start, end, .. }: Field) -> Option<usize> {
        Some(&self.input[start..end]).filter(|text| !text.starts_with('+'))?.parse().ok()
    }

    fn field(&self, name: usize, item: &Expr, rest: &Expr, glued: bool, place: Place) -> Trees {
        self.pair(place, &|head| self.expr(item, head), &|mut tail| {
            let took_text = tail.start > place.start;
            let start = if took_text { self.first_token(place)? } else { tail.start };
            tail.fields[name] = Field { start, end: tail.start, is_word: matches!(item, Expr::Token(Token::Word)) };
            tail.first_gap = if glued && took_text { Skip::Nothing } else { tail.first_gap };
            self.expr(rest, tail)
        })
    }

    fn block(&self, inner: &Expr, place: Place) -> Trees {
        let first = self.first_token(place)?;
        if place.in_skip_rule
            || first >= place.end
            || lines::is_break(self.input, first)
            || !self.input.is_char_boundary(place.end)
        {
            return Ok(vec![]);
        }
        let block = lines::column(
            self.input,
            if lines::follows_indentation(self.input, place.start) { place.start } else { first },
        );
        let (inside, next) = (Place { block, ..place }, self.after_gap(place.end, place.inherited, block)?);
        let stops_short = self.line_token(next, false, inside)?.or(self.line_token(next, true, inside)?).is_some();
        let lies_within = block == place.block || lines::is_deeper(block, place.block);
        if stops_short || !lies_within { Ok(vec![]) } else { self.expr(inner, inside) }
    }

    /// The end of an `indent` or a `newline` at `at`.
    fn line_token(&self, at: usize, deeper: bool, place: Place) -> Result<Option<usize>, TooHard> {
        if place.in_skip_rule || !lines::is_break(self.input, at) {
            return Ok(None);
        }
        let fits = |column| if deeper { lines::is_deeper(column, place.block) } else { column == place.block };
        Ok(self.next_line(at + 1)?.map(|(_, text)| text).filter(|&text| fits(lines::column(self.input, text))))
    }

    /// The start of the first line from `start` on that holds more than skipped text, and the end of its indentation.
    fn next_line(&self, start: usize) -> Result<Option<(usize, usize)>, TooHard> {
        let text = lines::after_blanks(self.input, start);
        match self.after_skipped(text, &self.grammar.skip)? {
            token if token == self.input.len() => Ok(None),
            token if lines::is_break(self.input, token) => self.next_line(token + 1),
            _ => Ok(Some((start, text))),
        }
    }

    fn token(&self, token: Token, place: Place) -> Trees {
        let after_gap = self.after_gap(place.start, place.first_gap, place.first_block)?;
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
        let Rule { skip, inherited, .. } = &self.grammar.rules[rule];
        let inherited = if *inherited && !place.is_empty() { Skip::Rule(rule) } else { place.inherited };
        let later_gaps = match skip.as_ref().filter(|_| !self.grammar.rules[rule].inherited) {
            _ if place.in_skip_rule => Skip::Nothing,
            Some(own) if own.is_empty() => Skip::Nothing,
            Some(_) => Skip::Rule(rule),
            None => inherited,
        };
        let inside = Place {
            later_gaps,
            inherited,
            fields: Default::default(),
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

    /// Passes what may be skipped, and the line breaks that are: those at the two ends of the input, and any `indent`.
    fn after_gap(&self, start: usize, skip: Skip, block: Column) -> Result<usize, TooHard> {
        let skipped = match skip {
            Skip::Nothing => return Ok(start),
            Skip::Grammar => &self.grammar.skip,
            Skip::Rule(rule) => self.grammar.rules[rule].skip.as_ref().unwrap_or(&self.grammar.skip),
        };
        if !self.has_lines || !self.input.is_char_boundary(start) {
            return self.after_skipped(start, skipped);
        }
        let folds = skipped.iter().any(|expr| matches!(expr, Expr::Line { .. }));
        let mut at = match if start == 0 { self.next_line(0)? } else { Some((start, start)) } {
            None => self.input.len(),
            Some((line, text)) if start == 0 && !folds && lines::column(self.input, text) != (0, 0) => line,
            Some((_, text)) => self.after_skipped(text, skipped)?,
        };
        while lines::is_break(self.input, at) {
            at = match self.next_line(at + 1)? {
                None => self.input.len(),
                Some((_, text)) if folds && lines::is_deeper(lines::column(self.input, text), block) => {
                    self.after_skipped(text, skipped)?
                }
                Some(_) => break,
            };
        }
        Ok(at)
    }

    /// Takes the longest of the things that may be skipped, again and again.
    fn after_skipped(&self, start: usize, skipped: &[Expr]) -> Result<usize, TooHard> {
        let mut end = start;
        for expr in skipped {
            end = end.max(self.longest(expr, Place::outermost(start, start, Skip::Nothing))?.unwrap_or(start));
        }
        if end == start { Ok(start) } else { self.after_skipped(end, skipped) }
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
