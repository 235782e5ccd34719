//! No lookahead, `-` or `longest` needs its own answer.
//!
//! A filter asks about the matches of its operand from one position. That is circular if the operand can
//! get back to the filter without taking any text.

use crate::analysis::{Components, Nullable};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Expr, ExprKind, Grammar};

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let nullable = Nullable::of(grammar);
    let mut calls = Vec::with_capacity(grammar.rules.len());
    for rule in &grammar.rules {
        let mut found = FirstCalls { nullable: &nullable, calls: Vec::new() };
        for alternative in &rule.alternatives {
            found.add(&alternative.body, None);
        }
        calls.push(found.calls);
    }
    let edges: Vec<_> = calls.iter().map(|calls| calls.iter().map(|call| call.callee).collect()).collect();
    let components = Components::of(&edges);
    for (caller, calls) in calls.iter().enumerate() {
        let mut last_told = None;
        for call in calls.iter().filter(|call| components.together(caller, call.callee)) {
            if let Some(filter) = call.filter
                && !last_told.replace(filter).is_some_and(|told| std::ptr::eq(told, filter))
            {
                report(grammar, filter, caller, call.callee, diagnostics);
            }
        }
    }
}

fn report(grammar: &Grammar, filter: &Expr, caller: usize, callee: usize, diagnostics: &mut Diagnostics) {
    let what = match filter.kind {
        ExprKind::Longest(_) => "`longest`",
        ExprKind::Except(..) => "`-`",
        _ => "lookahead",
    };
    let (caller_name, callee_name) = (&grammar.rules[caller].name.text, &grammar.rules[callee].name.text);
    let through = if caller == callee { String::new() } else { format!(" through `{callee_name}`") };
    diagnostics.report(
        filter.location,
        format!("this {what} in `{caller_name}` depends on its own answer"),
        format!("it gets back to `{caller_name}`{through} before any text is taken: move it to where `{caller_name}` is used, or take a token first"),
    );
}

/// A use of a rule at the position where its caller starts.
struct Call<'a> {
    callee: usize,
    /// The innermost filter that waits for the callee's answer.
    filter: Option<&'a Expr>,
}

struct FirstCalls<'n, 'a> {
    nullable: &'n Nullable,
    calls: Vec<Call<'a>>,
}

impl<'a> FirstCalls<'_, 'a> {
    fn add(&mut self, expr: &'a Expr, filter: Option<&'a Expr>) {
        match &expr.kind {
            ExprKind::Token(_) | ExprKind::Recall(..) | ExprKind::After(_) => {}
            ExprKind::Rule(rule) => self.calls.push(Call { callee: rule.index(), filter }),
            ExprKind::Choice(branches) => branches.iter().for_each(|branch| self.add(&branch.expr, filter)),
            ExprKind::Sequence(_) | ExprKind::List(_) | ExprKind::Optional(_) | ExprKind::Text(_) => {
                for child in expr.children() {
                    self.add(child, filter);
                    if !self.nullable.expr(child) {
                        break;
                    }
                }
            }
            ExprKind::Except(kept, refused) => {
                self.add(kept, filter);
                self.add(refused, Some(expr));
            }
            ExprKind::Longest(inner) | ExprKind::FollowedBy(inner) | ExprKind::NotFollowedBy(inner) => {
                self.add(inner, Some(expr));
            }
        }
    }
}
