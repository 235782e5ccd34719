//! Choices that lead to a lazy loop.
//!
//! Up to its lazy loop, a branch of ANTLR's is followed whatever the others match. In the notation that holds for the
//! branches at the top of a token, while a branch further in is given up once an earlier one has matched. So with
//! `'r' ('""' | '"""' .*? '"""')`, the choice has to move to the top.

use std::collections::HashSet;

use super::table::Table;
use crate::antlr::symbols::{any_of, contains, is_lazy};
use crate::model::Expr;

pub fn lift_choices(table: &mut Table) {
    let sizes = table.sizes();
    let mut lifter = Lifter { table, lazy: HashSet::new() };
    let mut lifted = Vec::new();
    for name in table.bottom_up() {
        let entry = &table.entries[&name];
        if lifter.leads_to_lazy(&entry.pattern) {
            if !entry.is_fragment && sizes[&name].can_be_rewritten() {
                lifted.push((name.clone(), lifter.lift(&entry.pattern)));
            }
            lifter.lazy.insert(name);
        }
    }
    lifted.into_iter().for_each(|(name, pattern)| table.entries[&name].pattern = pattern);
}

struct Lifter<'t> {
    table: &'t Table,
    /// The tokens and fragments that lead to a lazy loop.
    lazy: HashSet<String>,
}

impl Lifter<'_> {
    fn leads_to_lazy(&self, pattern: &Expr) -> bool {
        contains(pattern, &|it| is_lazy(it) || matches!(it, Expr::Name(name) if self.lazy.contains(name)))
    }

    /// `pattern`, as it is if its choices are at the top already.
    fn lift(&self, pattern: &Expr) -> Expr {
        match pattern {
            Expr::Choice(branches) => Expr::choice(branches.iter().map(|branch| self.lift(branch))),
            Expr::Name(name) => {
                let own = &self.table.entries[name].pattern;
                Some(self.lift(own)).filter(|lifted| lifted != own).unwrap_or_else(|| pattern.clone())
            }
            _ => Expr::choice(self.ways(pattern)),
        }
    }

    /// Branches that together are `pattern`, and in which no choice holds the first lazy loop.
    fn ways(&self, pattern: &Expr) -> Vec<Expr> {
        let ways = match pattern {
            Expr::Name(name) if self.lazy.contains(name) => self.ways(&self.table.entries[name].pattern),
            Expr::Choice(branches) => {
                let (lazy, plain): (Vec<_>, Vec<_>) = branches.iter().partition(|branch| self.leads_to_lazy(branch));
                let plain = any_of(plain.into_iter().cloned());
                plain.into_iter().chain(lazy.into_iter().flat_map(|branch| self.ways(branch))).collect()
            }
            Expr::Sequence(parts) => parts.iter().position(|part| self.leads_to_lazy(part)).map_or(Vec::new(), |at| {
                let around = |way| Expr::sequence([&parts[..at], &[way], &parts[at + 1..]].concat());
                self.ways(&parts[at]).into_iter().map(around).collect()
            }),
            _ => Vec::new(),
        };
        if ways.len() > 1 { ways } else { vec![pattern.clone()] }
    }
}
