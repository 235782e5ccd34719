//! Precedence. In a left-recursive rule of ANTLR's, each alternative binds tighter than the next.

use std::collections::HashSet;

use super::draft::{Draft, Empties, Role, closure};
use crate::antlr::symbols::map_children;
use crate::job::Job;
use crate::model::{Alternative, Expr, Function, Level};

/// The levels of each rule.
pub fn arrange(drafts: &[Draft], job: &mut Job) -> Vec<Vec<Level>> {
    let empties = Empties::at_end(drafts);
    let arranged = |draft: &Draft| {
        let levels = levels(draft, drafts, &empties);
        if levels.len() > 1 && draft.bodies().any(|body| empties.has(body)) {
            let help = "operators next to an empty operand may group otherwise than in ANTLR";
            job.warn(draft.place, "this rule can be empty, and precedence does not see an empty operand", help);
        }
        levels
    };
    drafts.iter().map(arranged).collect()
}

fn levels(draft: &Draft, drafts: &[Draft], empties: &Empties) -> Vec<Level> {
    // Neighbours share a level where no binary operator could tell them apart.
    let runs = draft.alternatives.chunk_by(|(one, _), (next, _)| one == next && !matches!(one, Role::Binary(_)));
    let runs: Vec<_> = runs.collect();
    let loosest = runs.iter().rposition(|run| matches!(run[0].0, Role::Suffix | Role::Binary(_)));
    // In `a : b | a '+' b`, no operand is on the right, so there is nothing for levels to settle.
    let has_right_operand = runs.iter().any(|run| matches!(run[0].0, Role::Prefix | Role::Binary(_)));
    let Some(loosest) = loosest.filter(|_| has_right_operand) else {
        let alternatives = draft.alternatives.iter().map(|(_, alternative)| alternative.clone()).collect();
        return vec![Level { associativity: None, alternatives }];
    };
    let rule = &draft.name;
    let through = &closure(drafts, |body, through| Tails { rule, through, empties }.can_end(body));
    let tails = Tails { rule, through, empties };
    let cyclic = &closure(drafts, |body, through| Tails { rule, through, empties }.can_be(body));
    let cycles = Tails { rule, through: cyclic, empties };
    let level = |(index, run): (usize, &[(Role, Alternative)])| {
        let mut alternatives: Vec<_> = run.iter().map(|(_, alternative)| alternative.clone()).collect();
        if index < loosest && matches!(run[0].0, Role::Primary | Role::Suffix) {
            alternatives.iter_mut().for_each(|it| it.body = tails.enclose(&it.body, run[0].0, &cycles));
        }
        Level { associativity: if let Role::Binary(side) = run[0].0 { Some(side) } else { None }, alternatives }
    };
    runs.into_iter().enumerate().map(level).collect()
}

/// The uses of a rule that end an alternative by way of a group or another rule. The notation takes them for operands,
/// and ANTLR does not: it lets them be of any level.
struct Tails<'a> {
    rule: &'a str,
    /// The rules that can end in it; or, for `can_be`, that can be it and no more.
    through: &'a HashSet<String>,
    empties: &'a Empties,
}

impl Tails<'_> {
    fn can_end(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Name(name) => name == self.rule || self.through.contains(name),
            Expr::Sequence(parts) => parts[self.first_at_end(parts)..].iter().any(|part| self.can_end(part)),
            _ => expr.children().into_iter().any(|child| self.can_end(child)),
        }
    }

    /// Whether a match of the rule can be all the text of `expr`.
    fn can_be(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Name(_) => self.can_end(expr),
            Expr::Sequence(parts) => (0..parts.len()).any(|index| self.can_be_at(parts, index)),
            _ => expr.children().into_iter().any(|child| self.can_be(child)),
        }
    }

    fn can_be_at(&self, parts: &[Expr], index: usize) -> bool {
        parts[..index].iter().chain(&parts[index + 1..]).all(|it| self.empties.has(it)) && self.can_be(&parts[index])
    }

    /// The first of the `parts` that can be the last to take text.
    fn first_at_end(&self, parts: &[Expr]) -> usize {
        parts.iter().rposition(|part| !self.empties.has(part)).unwrap_or(0)
    }

    /// A part by which the rule derives itself stays as it is: the notation refuses such a cycle through `enclosed`.
    fn enclose(&self, body: &Expr, role: Role, cycles: &Self) -> Expr {
        let parts = if let Expr::Sequence(parts) = body { parts } else { std::slice::from_ref(body) };
        let first = self.first_at_end(parts).max(usize::from(role == Role::Suffix));
        let enclosed = |expr: &Expr| expr.clone().inside(Function::Enclosed);
        Expr::sequence(parts.iter().enumerate().map(|(index, part)| match part {
            _ if index < first || !self.can_end(part) || cycles.can_be_at(parts, index) => part.clone(),
            Expr::Field(..) => map_children(part, enclosed),
            _ => enclosed(part),
        }))
    }
}
