//! Instances as automata whose edges are operations.

use gll_runtime::automaton::{Exits, Gap, InstanceId};
use gll_runtime::context::{FieldId, Scope};
use gll_runtime::engine::{Call, Reduce};
use gll_runtime::ids::{RuleId, SkipId, TokenId};
use gll_runtime::precedence::{Gate, Levels, Relay};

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
    /// How many exits it has.
    pub exits: u8,
    /// The rules that it runs, if they are several. See [`super::corners`].
    pub corners: Vec<Corner>,
}

/// As [`gll_runtime::automaton::Corner`], with indices into its machine's corners.
#[derive(Clone)]
pub(super) enum Corner {
    Rule(RuleId, Vec<usize>),
    Exit(u8),
}

impl Machine {
    pub fn new(rule: RuleId, kind: Kind, states: Vec<State>) -> Self {
        Self { rule, kind, states, exclusive_gates: Vec::new(), exits: 1, corners: Vec::new() }
    }

    /// The state that it starts in.
    pub const START: usize = 0;
    /// In the machine of one rule, the state after each `Reduce`, which returns.
    pub const DONE: usize = 1;

    /// Whether the machine of one rule can return from the state `from` without more text.
    pub fn can_end_without_text(&self, from: usize) -> bool {
        let mut seen = vec![false; self.states.len()];
        let mut stack = vec![from];
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut seen[state], true) {
                let edges = self.states[state].edges.iter();
                stack.extend(edges.filter(|edge| !edge.action.takes_text()).map(|edge| edge.to));
            }
        }
        seen[Self::DONE]
    }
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
    /// Known once the graph is [trimmed](super::trim).
    pub distances: Distances,
    /// The corners of its machine that it serves.
    pub corners: Vec<usize>,
}

/// By exit, the fewest tokens that lead there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Distances(pub [u32; Exits::MOST]);

impl Distances {
    /// The distance of an exit that cannot be reached.
    pub const NEVER: u32 = u32::MAX;
    pub const NOWHERE: Self = Self([Self::NEVER; Exits::MOST]);

    pub fn to(exit: u8, distance: u32) -> Self {
        let mut distances = Self::NOWHERE;
        distances.0[usize::from(exit)] = distance;
        distances
    }

    /// Takes those of `other` where they are shorter, with `detour` added.
    pub fn shorten(&mut self, other: &Self, detour: u32) {
        for (ours, &theirs) in self.0.iter_mut().zip(&other.0) {
            if theirs != Self::NEVER && detour != Self::NEVER {
                *ours = theirs.saturating_add(detour).min(Self::NEVER - 1).min(*ours);
            }
        }
    }
}

impl State {
    pub fn distances(&self) -> Distances {
        let mut distances = Distances::NOWHERE;
        self.edges.iter().for_each(|edge| distances.shorten(&edge.distances, 0));
        distances
    }

    /// Whether it follows a call with several exits, and has an edge for each.
    pub fn is_switch(&self) -> bool {
        self.edges.first().is_some_and(|edge| edge.action == Action::Jump)
    }
}

impl Edge {
    pub fn new(action: Action, to: usize) -> Self {
        Self { action, to, distances: Distances::NOWHERE, corners: Vec::new() }
    }
}

/// As [`super::Op`], before there are slots to name.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Action {
    Token(TokenId, Gap),
    Recall(TokenId, FieldId, Gap),
    Call(Call),
    Enter(Scope),
    Leave(Scope),
    Mark(u32),
    Reduce(Reduce),
    Admit(Gate),
    Relay(Relay),
    Look { matcher: Matcher, gap: Gap, wanted: bool },
    Except(Matcher),
    Longest(InstanceId),
    Leap(InstanceId),
    Jump,
    Pop(u8),
    Accept,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Matcher {
    Tokens(Vec<TokenId>),
    Entry(InstanceId),
    Empty(TokenId, Option<FieldId>),
    Remaining,
}

impl Action {
    /// The instance that it calls, or starts a parse of.
    pub fn instance(&self) -> Option<InstanceId> {
        match *self {
            Self::Call(Call { instance, .. })
            | Self::Look { matcher: Matcher::Entry(instance), .. }
            | Self::Except(Matcher::Entry(instance))
            | Self::Longest(instance)
            | Self::Leap(instance) => Some(instance),
            _ => None,
        }
    }

    pub fn takes_text(&self) -> bool {
        matches!(self, Self::Token(..) | Self::Recall(..) | Self::Call(Call { empty: false, .. }))
    }
}
