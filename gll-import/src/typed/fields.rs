//! Names each symbol that tells something. A symbol with no name is dropped once another has one.

use std::collections::HashSet;
use std::mem;

use super::{Kinds, labels, numbered, takes_text, valued};
use crate::model::Expr;
use crate::names;

pub fn add(body: &mut Expr, kinds: &Kinds) {
    // A lone symbol reads best as `Variant(value)`.
    if !matches!(body, Expr::Name(_) | Expr::Regex(_) | Expr::Any) {
        let mut taken = HashSet::new();
        written(body, &mut taken);
        name(body, kinds, &mut taken);
    }
}

fn written(expr: &Expr, fields: &mut HashSet<String>) {
    if let Expr::Field(name, _) = expr {
        fields.insert(name.clone());
    }
    expr.children().into_iter().for_each(|inner| written(inner, fields));
}

fn name(expr: &mut Expr, kinds: &Kinds, taken: &mut HashSet<String>) {
    if matches!(expr, Expr::Field(..)) || kinds.is_fixed(expr) || !takes_text(expr) {
        return;
    }
    match wish(expr, kinds) {
        Some(wish) => *expr = Expr::Field(numbered(&wish, "_", taken), Box::new(mem::replace(expr, Expr::EMPTY))),
        None => valued(expr).iter_mut().for_each(|inner| name(inner, kinds, taken)),
    }
}

/// The name for `expr` as a whole, unless its parts are to have their own.
fn wish(expr: &Expr, kinds: &Kinds) -> Option<String> {
    match expr {
        Expr::Name(name) => Some(names::field(name)),
        Expr::Regex(_) | Expr::Any => Some("token".to_owned()),
        Expr::Choice(branches) => branches.iter().all(|it| kinds.is_token(it)).then(|| "token".to_owned()),
        Expr::Repeat { item: inner, .. }
        | Expr::Separated { item: inner, .. }
        | Expr::Except(inner, _)
        | Expr::Call(_, inner) => wish(inner, kinds),
        _ if kinds.is_fixed(expr) => Some(names::field(&labels::words(expr, "").concat())),
        _ => None,
    }
}
