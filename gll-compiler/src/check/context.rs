//! A look-behind is short, the items of a counted list take text, and no cycle changes the context.

use gll_runtime::context::Depth;

use crate::analysis::{Nullable, manners_on_cycles, rules_on_cycles};
use crate::diagnostic::Diagnostics;
use crate::grammar::{ExprKind, Grammar, Manner, Pattern};
use crate::lexicon::shape::Extent;

/// The most bytes that `after` looks back.
const LONGEST_LOOK_BEHIND: u32 = 256;

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let reach = |item: &Pattern| Extent::of(item, Extent::of_externals(&grammar.input)).max;
    let reaches_too_far = |part: &Pattern| matches!(part, Pattern::After(item) if reach(item) > LONGEST_LOOK_BEHIND);
    for token in &grammar.tokens {
        if token.pattern.any(&reaches_too_far) {
            let message = format!("`after` can look back at most {LONGEST_LOOK_BEHIND} bytes");
            diagnostics.report(token.definition, message, "name only the last few characters, without `*` or `+`");
        }
    }
    check_cycles(grammar, diagnostics);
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

/// Some text would then have only trees that go round the cycle, and none to list.
fn check_cycles(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    if grammar.line_token(Depth::Same).is_some() {
        for location in manners_on_cycles(grammar, Manner::Block) {
            let help = "make the cycle take a token outside the block";
            diagnostics.report(location, "through this `block`, the rule can derive itself over the same text", help);
        }
    }
    if grammar.rules.iter().any(|rule| rule.inherited_skip.is_some()) {
        let cyclic = rules_on_cycles(grammar).into_iter().map(|rule| &grammar.rules[rule]);
        for rule in cyclic.filter(|rule| rule.inherited_skip.is_some()) {
            let message =
                format!("`{}` has an inherited skip, and can derive itself over the same text", rule.name.text);
            diagnostics.report(rule.name.location, message, "put the attribute on a rule that has the brackets");
        }
    }
}
