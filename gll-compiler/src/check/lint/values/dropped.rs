//! What a grammar seems to keep, and no value holds.

use gll_runtime::ids::RuleId;
use gll_runtime::names::TokenKind;

use crate::check::lint::names::Lint;
use crate::check::lint::report::Report;
use crate::diagnostic::Location;
use crate::grammar::{Expr, ExprKind, Grammar, Part};
use crate::values::{Make, Values, lone};

/// Field names that come to nothing. A grammar with no types is spared: its file may get them where it is included.
pub(super) fn fields(grammar: &Grammar, values: &Values, report: &mut Report) {
    for (index, (rule, rule_value)) in grammar.rules.iter().zip(&values.rules).enumerate() {
        let is_skipped = grammar.skips.iter().any(|skip| skip.rules.contains(&RuleId::new(index)));
        for (alternative, value) in rule.alternatives.iter().zip(&rule_value.alternatives) {
            let (reason, help) = match value.make {
                Make::Nothing => continue,
                Make::MatchedText if !values.is_typed() || is_skipped => continue,
                Make::MatchedText => (
                    format!("`{}` has no type, so its value is its text", rule.name.text),
                    "give the rule a `#[derive(…)]` or a `-> Type`, or remove the name",
                ),
                _ => (
                    "a separator, a filter and the inside of `text(…)` give no values".to_owned(),
                    "remove the name; to keep separators, write `first:X (between:S rest:X)*`",
                ),
            };
            let mut kept = Vec::new();
            value.read.visit(&mut |read| kept.extend(read.fields.iter().flat_map(|it| &it.name).map(|it| it.location)));
            alternative.body.visit(&mut |expr| {
                let ExprKind::Sequence(parts) = &expr.kind else { return };
                // A template's names may serve its other uses.
                let own = parts
                    .iter()
                    .filter(|part| part.read_as.is_none())
                    .flat_map(|part| &part.field)
                    .filter(|it| within(it.location, alternative.location));
                for name in own.filter(|name| !kept.contains(&name.location)) {
                    let message = format!("no value has the field `{}`: {reason}", name.text);
                    report.warn(Lint::UnusedField, name.location, message, help);
                }
            });
        }
    }
}

/// Choices of operators in a generated type, which has no field to tell them apart.
pub(super) fn operators(grammar: &Grammar, values: &Values, report: &mut Report) {
    let is_literal = |expr: &Expr| matches!(lone(expr).kind, ExprKind::Token(id) if grammar.tokens[id.index()].kind == TokenKind::Literal);
    let is_operator = |part: &&Part| match &part.expr.kind {
        ExprKind::Choice(branches) => part.field.is_none() && branches.iter().all(|branch| is_literal(&branch.expr)),
        _ => false,
    };
    for (index, (rule, rule_value)) in grammar.rules.iter().zip(&values.rules).enumerate() {
        let is_operand = |part: &Part| matches!(lone(&part.expr).kind, ExprKind::Rule(used) if used.index() == index);
        for (alternative, value) in rule.alternatives.iter().zip(&rule_value.alternatives) {
            if let (ExprKind::Sequence(parts), Make::Struct | Make::Variant(_)) = (&alternative.body.kind, &value.make)
                && let [first, .., last] = &parts[..]
                && (is_operand(first) || is_operand(last))
                && let Some(operator) = parts.iter().find(is_operator)
            {
                let message = "literals give no value, so the node will not say which of these operators it was";
                let help = "name the choice and the operands, as in `a:E op:(\"+\" | \"-\") b:E`, or write an alternative for each";
                report.warn(Lint::DroppedOperator, operator.expr.location, message, help);
            }
        }
    }
}

fn within(inner: Location, outer: Location) -> bool {
    inner.file == outer.file && outer.start <= inner.start && inner.end <= outer.end
}
