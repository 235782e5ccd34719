//! `EOF` in a lexer rule.
//!
//! A lookahead in a token tests one match, and tries no shorter one. So `EOF` cannot stay where it stands: the token
//! becomes a choice between its matches without `EOF`, and those that run to the end of the input.

use std::collections::HashMap;

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use super::any_character;
use super::empty::{can_be_empty, with_text};
use super::table::{Size, Table};
use crate::antlr::symbols::{any_of, contains, has_path, is_lazy, map_children, replace};
use crate::characters;
use crate::job::{Failed, Job};
use crate::model::Expr;

pub fn of_input() -> Expr {
    Expr::NotFollowedBy(Box::new(any_character()))
}

fn is_end(expr: &Expr) -> bool {
    matches!(expr, Expr::NotFollowedBy(_))
}

pub fn spell_out(table: &mut Table, job: &mut Job) -> Result<(), Failed> {
    let sizes = table.sizes();
    // The rules that lead to `EOF`, with the others of that kind written out inside them.
    let mut ending: HashMap<String, Expr> = HashMap::new();
    for name in table.bottom_up() {
        let pattern = &table.entries[&name].pattern;
        let ending_of = |expr: &Expr| if let Expr::Name(used) = expr { ending.get(used) } else { None };
        if contains(pattern, &|expr| is_end(expr) || ending_of(expr).is_some()) {
            table.check_size(&name, &sizes, job)?;
            let whole = replace(pattern, &|leaf| Some(ending_of(leaf).unwrap_or(leaf).clone()));
            ending.insert(name, whole.unwrap_or_else(Expr::never));
        }
    }
    let rewritten: Vec<_> = ending.iter().map(|(name, pattern)| (name, rewrite(pattern, table))).collect();
    for (name, pattern) in rewritten {
        table.entries[name].pattern = pattern.unwrap_or_else(|| {
            table.too_large(name, job);
            Expr::never()
        });
    }
    table.entries.retain(|name, entry| !entry.is_fragment || !ending.contains_key(name));
    job.check()
}

/// Unless it grows too large.
fn rewrite(pattern: &Expr, table: &Table) -> Option<Expr> {
    if let Some(plain) = with_optional_end(pattern, table) {
        return Some(plain);
    }
    let within = without_end(pattern).and_then(|it| with_text(&it, table));
    let to_end = before_end(pattern, table).map(|it| greedy(&written_out(&it, table)));
    if to_end.as_ref().is_some_and(|it| !Size::of(it, &HashMap::new()).can_be_rewritten()) {
        return None;
    }
    let to_end = to_end.and_then(|it| with_text(&it, table));
    // A lazy loop reaches the end of the input only if nothing stops it before.
    let guard = within.clone().filter(|it| contains(&written_out(it, table), &is_lazy));
    let guard = guard.map(|it| Expr::NotFollowedBy(Box::new(it)));
    let to_end = to_end.map(|it| Expr::sequence(guard.into_iter().chain([it, of_input()])));
    Some(any_of(within.into_iter().chain(to_end)).unwrap_or_else(Expr::never))
}

/// `X [^\n]* ("\n" | EOF)` as `X [^\n]* "\n"?`, which needs no filter. The longest match takes the last part wherever
/// there is a character left, provided that it matches each character that stops the loop.
fn with_optional_end(pattern: &Expr, table: &Table) -> Option<Expr> {
    let Expr::Sequence(parts) = pattern else { return None };
    let [first @ .., run @ Expr::Repeat { item, max: None, .. }, last @ Expr::Choice(branches)] = &parts[..] else {
        return None;
    };
    let closer = without_end(last)?;
    let mut stoppers = characters::complement(&single_characters(item, table));
    stoppers.difference(&single_characters(&closer, table));
    let plain = Expr::sequence(first.iter().cloned().chain([run.clone(), closer.optional()]));
    let is_same = stoppers.ranges().is_empty() && branches.iter().any(is_end);
    (is_same && !contains(&written_out(&plain, table), &|it| is_end(it) || is_lazy(it))).then_some(plain)
}

/// Characters that `pattern` is sure to match by themselves.
fn single_characters(pattern: &Expr, table: &Table) -> ClassUnicode {
    let of = |inner| single_characters(inner, table);
    match pattern {
        Expr::Name(name) => of(&table.entries[name].pattern),
        Expr::Literal(text, _) => match text.chars().collect::<Vec<_>>()[..] {
            [only] => characters::range(only.into(), only.into()),
            _ => ClassUnicode::empty(),
        },
        Expr::Regex(class) => match regex_syntax::parse(class).map(|it| it.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => class,
            Ok(HirKind::Literal(only)) => of(&Expr::literal(String::from_utf8_lossy(&only.0))),
            _ => ClassUnicode::empty(),
        },
        Expr::Choice(branches) => ClassUnicode::new(branches.iter().flat_map(|it| of(it).ranges().to_vec())),
        Expr::Repeat { item, .. } => of(item),
        Expr::Sequence(parts) => match parts.iter().filter(|it| !can_be_empty(it, table)).collect::<Vec<_>>()[..] {
            [only] => of(only),
            _ => ClassUnicode::empty(),
        },
        _ => ClassUnicode::empty(),
    }
}

/// The ways through `pattern` that meet no `EOF`.
pub fn without_end(pattern: &Expr) -> Option<Expr> {
    replace(pattern, &|leaf| (!is_end(leaf)).then(|| leaf.clone()))
}

/// The text before `EOF`, on the ways through `pattern` that meet it.
fn before_end(pattern: &Expr, table: &Table) -> Option<Expr> {
    match pattern {
        Expr::NotFollowedBy(_) => Some(Expr::EMPTY),
        Expr::Choice(branches) => any_of(branches.iter().filter_map(|branch| before_end(branch, table))),
        Expr::Call(_, inner) | Expr::Repeat { item: inner, max: Some(_), .. } => before_end(inner, table),
        Expr::Repeat { item, .. } => {
            let last = before_end(item, table)?;
            Some(Expr::sequence(without_end(item).map(|it| it.repeat(0, None)).into_iter().chain([last])))
        }
        Expr::Sequence(parts) => {
            let needs_text = |part: &Expr| !has_path(part, &|leaf| is_end(leaf) || can_be_empty(leaf, table));
            let way = |index: usize| {
                let last = before_end(&parts[index], table)?;
                Some(Expr::sequence([without_end(&Expr::Sequence(parts[..index].to_vec()))?, last]))
            };
            any_of((parts.iter().rposition(needs_text).unwrap_or(0)..parts.len()).filter_map(way))
        }
        _ => None,
    }
}

/// With the rules that have a lazy loop in place of their names.
fn written_out(pattern: &Expr, table: &Table) -> Expr {
    let Expr::Name(name) = pattern else { return map_children(pattern, |child| written_out(child, table)) };
    Some(written_out(&table.entries[name].pattern, table))
        .filter(|it| contains(it, &is_lazy))
        .unwrap_or(pattern.clone())
}

fn greedy(pattern: &Expr) -> Expr {
    match pattern {
        Expr::Call(_, inner) => greedy(inner),
        _ => map_children(pattern, greedy),
    }
}
