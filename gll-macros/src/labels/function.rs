//! A run of labels as one function.
//!
//! Rust has no `goto`, but `break` leaves a labelled block. So each label's code stands right after
//! its block, and the blocks nest around one `match`: a jump forwards is a `break`, and a jump
//! backwards goes through the `match`. A slot of another function is returned.

use std::fmt::Write;
use std::ops::Range;

use gll_compiler::plan::Plan;
use gll_runtime::automaton::SlotId;

use super::functions::Functions;
use super::label::{self, Label};

pub(super) fn write(plan: &Plan, functions: &Functions, slots: Range<usize>, out: &mut String) {
    let first = slots.start;
    let names: Vec<_> = slots.clone().map(|slot| label::name(plan, SlotId::new(slot))).collect();
    let _ = writeln!(out, "fn labels_{first}<M: {}>(engine: &mut M::Thread<'_>, mut slot: SlotId) -> SlotId {{", functions.bound());
    out.push_str("'dispatch: loop {\n");
    for name in names.iter().rev() {
        let _ = writeln!(out, "{name}: {{");
    }
    out.push_str("    match slot.0 {\n");
    for (slot, name) in slots.clone().zip(&names) {
        let _ = writeln!(out, "        {slot} => break {name},");
    }
    out.push_str("        _ => return slot,\n    }\n");
    for here in slots.map(SlotId::new) {
        let _ = writeln!(out, "}} // {}. {}", here.0, plan.describe(here));
        for line in (Label { plan, functions, here, first, names: &names }).code().lines() {
            let _ = writeln!(out, "    {line}");
        }
    }
    out.push_str("}\n}\n");
}

#[cfg(test)]
mod tests {
    fn labels(grammar: &str) -> String {
        let mut sources = gll_compiler::Sources::new(grammar.into(), None);
        let plan = gll_compiler::plan(&gll_compiler::load(&mut sources, &mut |_| unreachable!()).unwrap()).unwrap();
        let mut text = format!("// {grammar}\n");
        let functions = super::Functions::of(&plan);
        functions.slots.iter().for_each(|slots| super::write(&plan, &functions, slots.clone(), &mut text));
        text
    }

    /// With optimisations off, each slot of the grammar is a label, as in the papers.
    #[test]
    fn textbook() {
        insta::assert_snapshot!(labels(r#"#![unoptimized] S = S S | "b";"#));
    }

    /// With them on, left recursion is a loop, and precedence decides its turns.
    #[test]
    fn operators() {
        insta::assert_snapshot!(labels(r#"E = "n" => Num > left E "*" E => Mul > left E "+" E => Add;"#));
    }

    /// Each rule can be the start, which must not cost the others their plain decisions.
    #[test]
    fn left_recursion_through_other_rules_is_settled_by_the_next_token() {
        let code = labels(r#"S = (P ";")*; P = "x" | Field | Call; Field = P "." "x"; Call = P "(" P? ")";"#);
        let guided = code.lines().filter(|line| !line.contains("is_unguided"));
        assert_eq!(Vec::from_iter(guided.filter(|line| line.contains("M::choose"))), [""; 0]);
    }
}
