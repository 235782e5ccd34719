//! A run of labels as one function.
//!
//! Rust has no `goto`, but `break` leaves a labelled block. So each label's code stands right after
//! its block, and the blocks nest around one `match`: a jump forwards is a `break`, and a jump
//! backwards goes through the `match`. A slot of another function is called while the native stack has
//! room, and else returned.

use std::fmt::Write;
use std::ops::Range;

use gll_compiler::plan::{Op, Plan};
use gll_runtime::automaton::SlotId;

use super::functions::Functions;
use super::label::{self, Label};

pub(super) fn write(plan: &Plan, functions: &Functions, slots: Range<usize>, out: &mut String) {
    let first = slots.start;
    let names: Vec<_> = slots.clone().map(|slot| label::name(plan, SlotId::new(slot))).collect();
    let _ = writeln!(
        out,
        "fn labels_{first}<M: {}>(engine: &mut M::Thread<'_>, mut slot: SlotId) -> SlotId {{",
        functions.bound()
    );
    out.push_str("'dispatch: loop {\n");
    for name in names.iter().rev() {
        let _ = writeln!(out, "{name}: {{");
    }
    out.push_str("    match slot.0 {\n");
    let is_dispatched = dispatched(plan, slots.clone());
    for (slot, name) in slots.clone().zip(&names) {
        let guard = if is_dispatched[slot - first] { "" } else { " if M::RESUMES" };
        let _ = writeln!(out, "        {slot}{guard} => break {name},");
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

/// For each of `slots`, whether a thread that is never set aside comes to it through the `match`: as the start of a
/// rule, as the head of a loop, or as a later exit of a call.
fn dispatched(plan: &Plan, slots: Range<usize>) -> Vec<bool> {
    let mut is_dispatched = vec![false; slots.len()];
    let mut note = |slot: usize| {
        if slots.contains(&slot) {
            is_dispatched[slot - slots.start] = true;
        }
    };
    for (here, slot) in slots.clone().zip(&plan.code.slots[slots.clone()]) {
        note(plan.code.instances[slot.instance.index()].start.index());
        slot.op.successors().iter().map(|next| next.index()).filter(|&next| next <= here).for_each(&mut note);
        if let Op::Call { call, next, .. } = slot.op {
            (1..plan.code.instances[call.instance.index()].exits).for_each(|exit| note(next.by(exit).index()));
        }
    }
    is_dispatched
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
