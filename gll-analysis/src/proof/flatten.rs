//! Writes out an alternative's groups, options and lists.
//!
//! A filter only removes trees, so it is safe to forget. Only a `!` at the end of a production is kept.

use gll_compiler::Grammar;
use gll_compiler::analysis::Nullable;
use gll_compiler::grammar::{Expr, ExprKind, List, Manner, Part, Pattern};
use gll_runtime::ids::{SkipId, TokenId};

use super::bnf::{Nonterminal, Production, Symbol};
use crate::IndexMap;
use crate::written::AlternativeId;

/// The most ways to write out one sequence. Past it, a part becomes a nonterminal, which a parser must settle early.
const MOST_WAYS: usize = 64;
/// A list with a larger count is taken to have any number of items.
const MOST_COUNTED: u32 = 16;

/// One way through some symbols.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Flat {
    pub symbols: Vec<(Symbol, Role)>,
    pub refused: Vec<(TokenId, SkipId)>,
}

/// What precedence makes of a symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Plain,
    Tighter,
    Enclosed,
}

/// What a nonterminal stands for. Equal ones are shared, so that a parser need not tell them apart.
#[derive(PartialEq, Eq, Hash)]
pub enum Meaning {
    /// A rule whose edges may be open only at the levels below these two. It has no bounds at `usize::MAX`.
    Rule(usize, [usize; 2]),
    /// Those ways through a rule that have no operand at either edge.
    Closed(usize),
    Group(Vec<Flat>),
    /// One item or more, with a separator.
    List(Vec<Flat>, Vec<Flat>),
}

/// A form that the proof knows nothing of.
pub struct Unknown;

pub struct Flattener<'g> {
    pub grammar: &'g Grammar,
    pub nullable: &'g Nullable,
    pub meanings: IndexMap<Meaning, ()>,
    pub productions: Vec<Production>,
}

impl Flat {
    pub fn of(symbol: Symbol) -> Self {
        Self { symbols: vec![(symbol, Role::Plain)], refused: Vec::new() }
    }

    fn then(&self, next: &Self) -> Self {
        let still_last = self.refused.iter().filter(|_| next.symbols.is_empty());
        let refused = still_last.chain(&next.refused).copied().collect();
        Self { symbols: [&self.symbols[..], &next.symbols].concat(), refused }
    }
}

impl Flattener<'_> {
    /// The nonterminal with this meaning, and whether it is new.
    pub fn nonterminal(&mut self, meaning: Meaning) -> (Nonterminal, bool) {
        let (index, old) = self.meanings.insert_full(meaning, ());
        (index, old.is_none())
    }

    pub fn add(&mut self, left: Nonterminal, Flat { symbols, refused }: Flat, origin: AlternativeId) {
        let symbols = symbols.into_iter().map(|(symbol, _)| symbol).collect();
        self.productions.push(Production { left, symbols, refused, origin });
    }

    /// The ways through `expr`, which stands in the alternative `origin`.
    pub fn ways(&mut self, expr: &Expr, origin: AlternativeId) -> Result<Vec<Flat>, Unknown> {
        let rule = &self.grammar.rules[origin.rule.index()];
        let is_line = |token: &TokenId| matches!(self.grammar.tokens[token.index()].pattern, Pattern::Line(_));
        if rule.inherited_skip.is_some() || self.grammar.skips[rule.skip.index()].tokens.iter().any(is_line) {
            return Err(Unknown);
        }
        let mut ways = match &expr.kind {
            ExprKind::Token(token) if is_line(token) => return Err(Unknown),
            ExprKind::Token(token) => vec![Flat::of(Symbol::Token(*token))],
            ExprKind::Rule(rule) => vec![Flat::of(Symbol::Rule(rule.index()))],
            ExprKind::Sequence(parts) => self.sequence(parts, origin)?,
            ExprKind::Choice(branches) => {
                branches.iter().map(|it| self.ways(&it.expr, origin)).collect::<Result<Vec<_>, _>>()?.concat()
            }
            ExprKind::Optional(item) => {
                let taken = self.ways(item, origin)?.into_iter().filter(|way| !way.symbols.is_empty());
                taken.chain([Flat::default()]).collect()
            }
            ExprKind::List(list) => self.list(list, origin)?,
            ExprKind::Longest(kept) | ExprKind::Text(kept) | ExprKind::Except(kept, _) => self.ways(kept, origin)?,
            ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) | ExprKind::After(_) => vec![Flat::default()],
            ExprKind::Recall(..) => return Err(Unknown),
        };
        let role = match expr.manner {
            None | Some(Manner::Lazy) => return Ok(ways),
            Some(Manner::Tighter) => Role::Tighter,
            Some(Manner::Enclosed) => Role::Enclosed,
            Some(Manner::Block) => return Err(Unknown),
        };
        ways.iter_mut().flat_map(|way| &mut way.symbols).for_each(|symbol| symbol.1 = role);
        Ok(ways)
    }

    fn sequence(&mut self, parts: &[Part], origin: AlternativeId) -> Result<Vec<Flat>, Unknown> {
        let (mut ways, mut has_text) = (vec![Flat::default()], false);
        for Part { expr, glued, .. } in parts {
            let mut next = self.ways(expr, origin)?;
            // After text of its own sequence, a lookahead skips what its rule does.
            if let ExprKind::NotFollowedBy(refused) = &expr.kind
                && has_text
                && !glued
            {
                let skip = self.grammar.rules[origin.rule.index()].skip;
                next[0].refused = refused.as_tokens().into_iter().flatten().map(|token| (token, skip)).collect();
            }
            if ways.len() > 1 && ways.len() * next.len() > MOST_WAYS || next.len() > MOST_WAYS {
                next = vec![self.group(next, origin)];
            }
            ways = product(&ways, &next);
            has_text |= !self.nullable.expr(expr);
        }
        Ok(ways)
    }

    fn list(
        &mut self,
        List { item, separator, min, max, .. }: &List,
        origin: AlternativeId,
    ) -> Result<Vec<Flat>, Unknown> {
        let items = self.ways(item, origin)?;
        let item = self.group(items.clone(), origin);
        let times = |count: u32| (0..count).fold(Flat::default(), |way, _| way.then(&item));
        if let Some(max) = max.filter(|&max| max <= MOST_COUNTED) {
            return Ok((*min..=max).map(times).collect());
        }
        let separators = separator.as_ref().map_or(Ok(vec![Flat::default()]), |it| self.ways(it, origin))?;
        let separators =
            if separators.len() * items.len() > MOST_WAYS { vec![self.group(separators, origin)] } else { separators };
        let (list, is_new) = self.nonterminal(Meaning::List(items.clone(), separators.clone()));
        let whole = Flat::of(Symbol::Rule(list));
        if is_new {
            let longer = product(&product(std::slice::from_ref(&whole), &separators), &items);
            items.into_iter().chain(longer).for_each(|way| self.add(list, way, origin));
        }
        let filled = times(min.saturating_sub(1).min(MOST_COUNTED)).then(&whole);
        Ok([filled].into_iter().chain((*min == 0).then(Flat::default)).collect())
    }

    /// One way, of one symbol, for all of `ways`.
    fn group(&mut self, mut ways: Vec<Flat>, origin: AlternativeId) -> Flat {
        if ways.len() == 1 && ways[0].symbols.len() == 1 {
            return ways.remove(0);
        }
        let (group, is_new) = self.nonterminal(Meaning::Group(ways.clone()));
        ways.into_iter().filter(|_| is_new).for_each(|way| self.add(group, way, origin));
        Flat::of(Symbol::Rule(group))
    }
}

fn product(firsts: &[Flat], seconds: &[Flat]) -> Vec<Flat> {
    firsts.iter().flat_map(|first| seconds.iter().map(|second| first.then(second))).collect()
}
