//! Which rules derive the empty text, or any text at all.
//!
//! The grammar is read as a circuit of gates, each of which opens when enough of its inputs have.

use gll_runtime::ids::RuleId;

use crate::grammar::{Expr, ExprKind, Grammar};

/// What is to be derived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    EmptyText,
    AnyText,
}

/// The rules that reach a [`Goal`].
#[derive(Clone, Debug)]
pub struct Derives {
    goal: Goal,
    rules: Vec<bool>,
}

impl Derives {
    /// Where `granted(user, used)` holds, `user` may take it that `used` reaches the goal.
    pub fn solve(grammar: &Grammar, goal: Goal, granted: &dyn Fn(RuleId, RuleId) -> bool) -> Self {
        let rule_gates = grammar.rules.iter().map(|_| Gate { missing: 1, outputs: Vec::new() });
        let mut circuit = Circuit { goal, granted, gates: rule_gates.collect(), signals: Vec::new() };
        for (index, rule) in grammar.rules.iter().enumerate() {
            for alternative in &rule.alternatives {
                circuit.wire(RuleId::new(index), &alternative.body, index);
            }
        }
        circuit.run();
        Self { goal, rules: circuit.gates[..grammar.rules.len()].iter().map(|gate| gate.missing == 0).collect() }
    }

    pub fn rule(&self, rule: RuleId) -> bool {
        self.rules[rule.index()]
    }

    pub fn expr(&self, expr: &Expr) -> bool {
        match Need::of(expr, self.goal) {
            Need::Settled(reached) => reached,
            Need::Rule(rule) => self.rule(rule),
            Need::Inner(inner) => self.expr(inner),
            Need::AllChildren => expr.children().into_iter().all(|child| self.expr(child)),
            Need::AnyChild => expr.children().into_iter().any(|child| self.expr(child)),
        }
    }

    /// Adds to `culprits` the rules that keep `expr` from the goal.
    pub fn blame(&self, expr: &Expr, culprits: &mut Vec<usize>) {
        match Need::of(expr, self.goal) {
            _ if self.expr(expr) => {}
            Need::Settled(_) => {}
            Need::Rule(rule) => culprits.push(rule.index()),
            Need::Inner(inner) => self.blame(inner, culprits),
            Need::AllChildren | Need::AnyChild => {
                expr.children().into_iter().for_each(|child| self.blame(child, culprits));
            }
        }
    }
}

/// What a symbol needs in order to reach the goal.
enum Need<'a> {
    Settled(bool),
    Rule(RuleId),
    Inner(&'a Expr),
    AllChildren,
    AnyChild,
}

impl<'a> Need<'a> {
    fn of(expr: &'a Expr, goal: Goal) -> Self {
        match &expr.kind {
            ExprKind::Token(_) => Self::Settled(goal == Goal::AnyText),
            ExprKind::Rule(rule) => Self::Rule(*rule),
            ExprKind::Sequence(parts) if parts.is_empty() => Self::Settled(true),
            ExprKind::Sequence(_) => Self::AllChildren,
            ExprKind::Choice(_) => Self::AnyChild,
            ExprKind::List(list) if list.min > 0 => Self::Inner(&list.item),
            ExprKind::Longest(inner) | ExprKind::Text(inner) | ExprKind::Except(inner, _) => Self::Inner(inner),
            ExprKind::List(_)
            | ExprKind::Optional(_)
            | ExprKind::Recall(..)
            | ExprKind::After(_)
            | ExprKind::FollowedBy(_)
            | ExprKind::NotFollowedBy(_) => Self::Settled(true),
        }
    }
}

struct Circuit<'a> {
    goal: Goal,
    granted: &'a dyn Fn(RuleId, RuleId) -> bool,
    /// One for each rule, by `RuleId`, and then one for each sequence and choice.
    gates: Vec<Gate>,
    /// Gates with an input that has opened and is not yet counted.
    signals: Vec<usize>,
}

struct Gate {
    missing: usize,
    outputs: Vec<usize>,
}

impl Circuit<'_> {
    /// Makes `expr` signal `output`, once at most, when it reaches the goal.
    fn wire(&mut self, user: RuleId, expr: &Expr, output: usize) {
        match Need::of(expr, self.goal) {
            Need::Settled(false) => {}
            Need::Rule(used) if !(self.granted)(user, used) => self.gates[used.index()].outputs.push(output),
            Need::Settled(true) | Need::Rule(_) => self.signals.push(output),
            Need::Inner(inner) => self.wire(user, inner, output),
            need @ (Need::AllChildren | Need::AnyChild) => {
                let (children, gate) = (expr.children(), self.gates.len());
                let missing = if matches!(need, Need::AnyChild) { 1 } else { children.len() };
                self.gates.push(Gate { missing, outputs: vec![output] });
                for child in children {
                    self.wire(user, child, gate);
                }
            }
        }
    }

    fn run(&mut self) {
        while let Some(gate) = self.signals.pop() {
            let gate = &mut self.gates[gate];
            gate.missing = gate.missing.saturating_sub(1);
            if gate.missing == 0 {
                self.signals.append(&mut gate.outputs);
            }
        }
    }
}
