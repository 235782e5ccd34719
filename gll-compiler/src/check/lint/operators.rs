//! Operators that stay ambiguous in a rule whose levels seem to settle everything.

use gll_runtime::ids::RuleId;

use super::forms::{Form, Leaf, Place, forms};
use super::levels::has_levels;
use super::names::Lint;
use super::report::{Report, Site};
use super::subject::Subject;
use crate::collections::IndexMap;

pub fn check(subject: &Subject<'_>, report: &mut Report) {
    for (id, rule) in subject.rules().filter(|&(id, rule)| has_levels(rule) && subject.keeps_all_trees(id)) {
        let (operand, Some(forms)) = (rule.wrapper.unwrap_or(id), forms(subject, id)) else { return };
        middle_operands(subject, operand, &forms, rule.levels.len(), report);
        if !rule.alternatives.iter().any(|alternative| alternative.yields) {
            juxtapositions(subject, operand, &forms, report);
        }
    }
}

/// An operand between two tokens may be of any level. That is meant where they are brackets, and not in a chain.
fn middle_operands(subject: &Subject<'_>, operand: RuleId, forms: &[Form<'_>], levels: usize, report: &mut Report) {
    // The loosest level at which each symbol is a binary operator.
    let mut operators = IndexMap::<Leaf, usize>::default();
    for form in forms.iter().filter(|form| form.ends_with(operand)) {
        for symbol in form.after_left(operand).into_iter().flat_map(|place| &form.places[place].symbols) {
            operators.entry(*symbol).and_modify(|level| *level = form.level.max(*level)).or_insert(form.level);
        }
    }
    for form in forms.iter().filter(|form| !form.has_filter && form.ends_with(operand)) {
        let is_operator = |symbol| operators.get(symbol).is_some_and(|&level| level >= form.level);
        let is_tight_infix = form.level + 1 < levels && !form.after_left(operand).is_empty();
        let is_in_chain = |place: &Place<'_>| {
            place.next.iter().flat_map(|&next| &form.places[next].symbols).any(is_operator)
                || (is_tight_infix && place.can_be_last)
        };
        let middles = form
            .places
            .iter()
            .filter(|it| it.is(operand) && it.can_follow && !it.next.is_empty() && it.expr.manner.is_none());
        for place in middles.filter(|place| is_in_chain(place)) {
            let name = &subject.rule(operand).name.text;
            let message = format!(
                "this `{name}` can have operators on both sides, and may then be of any level, so chains are ambiguous"
            );
            let site = Site { at: place.expr.location, within: form.alternative.location };
            report.warn(Lint::LooseOperand, site, message, format!("write `tighter({name})`"));
        }
    }
}

/// In `E X`, an X that begins as an operator does: `7 -3` is an application and a subtraction.
fn juxtapositions(subject: &Subject<'_>, operand: RuleId, all: &[Form<'_>], report: &mut Report) -> Option<()> {
    let operators: Vec<_> =
        all.iter().filter(|form| !form.has_filter).map(|form| (form, form.after_left(operand))).collect();
    for (form, after) in &operators {
        for place in after.iter().map(|&place| &form.places[place]).filter(|place| place.can_be_last) {
            let [Leaf::Rule(argument)] = place.symbols[..] else { continue };
            for start in
                forms(subject, argument)?.iter().filter(|it| !it.has_filter && it.after_left(operand).is_empty())
            {
                let firsts = start.firsts();
                for (rival, rest) in
                    operators.iter().filter(|(rival, rest)| !std::ptr::eq(*rival, *form) && !rest.is_empty())
                {
                    if start.meets(subject, &firsts, rival, rest)? {
                        let (name, opening) = (
                            subject.quote(start.alternative.location),
                            subject.sources.text(start.places[firsts[0]].expr.location),
                        );
                        let message = format!(
                            "this can be {name}, and then {} matches the same text",
                            subject.quote(rival.alternative.location)
                        );
                        let site = Site { at: place.expr.location, within: form.alternative.location };
                        report.warn(
                            Lint::AmbiguousJuxtaposition,
                            site,
                            message,
                            format!("levels cannot settle that: put `!{opening}` before it"),
                        );
                    }
                }
            }
        }
    }
    Some(())
}
