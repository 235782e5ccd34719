//! Rewrites the groups that have no good type as they stand. The texts that match stay the same.

use std::mem;

use super::{Kinds, bodies, numbered, takes_text, valued};
use crate::model::{Expr, Function, Rule};

/// Makes lists of `X (S X)*`, and rules of the choices that are not between single tokens. Gives those rules.
pub fn reshape(rule: &mut Rule, kinds: &mut Kinds) -> Vec<Rule> {
    let mut reshaper = Reshaper { owner: rule.name.clone(), kinds, made: Vec::new() };
    bodies(rule).for_each(|body| reshaper.symbols(body));
    reshaper.made
}

struct Reshaper<'k> {
    owner: String,
    kinds: &'k mut Kinds,
    made: Vec<Rule>,
}

impl Reshaper<'_> {
    fn symbols(&mut self, expr: &mut Expr) {
        if let Expr::Sequence(parts) = expr {
            *expr = self.with_lists(mem::take(parts));
        }
        if let Expr::Choice(branches) = expr
            && !branches.iter().all(|branch| self.kinds.is_token(branch))
            && branches.iter().any(takes_text)
            // `tighter` is relative to the level of its alternative, so it cannot move.
            && !branches.iter().any(has_tighter)
        {
            let name = numbered(&format!("{}Choice", self.owner.trim_end_matches('_')), "", &mut self.kinds.taken);
            self.kinds.rules.insert(name.clone());
            self.made.push(Rule::new(name.clone(), &name, branches.drain(..).map(Into::into).collect()));
            *expr = Expr::Name(name);
        }
        if let Expr::Call(Function::Lazy, repetition) = expr {
            // It has to keep its form: `lazy(X ** S)` would make the list lazy as well as the option.
            return valued(repetition).iter_mut().for_each(|inner| self.symbols(inner));
        }
        valued(expr).iter_mut().for_each(|inner| self.symbols(inner));
        match expr {
            Expr::Repeat { item, min: 0, max: Some(1) } => {
                if let Expr::Separated { may_be_empty, .. } = &mut **item
                    && !mem::replace(may_be_empty, true)
                {
                    *expr = mem::replace(item, Expr::EMPTY);
                }
            }
            Expr::Field(_, value) if !takes_text(value) => *expr = mem::replace(value, Expr::EMPTY),
            _ => {}
        }
    }

    fn with_lists(&self, parts: Vec<Expr>) -> Expr {
        let mut joined: Vec<Expr> = Vec::new();
        for part in parts {
            if let Expr::Repeat { item: round, min: 0, max: None } = &part
                && let Expr::Sequence(round) = &**round
                && let [separator, item] = &round[..]
                && let Some(first) = joined.last_mut().filter(|first| *first == item)
                && self.kinds.is_token(separator)
                && self.kinds.is_fixed(separator)
                // The policy has its own order for an alternative that begins with its rule's name.
                && matches!(item, Expr::Name(name) if *name != self.owner)
            {
                let (item, separator) = (Box::new(item.clone()), Box::new(separator.clone()));
                *first = Expr::Separated { item, separator, may_be_empty: false };
            } else {
                joined.push(part);
            }
        }
        Expr::sequence(joined)
    }
}

fn has_tighter(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(Function::Tighter, _)) || expr.children().into_iter().any(has_tighter)
}
