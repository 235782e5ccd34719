//! Every rule derives some text.

use gll_runtime::ids::RuleId;

use crate::analysis::{Components, Derives, Goal};
use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;

/// Reports each knot of rules that need one another, and not the rules that only suffer from one.
pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let derives = Derives::solve(grammar, Goal::AnyText, &|_, _| false);
    if (0..grammar.rules.len()).all(|rule| derives.rule(RuleId::new(rule))) {
        return;
    }
    let mut culprits = vec![Vec::new(); grammar.rules.len()];
    for (index, rule) in grammar.rules.iter().enumerate().filter(|&(index, _)| !derives.rule(RuleId::new(index))) {
        for alternative in &rule.alternatives {
            derives.blame(&alternative.body, &mut culprits[index]);
        }
    }
    let knots = Components::of(&culprits);
    let if_others_mended =
        Derives::solve(grammar, Goal::AnyText, &|user, used| !knots.together(user.index(), used.index()));
    for knot in &knots.members {
        let stuck: Vec<_> = knot.iter().copied().filter(|&rule| !if_others_mended.rule(RuleId::new(rule))).collect();
        let Some(&rule) = stuck.iter().find(|&rule| culprits[*rule].contains(rule)).or(stuck.first()) else { continue };
        let name = &grammar.rules[rule].name;
        let help = match culprits[rule].iter().find(|&&other| other != rule && knots.together(rule, other)) {
            _ if culprits[rule].is_empty() => "add an alternative".to_owned(),
            Some(&other) if !culprits[rule].contains(&rule) => format!(
                "it needs `{}`, which leads back to it: give one of them an alternative that needs neither",
                grammar.rules[other].name.text
            ),
            _ => format!("add an alternative that does not need `{}`", name.text),
        };
        diagnostics.report(name.location, format!("`{}` has no base case, so it matches no text", name.text), help);
    }
}
