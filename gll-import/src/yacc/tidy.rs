//! Changes to a yacc grammar that come before its conflicts are sought.

use super::bnf::{Bnf, Symbol};
use super::declarations::ERROR;
use crate::job::{Failed, Job};

/// Leaves out the productions that match no text: those with `error`, and those that need a rule with no base case.
pub fn prune(job: &mut Job, bnf: &mut Bnf) -> Result<(), Failed> {
    let is_productive = bnf.derives(|token| token != ERROR);
    if !is_productive[bnf.start] {
        let start = &bnf.rules[bnf.start];
        let message = format!("`{}` matches no text", start.spelling);
        return Err(job.error(start.place, message, "give each rule an alternative that does not lead back to it"));
    }
    for rule in 0..bnf.rules.len() {
        let mut kept = std::mem::take(&mut bnf.rules[rule].productions);
        kept.retain(|&production| {
            let production = &bnf.productions[production];
            if production.symbols.contains(&Symbol::Token(ERROR)) {
                let help = "the parser repairs errors by itself: see `--recover`";
                job.warn(production.place, "an alternative with `error` is left out", help);
            } else if let Some(barren) = production.rules().find(|&rule| !is_productive[rule]) {
                let message =
                    format!("this alternative is left out, as `{}` matches no text", bnf.rules[barren].spelling);
                job.warn(production.place, message, None);
            } else {
                return true;
            }
            false
        });
        bnf.rules[rule].productions = kept;
    }
    Ok(())
}

/// The rules that are whole alternatives of `operand`, and have operators on it.
pub fn holders(bnf: &Bnf, operand: usize) -> Vec<usize> {
    let units = bnf.rules[operand].productions.iter().filter_map(|&it| match bnf.productions[it].symbols[..] {
        [Symbol::Rule(rule)] if rule != operand => Some(rule),
        _ => None,
    });
    units.filter(|&rule| has_operators(bnf, rule, operand)).collect()
}

/// Whether an alternative of `rule` begins or ends with `operand`, and has more to it.
pub fn has_operators(bnf: &Bnf, rule: usize, operand: usize) -> bool {
    bnf.rules[rule].productions.iter().any(|&it| is_operator(&bnf.productions[it].symbols, operand))
}

fn is_operator(symbols: &[Symbol], operand: usize) -> bool {
    matches!(symbols, [first, .., last] if [first, last].contains(&&Symbol::Rule(operand)))
}

/// Levels belong to one rule. Where operators with precedence are spread over several, as in `expr: unary | binary`,
/// this puts the alternatives of each in the place of its one use.
pub fn gather_operators(job: &mut Job, bnf: &mut Bnf) {
    let mut uses = vec![0; bnf.rules.len()];
    bnf.live().flat_map(|production| bnf.productions[production].rules()).for_each(|rule| uses[rule] += 1);
    for operand in 0..bnf.rules.len() {
        let mut holders = holders(bnf, operand);
        if holders.len() + usize::from(has_operators(bnf, operand, operand)) < 2 {
            continue;
        }
        holders.retain(|&holder| {
            let operators = bnf.rules[holder].productions.iter().map(|&production| &bnf.productions[production]);
            let mut ranks = operators.filter(|it| is_operator(&it.symbols, operand)).map(|it| it.rank);
            // With one precedence, the alternative that names it can have a level for all of it.
            let is_mixed = ranks.next().is_some_and(|first| ranks.any(|rank| rank != first));
            is_mixed && uses[holder] == 1 && holder != bnf.start && job.start != Some(&bnf.rules[holder].spelling)
        });
        for holder in holders {
            let moved = std::mem::take(&mut bnf.rules[holder].productions);
            moved.iter().for_each(|&production| bnf.productions[production].rule = operand);
            let replace = |it: &usize| {
                if bnf.productions[*it].symbols == [Symbol::Rule(holder)] { moved.clone() } else { vec![*it] }
            };
            bnf.rules[operand].productions = bnf.rules[operand].productions.iter().flat_map(replace).collect();
            let message = format!("these alternatives move to `{}`, to have levels there", bnf.rules[operand].spelling);
            job.warn(bnf.rules[holder].place, message, None);
        }
    }
}
