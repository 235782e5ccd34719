//! Lexer rules that use themselves. A use at the very end is a loop, and any other is written out to some depth.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::table::{Entry, MAX_DEPTH, MAX_REWRITTEN, Size, Table};
use super::trial;
use crate::antlr::symbols::{any_of, contains, is_lazy, names_in, replace};
use crate::job::{Failed, Job};
use crate::model::Expr;
use crate::names::Names;

/// The automaton of a token grows with each level, and real texts hardly nest this deep.
const MOST_LEVELS: usize = 8;
/// This leaves room for the tokens that use it, and for the automaton that all of them share.
const MOST_STATES: usize = 500;

pub fn remove(table: &mut Table, names: &mut Names, job: &mut Job) -> Result<(), Failed> {
    let mut sizes = HashMap::new();
    for knot in table.knots() {
        if let [name] = &knot[..]
            && let Some(pattern) = as_loop(name, &table.entries[name].pattern)
        {
            sizes.insert(name.clone(), Size::of(&pattern, &sizes));
            table.entries[name].pattern = pattern;
            continue;
        }
        let levels = unroll(&knot, table, &mut sizes, names);
        let message = format!("a token cannot use itself, so this one is written out to a depth of {levels}");
        let help = "text that nests deeper is misread; an `extern` token, or a rule in `skip`, has no such limit";
        job.warn(table.entries[&knot[0]].place, message, help);
    }
    job.check()
}

/// The pattern of `name` with no use of itself, if all such uses are at its end: `A = B | C A` is `C* B`.
fn as_loop(name: &str, pattern: &Expr) -> Option<Expr> {
    let is_own = |expr: &Expr| matches!(expr, Expr::Name(used) if used == name);
    if !contains(pattern, &is_own) {
        return Some(pattern.clone());
    }
    // With a lazy loop the order of the choices counts, and this would change it.
    let round = before_last(pattern, &is_own).filter(|_| !contains(pattern, &is_lazy))?;
    Some(match replace(pattern, &|leaf| (!is_own(leaf)).then(|| leaf.clone())) {
        None => Expr::never(),
        Some(last) if round == Expr::EMPTY => last,
        Some(last) if last == round => round.repeat(1, None),
        Some(last) => Expr::sequence([round.repeat(0, None), last]),
    })
}

/// What comes before the uses in `pattern`, unless something can come after one.
fn before_last(pattern: &Expr, is_use: &impl Fn(&Expr) -> bool) -> Option<Expr> {
    match pattern {
        _ if is_use(pattern) => Some(Expr::EMPTY),
        Expr::Repeat { item, max: Some(1), .. } => before_last(item, is_use),
        Expr::Choice(branches) => {
            let using = branches.iter().filter(|branch| contains(branch, is_use));
            any_of(using.map(|branch| before_last(branch, is_use)).collect::<Option<Vec<_>>>()?)
        }
        Expr::Sequence(parts) => {
            let (last, others) =
                parts.split_last().filter(|(_, others)| !others.iter().any(|it| contains(it, is_use)))?;
            Some(Expr::sequence(others.iter().cloned().chain([before_last(last, is_use)?])))
        }
        _ => None,
    }
}

/// Writes out the rules of `knot` from the innermost level, for as long as they stay small. Gives the number of levels.
fn unroll(knot: &[String], table: &mut Table, sizes: &mut HashMap<String, Size>, names: &mut Names) -> usize {
    let members: HashSet<&str> = knot.iter().map(String::as_str).collect();
    // For each rule its latest copy, if one matches any text.
    let mut latest: HashMap<&str, String> = HashMap::new();
    let mut copies: IndexMap<String, Entry> = IndexMap::new();
    let mut levels = 0;
    let mut largest = Size::default();
    while levels < MOST_LEVELS {
        levels += 1;
        let (before, fallback) = (largest, latest.clone());
        // At the first level, a rule may have to wait for another that it needs.
        let rounds = if levels == 1 { MOST_LEVELS } else { 1 };
        for name in knot.iter().rev().cycle().take(rounds * knot.len()) {
            if levels == 1 && latest.contains_key(name.as_str()) {
                continue;
            }
            let copy_of = |leaf: &Expr| match leaf {
                Expr::Name(used) if members.contains(used.as_str()) => {
                    latest.get(used.as_str()).cloned().map(Expr::Name)
                }
                _ => Some(leaf.clone()),
            };
            let Some(pattern) = replace(&table.entries[name].pattern, &copy_of) else { continue };
            let (copy, size) = (names.fresh(&format!("{name}_{levels}")), Size::of(&pattern, sizes));
            largest = Size { symbols: largest.symbols.max(size.symbols), depth: largest.depth.max(size.depth) };
            sizes.insert(copy.clone(), size);
            latest.insert(name, copy.clone());
            copies.insert(copy, Entry { pattern, is_fragment: true, ..table.entries[name].clone() });
        }
        let roots: Vec<_> = latest.values().map(String::as_str).collect();
        let pattern_of = |name: &str| &copies.get(name).unwrap_or_else(|| &table.entries[name]).pattern;
        if levels > 1 && trial::states(&roots, pattern_of).is_none_or(|states| states > MOST_STATES) {
            (levels, latest) = (levels - 1, fallback);
            break;
        }
        // The next level grows as this one did, and the tokens that use these need room too.
        let growth = if levels == 1 { 2 } else { largest.symbols.div_ceil(before.symbols.max(1)) };
        if largest.symbols.saturating_mul(growth) > MAX_REWRITTEN / 2
            || 2 * largest.depth - before.depth > MAX_DEPTH * 3 / 4
        {
            break;
        }
    }

    // The outermost copies are the rules themselves. Of the others, only those in use are kept.
    let outermost: HashMap<&str, &str> = latest.iter().map(|(&name, copy)| (copy.as_str(), name)).collect();
    let rename = |leaf: &Expr| match leaf {
        Expr::Name(used) => Some(Expr::Name(outermost.get(used.as_str()).map_or(used.as_str(), |it| it).to_owned())),
        _ => Some(leaf.clone()),
    };
    knot.iter().for_each(|name| table.entries[name].pattern = Expr::never());
    let mut used = HashSet::new();
    for (copy, entry) in copies.iter().rev() {
        let pattern = replace(&entry.pattern, &rename).unwrap_or_else(Expr::never);
        if let Some(&name) = outermost.get(copy.as_str()) {
            sizes.insert(name.to_owned(), sizes[copy]);
            table.entries[name].pattern = pattern;
        } else if used.contains(copy.as_str()) {
            table.entries.insert(copy.clone(), Entry { pattern, ..entry.clone() });
        } else {
            continue;
        }
        used.extend(names_in(&entry.pattern));
    }
    levels
}
