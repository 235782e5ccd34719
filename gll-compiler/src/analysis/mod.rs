//! Facts about a grammar that several passes need. Each takes time linear in the grammar's size,
//! and none recurses from rule to rule.

mod components;
mod cycles;
mod derives;
mod walk;

pub use components::Components;
pub(crate) use cycles::{cycles, manners_on_cycles, rules_on_cycles};
pub(crate) use derives::{Derives, Goal};

use gll_runtime::ids::RuleId;

use crate::grammar::{Expr, Grammar};

/// What can match the empty text. Lookaheads count as empty, and `X - Y` as `X`.
#[derive(Clone, Debug)]
pub struct Nullable(Derives);

impl Nullable {
    /// Works it out for every rule.
    pub fn of(grammar: &Grammar) -> Self {
        Self(Derives::solve(grammar, Goal::EmptyText, &|_, _| false))
    }

    /// Whether `rule` can match the empty text.
    pub fn rule(&self, rule: RuleId) -> bool {
        self.0.rule(rule)
    }

    /// Whether `expr` can match the empty text.
    pub fn expr(&self, expr: &Expr) -> bool {
        self.0.expr(expr)
    }
}
