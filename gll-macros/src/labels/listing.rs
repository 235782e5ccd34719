//! A plan's labels as the static `LISTING`, for the slots and the mode that get no code.

use gll_runtime::engine::listing::{Label, Listing};
use proc_macro2::Literal;

use super::tables::{gate, lift, relay, stretch, table};
use crate::debug::qualified;

pub(super) fn write(Listing { labels, arms, bytes, lifts, gates, relays, tokens, stretches }: &Listing) -> String {
    let tables = [
        table("LABELS", "Label", labels, label),
        table("ARMS", "(u32, Outcome)", arms, |(set, outcome)| format!("({set}, Outcome::{outcome:?})")),
        table("LIFTS", "Lift", lifts, |&it| lift(it)),
        table("GATES", "Gate", gates, |&it| gate(it)),
        table("RELAYS", "Relay", relays, |&it| relay(it)),
        table("LISTED", "(Stretch, Label)", stretches, |(it, otherwise)| {
            format!("({}, {})", stretch(it), label(otherwise))
        }),
    ];
    format!(
        "{}
        static LISTING: Listing = Listing {{
            labels: Table::Borrowed(&LABELS),
            arms: Table::Borrowed(&ARMS),
            bytes: Table::Borrowed({}),
            lifts: Table::Borrowed(&LIFTS),
            gates: Table::Borrowed(&GATES),
            relays: Table::Borrowed(&RELAYS),
            tokens: Table::Borrowed(&{tokens:?}),
            stretches: Table::Borrowed(&LISTED),
        }};",
        tables.concat(),
        Literal::byte_string(bytes),
    )
}

fn label(label: &Label) -> String {
    qualified(&format!("Label::{label:?}"))
}
