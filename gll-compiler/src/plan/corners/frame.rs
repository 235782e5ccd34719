//! Which instances share a frame.

use gll_runtime::automaton::{Gap, InstanceId};
use gll_runtime::engine::Call;
use gll_runtime::ids::TokenId;
use gll_runtime::precedence::{Levels, Lift};

use super::facts::{Facts, solid_call};
use crate::bitset::BitSet;
use crate::collections::IndexSet;
use crate::plan::graph::{Action, Machine};

/// The most instances in a frame.
const MOST_MEMBERS: usize = 160;

/// An instance in a frame, with the lanes of the frame's limit that reach it.
pub(super) type Member = (InstanceId, Levels);

pub(super) struct Frame {
    /// By exit, the call that it stands for.
    pub goals: Vec<Call>,
    pub members: IndexSet<Member>,
}

impl Frame {
    /// The frame of `goals`, which only calls them.
    pub fn of(goals: &[InstanceId]) -> Self {
        let limit = Lift { keep: Levels::FULL, raise: Levels::ZERO };
        let call = |&instance| Call { instance, gap: Gap::Cursor, empty: false, limit };
        Self { goals: goals.iter().map(call).collect(), members: IndexSet::default() }
    }

    pub fn instances(&self) -> impl Iterator<Item = InstanceId> {
        self.members.iter().map(|member| member.0)
    }

    /// Takes in the callees that one token does not tell from others, or that start with a goal, outermost first.
    pub fn take_in_rivals(&mut self, facts: &Facts<'_>) {
        let (mut callees, mut tokens) = (IndexSet::default(), IndexSet::default());
        callees.extend(self.goals.iter().map(|&goal| callee(facts, Levels::FULL, goal)));
        let mut seen = 0;
        while self.members.len() < MOST_MEMBERS {
            for &(instance, lanes) in &self.members[seen..] {
                for edge in &facts.machines[instance.index()].states[Machine::START].edges {
                    callees.extend(solid_call(edge).map(|call| callee(facts, lanes, call)));
                    tokens.extend(if let Action::Token(token, _) = edge.action { Some(token) } else { None });
                }
            }
            seen = self.members.len();
            callees.retain(|&(member, is_raised)| is_raised || !self.members.contains(&member));
            let contested = contested(facts, &callees, &tokens);
            let rivals = callees.iter().filter(|&&((instance, _), is_raised)| {
                let leads_back = |goal: &Call| facts.order.together(goal.instance.index(), instance.index());
                let is_rival = facts.first[instance.index()].intersects(&contested)
                    || facts.is_on_a_cycle(instance) && self.goals.iter().any(leads_back);
                !is_raised && facts.can_be_corner(instance) && is_rival
            });
            let outermost = rivals.max_by_key(|((instance, _), _)| facts.order.component[instance.index()]);
            let Some(&(member, _)) = outermost else { return };
            self.members.insert(member);
        }
    }

    /// The member that runs `call`, which is the first thing that a member with `lanes` does.
    pub fn member_for(&self, facts: &Facts<'_>, lanes: Levels, call: Call) -> Option<usize> {
        let (member, is_raised) = callee(facts, lanes, call);
        self.members.get_index_of(&member).filter(|_| !is_raised)
    }
}

/// The callee as a member, and whether it needs a limit that the frame does not have.
fn callee(facts: &Facts<'_>, lanes: Levels, Call { instance, limit, .. }: Call) -> (Member, bool) {
    ((instance, Levels(lanes.0 & limit.keep.0 & facts.lanes[instance.index()].0)), limit.raise != Levels::ZERO)
}

/// The classes that several of these can start with.
fn contested(facts: &Facts<'_>, callees: &IndexSet<(Member, bool)>, tokens: &IndexSet<TokenId>) -> BitSet {
    let callees = callees.iter().map(|((instance, _), _)| &facts.first[instance.index()]);
    let none = facts.first[0].and_not(&facts.first[0]);
    let (mut claimed, mut contested) = (none.clone(), none);
    for classes in callees.chain(tokens.iter().map(|token| &facts.token_classes[token.index()])) {
        contested.union(&classes.and(&claimed));
        claimed.union(classes);
    }
    contested
}
