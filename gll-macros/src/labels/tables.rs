//! A plan's tables as the statics `AUTOMATON` and `NAMES`. An id's `Debug` form is its constructor.

use gll_compiler::plan::Plan;
use gll_runtime::Text;
use gll_runtime::anatomy::Anatomy;
use gll_runtime::automaton::{Automaton, Gap, Guard, SlotFacts, Way};
use gll_runtime::context::Lines;
use gll_runtime::engine::Stretch;
use gll_runtime::names::{AltName, Names, RuleName, TokenName};
use gll_runtime::order::Arrow;
use gll_runtime::precedence::{Gate, Lift, Relay};
use gll_runtime::scouts::{Move, Scouts};
use gll_runtime::stretch::Stretches;
use proc_macro2::Literal;

pub(super) fn write(plan: &Plan) -> String {
    automaton(&plan.automaton)
        + &scouts(&plan.automaton.scouts)
        + &stretches(&plan.names.stretches)
        + &anatomy(&plan.names.anatomy)
        + &names(&plan.names)
}

fn automaton(automaton: &Automaton) -> String {
    let Automaton { slots, distances, exits, corners, corner_lists, entries, ways, .. } = automaton;
    let Automaton { probe_scouts, sets, set_words, skip_rules, plain_stack, is_in_order, has_contexts, .. } = automaton;
    let lines = automaton.lines.as_ref().map_or("None".into(), |Lines { tokens, classes, folding }| {
        format!("Some(Lines {{ tokens: {tokens:?}, classes: {classes:?}, folding: Table::Borrowed(&{folding:?}) }})")
    });
    let slots = table("SLOTS", "SlotFacts", slots, |facts| {
        let SlotFacts { rule, cursor, ahead, first, exits, is_filtered, is_tail, corners } = facts;
        format!(
            "SlotFacts {{ rule: {rule:?}, cursor: Cursor::{cursor:?}, ahead: {ahead:?}, first: {first:?}, \
            exits: {exits:?}, is_filtered: {is_filtered}, is_tail: {is_tail}, corners: {corners:?} }}"
        )
    });
    let corners = table("CORNERS", "Corner", corners, |corner| format!("Corner::{corner:?}"));
    let ways = table("WAYS", "Way", ways, way);
    format!(
        "{slots} {corners} {ways}
        static AUTOMATON: Automaton = Automaton {{
            slots: Table::Borrowed(&SLOTS),
            distances: Table::Borrowed(&{distances:?}),
            exits: {exits},
            corners: Table::Borrowed(&CORNERS),
            corner_lists: Table::Borrowed(&{corner_lists:?}),
            entries: Table::Borrowed(&{entries:?}),
            ways: Table::Borrowed(&WAYS),
            scouts: SCOUTS,
            probe_scouts: Table::Borrowed(&{probe_scouts:?}),
            sets: Table::Borrowed(&{sets:?}),
            set_words: {set_words},
            skip_rules: Table::Borrowed(&{skip_rules:?}),
            plain_stack: {plain_stack},
            is_in_order: {is_in_order},
            has_contexts: {has_contexts},
            lines: {lines},
        }};"
    )
}

fn way(&Way { to, gap: before, classes, can_end, guard }: &Way) -> String {
    let guard = match guard {
        Guard::None => "None".into(),
        Guard::Ours(test) => format!("Ours({})", gate(test)),
        Guard::Callers(test) => format!("Callers({})", gate(test)),
        Guard::Wanted(_) | Guard::Remaining(_) => format!("{guard:?}"),
    };
    let before = gap(before);
    format!("Way {{ to: {to:?}, gap: {before}, classes: {classes:?}, can_end: {can_end}, guard: Guard::{guard} }}")
}

fn scouts(Scouts { rows, classes, moves }: &Scouts) -> String {
    let moves = table("MOVES", "Move", moves, |Move { ways, reach, then, last }| {
        format!("Move {{ ways: {ways:#b}, reach: Reach::{reach:?}, then: {then:?}, last: {last} }}")
    });
    format!(
        "{moves}
        const SCOUTS: Scouts = Scouts {{
            rows: Table::Borrowed({}),
            classes: {classes},
            moves: Table::Borrowed(&MOVES),
        }};",
        Literal::byte_string(rows)
    )
}

fn stretches(Stretches { all, rows, items, events }: &Stretches) -> String {
    let events = table("EVENTS", "Event", events, |event| format!("Event::new(Step::{event:?})"));
    format!(
        "{events}
        const STRETCHES: Stretches = Stretches {{
            all: Table::Borrowed(&{all:?}),
            rows: Table::Borrowed(&{rows:?}),
            items: Table::Borrowed(&{items:?}),
            events: Table::Borrowed(&EVENTS),
        }};"
    )
}

fn anatomy(Anatomy { starts, ops, fields }: &Anatomy) -> String {
    if !cfg!(feature = "syntax") {
        return "const ANATOMY: Anatomy = anatomy::Anatomy::NONE;".into();
    }
    let ops = table("OPS", "anatomy::Op", ops, |op| format!("anatomy::Op::{op:?}"));
    let fields = table("FIELDS", "Text", fields, text);
    format!(
        "{ops} {fields}
        const ANATOMY: Anatomy = Anatomy {{
            starts: Table::Borrowed(&{starts:?}), ops: Table::Borrowed(&OPS), fields: Table::Borrowed(&FIELDS) }};"
    )
}

fn names(Names { rules, alts, tokens, may_cut_cycles, order, is_order_local, is_optimized, .. }: &Names) -> String {
    let rules = table("RULES", "RuleName", rules, |RuleName { name, description, kind, ordered }| {
        format!(
            "RuleName {{ name: {}, description: {}, kind: RuleKind::{kind:?}, ordered: {ordered} }}",
            text(name),
            maybe(description)
        )
    });
    let alts = table("ALTS", "AltName", alts, |AltName { rule, label, chain, is_turn }| {
        format!("AltName {{ rule: {rule:?}, label: {}, chain: {chain:?}, is_turn: {is_turn} }}", maybe(label))
    });
    let tokens = table("TOKENS", "TokenName", tokens, |TokenName { name, description, kind }| {
        format!("TokenName {{ name: {}, description: {}, kind: TokenKind::{kind:?} }}", text(name), maybe(description))
    });
    let order = table("ORDER", "Arrow", order, |Arrow { from, to, takes }| {
        format!("Arrow {{ from: {from:?}, to: {to:?}, takes: Takes::{takes:?} }}")
    });
    format!(
        "{rules} {alts} {tokens} {order}
        static NAMES: Names = Names {{
            rules: Table::Borrowed(&RULES), alts: Table::Borrowed(&ALTS), tokens: Table::Borrowed(&TOKENS),
            may_cut_cycles: {may_cut_cycles}, order: Table::Borrowed(&ORDER), is_order_local: {is_order_local},
            stretches: STRETCHES, is_optimized: {is_optimized}, anatomy: ANATOMY }};"
    )
}

pub(super) fn table<T>(name: &str, item_type: &str, items: &[T], write: impl Fn(&T) -> String) -> String {
    format!(
        "static {name}: [{item_type}; {}] = [{}];",
        items.len(),
        items.iter().map(write).collect::<Vec<_>>().join(",")
    )
}

fn text(text: &Text) -> String {
    format!("Text::Borrowed({text:?})")
}

fn maybe(option: &Option<Text>) -> String {
    option.as_ref().map_or("None".into(), |some| format!("Some({})", text(some)))
}

pub(super) fn gap(gap: Gap) -> String {
    format!("Gap::{gap:?}")
}

pub(super) fn gate(Gate { limit, open }: Gate) -> String {
    format!("Gate::new({:#x}, {:#x})", limit.0, open.0)
}

pub(super) fn relay(Relay { noted, own, gate: test }: Relay) -> String {
    format!("Relay {{ noted: {noted:?}, own: {own:?}, gate: {} }}", gate(test))
}

pub(super) fn lift(lift: Lift) -> String {
    if lift == Lift::CLEAR {
        "Lift::CLEAR".into()
    } else {
        format!("Lift::new({:#x}, {:#x})", lift.keep.0, lift.raise.0)
    }
}

pub(super) fn stretch(&Stretch { id, first, later, run, rivals, is_leading, next, advance }: &Stretch) -> String {
    let run = run.map_or("None".into(), |run| format!("Some({})", crate::lexer::run(&run)));
    format!(
        "Stretch {{ id: {id}, first: {first:?}, later: {later:?}, run: {run}, rivals: {rivals:?}, is_leading: {is_leading}, \
        next: {next:?}, advance: {advance} }}"
    )
}
