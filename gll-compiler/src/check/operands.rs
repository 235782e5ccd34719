//! `tighter`, `enclosed` and `in` stand where they can mean something.

use gll_runtime::ids::RuleId;

use crate::analysis::manners_on_cycles;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Associativity, Expr, ExprKind, Grammar, Manner};

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for (index, rule) in grammar.rules.iter().enumerate() {
        let name = &rule.name;
        if rule.wrapper == Some(RuleId::new(index)) {
            let help = format!("remove `in {}`: a rule's operands are its own matches already", name.text);
            diagnostics.report(name.location, format!("`{}` cannot be its own wrapper", name.text), help);
        }
        for alternative in &rule.alternatives {
            check_tighter(grammar, RuleId::new(index), &alternative.body, false, diagnostics);
        }
    }
    for location in manners_on_cycles(grammar, Manner::Enclosed) {
        let help = "make the cycle take a token, or remove `enclosed`";
        diagnostics.report(location, "through this `enclosed`, the rule can derive itself over the same text", help);
    }
}

/// `is_apart` tells that `expr` lies in a filter or an `enclosed`, where it has no place in the node.
fn check_tighter(grammar: &Grammar, id: RuleId, expr: &Expr, is_apart: bool, diagnostics: &mut Diagnostics) {
    let rule = &grammar.rules[id.index()];
    if expr.manner == Some(Manner::Tighter) {
        let (name, operand) = (&rule.name.text, rule.wrapper.unwrap_or(id));
        let is_broken = matches!(expr.kind, ExprKind::Token(token) if grammar.tokens[token.index()].is_stand_in());
        if !is_broken && !matches!(expr.kind, ExprKind::Rule(used) if used == operand) {
            let help = format!("write `tighter({})`", grammar.rules[operand.index()].name.text);
            diagnostics.report(expr.location, format!("this is not an operand of `{name}`"), help);
        } else if rule.levels == [Associativity::Unmarked] {
            let help = "divide its alternatives with `>`, tightest first";
            diagnostics.report(expr.location, format!("`{name}` has no levels to be tighter than"), help);
        } else if is_apart {
            let message = "`tighter` cannot stand inside a filter or `enclosed`";
            diagnostics.report(expr.location, message, "move it outside, or write the rule's name alone");
        }
    }
    let sets_apart = expr.manner == Some(Manner::Enclosed)
        || matches!(
            expr.kind,
            ExprKind::Longest(_) | ExprKind::Except(..) | ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_)
        );
    for child in expr.children() {
        check_tighter(grammar, id, child, is_apart || sets_apart, diagnostics);
    }
}
