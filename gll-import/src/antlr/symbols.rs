//! Questions about the symbols that this importer makes, and ways to rebuild them.

use super::syntax::Suffix;
use crate::model::{Expr, Function};

pub fn repeated(item: Expr, suffix: Option<Suffix>) -> Expr {
    match suffix {
        Some(Suffix { min, max, is_lazy: true }) => item.repeat(min, max).inside(Function::Lazy),
        Some(Suffix { min, max, is_lazy: false }) => item.repeat(min, max),
        None => item,
    }
}

/// Any of `branches`, if there are some.
pub fn any_of(branches: impl IntoIterator<Item = Expr>) -> Option<Expr> {
    let branches: Vec<_> = branches.into_iter().collect();
    (!branches.is_empty()).then(|| Expr::choice(branches))
}

/// Whether `expr` or any of the symbols inside it passes `test`.
pub fn contains(expr: &Expr, test: &impl Fn(&Expr) -> bool) -> bool {
    test(expr) || expr.children().into_iter().any(|child| contains(child, test))
}

pub fn is_lazy(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(Function::Lazy, _))
}

/// The names that `expr` uses.
pub fn names_in(expr: &Expr) -> Vec<&str> {
    match expr {
        Expr::Name(name) => vec![name],
        _ => expr.children().into_iter().flat_map(names_in).collect(),
    }
}

/// Whether there is a way through `expr` that meets only names, tokens and lookaheads that pass `test`.
pub fn has_path(expr: &Expr, test: &impl Fn(&Expr) -> bool) -> bool {
    match expr {
        Expr::Sequence(parts) => parts.iter().all(|part| has_path(part, test)),
        Expr::Choice(branches) => branches.iter().any(|branch| has_path(branch, test)),
        Expr::Repeat { item, min, .. } => *min == 0 || has_path(item, test),
        Expr::Separated { item: inner, .. } | Expr::Field(_, inner) | Expr::Call(_, inner) => has_path(inner, test),
        _ => test(expr),
    }
}

/// `expr`, with `change` applied to each symbol directly inside it.
pub fn map_children(expr: &Expr, mut change: impl FnMut(&Expr) -> Expr) -> Expr {
    match expr {
        Expr::Sequence(parts) => Expr::sequence(parts.iter().map(change)),
        Expr::Choice(branches) => Expr::choice(branches.iter().map(change)),
        Expr::Repeat { item, min, max } => change(item).repeat(*min, *max),
        Expr::Field(name, value) => Expr::Field(name.clone(), Box::new(change(value))),
        Expr::Call(function, argument) => change(argument).inside(*function),
        Expr::NotFollowedBy(next) => Expr::NotFollowedBy(Box::new(change(next))),
        _ => expr.clone(),
    }
}

/// `expr`, with what `change` gives in place of each name or other leaf. Where that is nothing, the ways through the
/// leaf are left out, and if they were all, so is `expr`.
pub fn replace(expr: &Expr, change: &impl Fn(&Expr) -> Option<Expr>) -> Option<Expr> {
    match expr {
        Expr::Sequence(parts) => {
            Some(Expr::sequence(parts.iter().map(|it| replace(it, change)).collect::<Option<Vec<_>>>()?))
        }
        Expr::Choice(branches) => any_of(branches.iter().filter_map(|branch| replace(branch, change))),
        Expr::Repeat { item, min, max } => match replace(item, change) {
            Some(item) if item != Expr::EMPTY => Some(item.repeat(*min, *max)),
            item => item.or((*min == 0).then_some(Expr::EMPTY)),
        },
        Expr::Call(function, argument) => {
            replace(argument, change).map(|it| if it == Expr::EMPTY { it } else { it.inside(*function) })
        }
        _ => change(expr),
    }
}
