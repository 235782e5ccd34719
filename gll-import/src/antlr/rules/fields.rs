//! ANTLR lets several symbols of an alternative share a field, and a Rust type cannot.

use std::collections::HashMap;

use crate::antlr::symbols::map_children;
use crate::model::Expr;

pub fn tidy(body: &Expr) -> Expr {
    numbered(&with_lists(body), &mut HashMap::new())
}

/// `x+=a (',' x+=a)*` is the one list `x:A ++ ","`.
fn with_lists(expr: &Expr) -> Expr {
    let mut parts = match map_children(expr, with_lists) {
        Expr::Sequence(parts) => parts,
        other => return other,
    };
    parts.dedup_by(|next, first| list(first, next).map(|list| *first = list).is_some());
    Expr::sequence(parts)
}

fn list(first: &Expr, next: &Expr) -> Option<Expr> {
    let (Expr::Field(name, item), Expr::Repeat { item: round, min: 0, max: None }) = (first, next) else { return None };
    match &round.children()[..] {
        [separator @ (Expr::Name(_) | Expr::Literal(..)), again]
            if matches!(**round, Expr::Sequence(_)) && *again == first =>
        {
            let list =
                Expr::Separated { item: item.clone(), separator: Box::new((*separator).clone()), may_be_empty: false };
            Some(Expr::Field(name.clone(), Box::new(list)))
        }
        _ => None,
    }
}

/// With `x_2` for the second `x` on a way through `expr`. `uses` counts those that came before.
fn numbered(expr: &Expr, uses: &mut HashMap<String, usize>) -> Expr {
    match expr {
        Expr::Field(name, value) => Expr::Field(unused(name, uses), Box::new(numbered(value, uses))),
        Expr::Choice(_) => {
            let before = uses.clone();
            map_children(expr, |branch| {
                let mut own = before.clone();
                let branch = numbered(branch, &mut own);
                own.into_iter().for_each(|(name, count)| {
                    _ = uses.entry(name).and_modify(|it| *it = count.max(*it)).or_insert(count)
                });
                branch
            })
        }
        _ => map_children(expr, |child| numbered(child, uses)),
    }
}

/// The source may have an `x_2` of its own, so that name is counted too.
fn unused(name: &str, uses: &mut HashMap<String, usize>) -> String {
    match *uses.entry(name.to_owned()).and_modify(|count| *count += 1).or_insert(1) {
        1 => name.to_owned(),
        count => unused(&format!("{name}_{count}"), uses),
    }
}
