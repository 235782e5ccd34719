//! Where the notation reads a form otherwise than ANTLR does, or refuses it.

use std::collections::{HashMap, HashSet};

use super::draft::{Draft, Empties, Role, closure};
use crate::antlr::symbols::{has_path, is_lazy, map_children, names_in};
use crate::job::Job;
use crate::model::Expr;

/// ANTLR's `x?` has a node for an `x` that is empty, and the notation's has none. Such an `x` needs no `?`.
pub fn keep_empty_nodes(drafts: &mut [Draft]) {
    fn mend(expr: &Expr, anywhere: &Empties, at_end: &Empties) -> Expr {
        let inner = |expr: &Expr| mend(expr, anywhere, at_end);
        match expr {
            // It tries the empty text first, with no node.
            Expr::Call(_, repeat) if is_lazy(expr) => map_children(expr, |_| map_children(repeat, inner)),
            Expr::Repeat { item, max: Some(1), .. } if anywhere.has(item) => inner(item),
            Expr::Repeat { item, max: Some(1), .. } if at_end.has(item) => Expr::choice([inner(item), Expr::EMPTY]),
            _ => map_children(expr, inner),
        }
    }
    let (anywhere, at_end) = (Empties::anywhere(drafts), Empties::at_end(drafts));
    for (_, alternative) in drafts.iter_mut().flat_map(|draft| &mut draft.alternatives) {
        alternative.body = mend(&alternative.body, &anywhere, &at_end);
    }
}

/// ANTLR lets a rule need itself for ever. One rule of each such knot gains an alternative that matches nothing.
pub fn add_base_cases(drafts: &mut [Draft], job: &mut Job) {
    let indices: HashMap<String, usize> = drafts.iter().map(|draft| draft.name.clone()).zip(0..).collect();
    loop {
        let ends = |expr: &Expr, sound: &HashSet<String>| {
            has_path(expr, &|leaf| !matches!(leaf, Expr::Name(it) if indices.contains_key(it) && !sound.contains(it)))
        };
        let sound = closure(drafts, ends);
        // Each rule that is stuck uses another, so following them leads round a knot.
        let (mut seen, mut knotted) = (HashSet::new(), Vec::new());
        for start in (0..drafts.len()).filter(|&index| !sound.contains(&drafts[index].name)) {
            let (mut path, mut next) = (HashSet::new(), Some(start));
            while let Some(index) = next.filter(|&index| seen.insert(index)) {
                path.insert(index);
                let stuck = drafts[index].bodies().flat_map(names_in).filter(|name| !sound.contains(*name));
                next = stuck.filter_map(|name| indices.get(name).copied()).min_by_key(|&other| other == index);
            }
            knotted.extend(next.filter(|index| path.contains(index)));
        }
        if knotted.is_empty() {
            return;
        }
        for index in knotted {
            let help = "it gains an alternative that matches nothing, where the base case should be";
            job.warn(drafts[index].place, "this rule has no base case, so it matches no text", help);
            drafts[index].alternatives.push((Role::Primary, Expr::never().into()));
        }
    }
}
