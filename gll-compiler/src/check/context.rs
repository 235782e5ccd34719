//! A look-behind is short, and the items of a counted list take text.

use crate::analysis::Nullable;
use crate::diagnostic::Diagnostics;
use crate::grammar::{ExprKind, Grammar, Pattern};
use crate::lexicon::shape::Extent;

/// The most bytes that `after` looks back.
const LONGEST_LOOK_BEHIND: u32 = 256;

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for token in &grammar.tokens {
        let reaches_too_far = |part: &Pattern| matches!(part, Pattern::After(item) if Extent::of(item, Extent::of_externals(&grammar.input)).max > LONGEST_LOOK_BEHIND);
        if token.pattern.any(&reaches_too_far) {
            let message = format!("`after` can look back at most {LONGEST_LOOK_BEHIND} bytes");
            diagnostics.report(token.definition, message, "name only the last few characters, without `*` or `+`");
        }
    }
    let nullable = Nullable::of(grammar);
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        alternative.body.visit(&mut |expr| {
            if let ExprKind::List(list) = &expr.kind
                && list.count.is_some()
                && nullable.expr(&list.item)
            {
                let help = "make each item take some text, or the input could not tell how many there are";
                diagnostics.report(list.item.location, "the item of a counted list can be empty", help);
            }
        });
    }
}
