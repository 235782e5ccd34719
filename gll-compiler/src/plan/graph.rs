//! Instances as automata whose edges are operations.

use gll_runtime::automaton::{Gap, InstanceId};
use gll_runtime::engine::{Call, Reduce};
use gll_runtime::ids::{RuleId, SkipId, TokenId};
use gll_runtime::precedence::{Gate, Levels};

pub(super) struct Graph {
    /// By `InstanceId`.
    pub instances: Vec<Machine>,
    /// By named rule, the instance that starts a parse of it.
    pub entries: Vec<InstanceId>,
    /// The rules that are skipped, each as the instance that starts a parse of it.
    pub skip_rules: Vec<(SkipId, InstanceId)>,
}

/// The automaton of one instance.
pub(super) struct Machine {
    pub rule: RuleId,
    pub kind: Kind,
    pub states: Vec<State>,
    /// The gates whose operators cannot be both this match's and a caller's. See [`super::decide`].
    pub exclusive_gates: Vec<Levels>,
}

impl Machine {
    /// The state that it starts in.
    pub const START: usize = 0;
    /// The state after each `Reduce`, which returns.
    pub const DONE: usize = 1;
}

/// What an instance matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Its rule, where that takes text.
    Solid,
    /// Its rule, where that takes none.
    Empty,
    /// Nothing calls it: it calls its rule, and accepts.
    Entry,
}

#[derive(Clone, Default)]
pub(super) struct State {
    /// Whether the cursor is at the start of the match.
    pub leading: bool,
    pub edges: Vec<Edge>,
}

#[derive(Clone)]
pub(super) struct Edge {
    pub action: Action,
    /// The state after it. That of `Pop` and `Accept` means nothing.
    pub to: usize,
}

/// As [`super::Op`], before there are slots to name.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Action {
    Token(TokenId, Gap),
    Call(Call),
    Mark(u32),
    Reduce(Reduce),
    Admit(Gate),
    Look { matcher: Matcher, gap: Gap, wanted: bool },
    Except(Matcher),
    Longest(InstanceId),
    Leap(InstanceId),
    Pop,
    Accept,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Matcher {
    Tokens(Vec<TokenId>),
    Entry(InstanceId),
}

impl Action {
    pub fn takes_text(&self) -> bool {
        matches!(self, Self::Token(..) | Self::Call(Call { empty: false, .. }))
    }
}
