//! Writes precedence into the grammar, with a nonterminal for each pair of bounds on a rule's two edges.
//!
//! Only an operand that is the very first or last symbol of a production is bound. Leaving one free keeps
//! trees that the parser removes, which can cost a proof and never make a false one.

use gll_compiler::Grammar;
use gll_compiler::analysis::Nullable;
use gll_compiler::grammar::{Associativity, Rule};
use gll_runtime::ids::RuleId;

use super::bnf::{Bnf, Symbol};
use super::flatten::{Flat, Flattener, Meaning, Role, Unknown};
use crate::written::AlternativeId;

/// No bound on the levels at an edge.
const FREE: usize = usize::MAX;
/// Past this many productions, precedence is left out.
const MOST_PRODUCTIONS: usize = 100_000;

/// The plain grammar, and the alternatives that are missing from it for a form that the proof does not know.
pub fn lower(grammar: &Grammar, nullable: &Nullable) -> (Bnf, Vec<AlternativeId>) {
    let mut flattener = Flattener { grammar, nullable, meanings: <_>::default(), productions: Vec::new() };
    for rule in 0..grammar.rules.len() {
        flattener.nonterminal(Meaning::Rule(rule, [FREE; 2]));
    }
    let (mut ways, mut unknown) = (vec![Vec::new(); grammar.rules.len()], Vec::new());
    for (rule, ways) in ways.iter_mut().enumerate() {
        for (index, alternative) in grammar.rules[rule].alternatives.iter().enumerate() {
            let origin = AlternativeId { rule: RuleId::new(rule), index };
            match flattener.ways(&alternative.body, origin) {
                Ok(found) => ways.extend(found.into_iter().map(|way| (way, origin))),
                Err(Unknown) => unknown.push(origin),
            }
        }
    }

    let mut levels = Levels { owners: owners(grammar, nullable), flattener };
    let mut done = 0;
    while let Some((meaning, ())) = levels.flattener.meanings.get_index(done) {
        if let Meaning::Rule(rule, bounds) = *meaning {
            levels.define(done, rule, bounds, &ways[rule]);
        }
        done += 1;
    }
    (Bnf::new(levels.flattener.productions, done, grammar.tokens.len()), unknown)
}

/// By rule, the rule with precedence that it is, or is the wrapper of. An empty match is no operand, so a
/// rule that can be empty has none.
fn owners(grammar: &Grammar, nullable: &Nullable) -> Vec<Option<usize>> {
    let has_levels = |rule: &Rule| rule.levels != [Associativity::Unmarked];
    let mut owners = vec![None; grammar.rules.len()];
    for (index, rule) in grammar.rules.iter().enumerate() {
        if has_levels(rule) && !nullable.rule(RuleId::new(index)) {
            owners[index] = Some(index);
            let wrapper = rule.wrapper.filter(|&it| !has_levels(&grammar.rules[it.index()]) && !nullable.rule(it));
            wrapper.into_iter().for_each(|wrapper| _ = owners[wrapper.index()].get_or_insert(index));
        }
    }
    owners
}

struct Levels<'g> {
    flattener: Flattener<'g>,
    owners: Vec<Option<usize>>,
}

impl Levels<'_> {
    /// Gives the nonterminal `left` those `ways` of `rule` that keep within `bounds`.
    fn define(&mut self, left: usize, rule: usize, bounds: [usize; 2], ways: &[(Flat, AlternativeId)]) {
        let Some(owner) = self.owners[rule].filter(|_| self.flattener.productions.len() < MOST_PRODUCTIONS) else {
            return ways.iter().for_each(|(way, origin)| self.flattener.add(left, way.clone(), *origin));
        };
        let (closed, is_new) = self.flattener.nonterminal(Meaning::Closed(rule));
        let mut first_closed = None;
        for (way, origin) in ways {
            let is_open = [way.symbols.first(), way.symbols.last()].map(|edge| self.operand(edge, owner).is_some());
            let level = (rule == owner).then(|| origin.of(self.flattener.grammar).level);
            if is_open == [false; 2] {
                first_closed.get_or_insert(*origin);
                if is_new {
                    let way = self.bound(way, owner, level, bounds);
                    self.flattener.add(closed, way, *origin);
                }
            } else if level.is_none_or(|level| (0..2).all(|side| !is_open[side] || level < bounds[side])) {
                let way = self.bound(way, owner, level, bounds);
                self.flattener.add(left, way, *origin);
            }
        }
        first_closed.into_iter().for_each(|origin| self.flattener.add(left, Flat::of(Symbol::Rule(closed)), origin));
    }

    /// The rule that `symbol` is, if that counts as an operand of `owner`.
    fn operand(&self, symbol: Option<&(Symbol, Role)>, owner: usize) -> Option<usize> {
        let &(Symbol::Rule(rule), Role::Plain | Role::Tighter) = symbol? else { return None };
        (self.owners.get(rule) == Some(&Some(owner))).then_some(rule)
    }

    /// `way`, with bounds on its operands. It has no level in a wrapper.
    fn bound(&mut self, way: &Flat, owner: usize, level: Option<usize>, outer: [usize; 2]) -> Flat {
        let (marks, last) = (&self.flattener.grammar.rules[owner].levels, way.symbols.len().saturating_sub(1));
        let takes_text = |symbols: &[(Symbol, Role)]| symbols.iter().any(|it| matches!(it.0, Symbol::Token(_)));
        let mut bound = way.clone();
        for (index, symbol) in way.symbols.iter().enumerate() {
            let Some(rule) = self.operand(Some(symbol), owner) else { continue };
            let is_at_edge = [index == 0, index == last];
            let has_text_beside = [takes_text(&way.symbols[..index]), takes_text(&way.symbols[index + 1..])];
            let bounds = [0, 1].map(|side| {
                let inherited = if is_at_edge[side] { outer[side] } else { FREE };
                // The side of an operand that faces its operator is the one away from the node's edge.
                let own = level.map_or(FREE, |level| match marks[level] {
                    _ if symbol.1 == Role::Tighter && has_text_beside[side] => level,
                    _ if !is_at_edge[1 - side] => FREE,
                    Associativity::Unmarked => level + 1,
                    mark => level + usize::from(mark == [Associativity::Right, Associativity::Left][side]),
                });
                Some(inherited.min(own)).filter(|&bound| bound < marks.len()).unwrap_or(FREE)
            });
            bound.symbols[index].0 = Symbol::Rule(self.flattener.nonterminal(Meaning::Rule(rule, bounds)).0);
        }
        bound
    }
}
