//! Slots in the grammar's words.

use gll_runtime::automaton::SlotId;
use gll_runtime::ids::TokenId;
use gll_runtime::names::TokenKind;

use super::graph::Kind;
use super::{Op, Plan};

pub(super) fn slot(plan: &Plan, slot: SlotId) -> String {
    let action = match plan.code.op(slot) {
        Op::Branch(_) => "branch".into(),
        Op::Token { token: id, .. } | Op::Recall { token: id, .. } => format!("take {}", token(plan, *id)),
        Op::Call { start, .. } => format!("call {}", instance(plan, *start)),
        Op::Enter { .. } => "enter a context".into(),
        Op::Leave { .. } => "leave a context".into(),
        Op::Mark { mark, .. } => format!("mark {mark}"),
        Op::Reduce { reduce, .. } => match &plan.names.alts[reduce.alt.index()].label {
            Some(label) => format!("reduce {label}"),
            None => "reduce".into(),
        },
        Op::Admit { .. } | Op::Relay { .. } => "check precedence".into(),
        Op::Look { .. } => "look ahead".into(),
        Op::Except { .. } => "check `-`".into(),
        Op::Longest { .. } | Op::Leap { .. } => "check `longest`".into(),
        Op::Jump(_) => "go on".into(),
        Op::Pop(_) => "return".into(),
        Op::Accept => "accept".into(),
    };
    format!("{}: {action}", instance(plan, slot))
}

fn instance(plan: &Plan, slot: SlotId) -> String {
    let name = &plan.names.rules[plan.code.rule(slot).index()].name;
    match plan.code.instance(slot).kind {
        Kind::Solid => name.to_string(),
        Kind::Empty => format!("empty {name}"),
        Kind::Entry => format!("start {name}"),
    }
}

fn token(plan: &Plan, token: TokenId) -> String {
    let token = &plan.names.tokens[token.index()];
    if token.kind == TokenKind::Named { token.name.to_string() } else { format!("{:?}", token.name) }
}
