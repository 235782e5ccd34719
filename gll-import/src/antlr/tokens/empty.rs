//! Tokens that can match the empty text. ANTLR takes such a match only where nothing else fits, and then never gets
//! past it, so no sentence is lost by leaving it out.

use std::collections::HashSet;

use super::table::Table;
use crate::antlr::symbols::{any_of, has_path, is_lazy, map_children};
use crate::job::{Failed, Job};
use crate::model::{Expr, Function};

pub fn remove(table: &mut Table, job: &mut Job) -> Result<(), Failed> {
    let sizes = table.sizes();
    let mut empty = HashSet::new();
    let mut mended = Vec::new();
    for name in table.bottom_up() {
        let entry = &table.entries[&name];
        if !has_path(&entry.pattern, &|leaf| matches!(leaf, Expr::Name(used) if empty.contains(used))) {
            continue;
        }
        if !entry.is_fragment {
            table.check_size(&name, &sizes, job)?;
            job.warn(entry.place, "this token can match the empty text", "it now takes at least one character");
            mended.push((name.clone(), with_text(&entry.pattern, table).unwrap_or_else(Expr::never)));
        }
        empty.insert(name);
    }

    // Inside another token, it may still be empty.
    let optional: HashSet<_> = mended.iter().map(|(name, _)| Expr::Name(name.clone())).collect();
    mended.into_iter().for_each(|(name, pattern)| table.entries[&name].pattern = pattern);
    table.entries.values_mut().for_each(|entry| entry.pattern = with_optional(&entry.pattern, &optional));
    Ok(())
}

fn with_optional(pattern: &Expr, tokens: &HashSet<Expr>) -> Expr {
    match pattern {
        Expr::Name(_) if tokens.contains(pattern) => pattern.clone().optional(),
        _ => map_children(pattern, |child| with_optional(child, tokens)),
    }
}

pub fn can_be_empty(pattern: &Expr, table: &Table) -> bool {
    has_path(pattern, &|leaf| matches!(leaf, Expr::Name(name) if can_be_empty(&table.entries[name].pattern, table)))
}

/// The matches of `pattern` that take some text, if it has any.
pub fn with_text(pattern: &Expr, table: &Table) -> Option<Expr> {
    match pattern {
        _ if !can_be_empty(pattern, table) => Some(pattern.clone()),
        Expr::Name(name) => with_text(&table.entries[name].pattern, table),
        Expr::Choice(branches) => any_of(branches.iter().filter_map(|branch| with_text(branch, table))),
        Expr::Repeat { item, max, .. } => Some(with_text(item, table)?.repeat(1, *max)),
        Expr::Call(_, inner) => {
            let taken = with_text(inner, table)?;
            let is_loop = is_lazy(pattern) && matches!(**inner, Expr::Repeat { max: None, .. });
            Some(if is_loop { taken.inside(Function::Lazy) } else { taken })
        }
        // One of the parts is the first to take text.
        Expr::Sequence(parts) => any_of((0..parts.len()).filter_map(|first| {
            Some(Expr::sequence([with_text(&parts[first], table)?].into_iter().chain(parts[first + 1..].to_vec())))
        })),
        _ => None,
    }
}
