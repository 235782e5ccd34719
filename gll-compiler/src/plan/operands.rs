//! Where the operands of precedence rules can lie, and what an operator asks of them.
//!
//! A node's operand is the nearest match of its own rule or its wrapper down its left or right edge, through any
//! other rules. A rule on such a path is compiled once for each [`Role`] that it is called in, and
//! there treats the operand as the operator's own alternative would.

use gll_runtime::ids::RuleId;
use gll_runtime::precedence::{Gate, Levels, Lift, Relay};
use gll_runtime::sort::Arrange;

use super::digraph::{reachable, reversed};
use super::term::{Level, Rule};
use crate::analysis::Components;
use crate::bitset::BitSet;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Associativity, Grammar};

/// So many rules with precedence on one cycle of left edges are a *tangle*. Its roles would be too many, had each a level.
const TANGLE: usize = 3;

pub(super) struct Operands {
    /// By `RuleId`, for the rules that have levels or an associativity.
    operators: Vec<Option<Operators>>,
    /// By `RuleId`, those of them that are `in` it.
    wrapped: Vec<Vec<RuleId>>,
}

struct Operators {
    levels: Vec<Associativity>,
    wrapper: Option<RuleId>,
    /// The levels that are never their own operands on both sides: see [`Operands::exclusive_gates`].
    exclusive: Vec<u8>,
    lane: usize,
    /// Whether it is in a tangle, and so tests its left operands by a [`Relay`].
    is_tangled: bool,
    /// The rules with this one or its wrapper on their left edge, and on their right. Both include itself.
    above: [BitSet; 2],
}

/// A match lies on the `left` or `right` edge, or both, of a node of `rule` at `level`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Role {
    rule: RuleId,
    /// None for a node of the rule's wrapper, which only hands on what its edges give it.
    level: Option<u8>,
    left: bool,
    right: bool,
}

/// What precedence adds to one call.
#[derive(Default)]
pub(super) struct CallTerms {
    /// The callee's roles.
    pub roles: Vec<Role>,
    pub limit: Lift,
    /// The test after the call, if the callee is a left operand.
    pub gate: Option<Gate>,
    /// What comes after that, in a tangle.
    pub relay: Option<Relay>,
    /// Makes what the caller leaves open.
    pub open: Lift,
}

pub(super) fn analyse(rules: &[Rule], grammar: &Grammar) -> Result<Operands, Diagnostic> {
    let children = [false, true].map(|last| {
        let edge_rules = |rule: &Rule| {
            let mut found = Vec::new();
            rule.alts.iter().filter(|_| !rule.enclosed).for_each(|alt| alt.body.edge_rules(last, &mut found));
            found.into_iter().map(RuleId::index).collect()
        };
        rules.iter().map(edge_rules).collect::<Vec<Vec<_>>>()
    });
    let parents = children.each_ref().map(|children| reversed(children));
    let left_cycles = Components::of(&children[0]);
    let has_levels = |&&rule: &&usize| grammar.rules.get(rule).is_some_and(|it| it.levels != [Associativity::Unmarked]);
    let tangles: Vec<_> = left_cycles.members.iter().map(|it| it.iter().filter(has_levels).count() >= TANGLE).collect();
    let mut lanes = vec![BitSet::new(rules.len()); Levels::LANES];
    let (mut operators, mut wrapped) = (Vec::new(), vec![Vec::new(); rules.len()]);
    for (index, rule) in grammar.rules.iter().enumerate() {
        if rule.levels == [Associativity::Unmarked] {
            operators.push(None);
            continue;
        }
        let family: Vec<_> = [index].into_iter().chain(rule.wrapper.map(RuleId::index)).collect();
        let above = parents.each_ref().map(|parents| reachable(parents, &family));
        // Rules need different lanes only where the paths to their operands cross.
        let mut between = above[0].and(&reachable(&children[0], &family));
        between.union(&above[1].and(&reachable(&children[1], &family)));
        let Some(lane) = lanes.iter().position(|taken| !taken.intersects(&between)) else {
            let message = format!("more than {} rules with precedence are operands of each other", Levels::LANES);
            let help = "merge some of these rules, or enclose their uses of each other in tokens";
            return Err(Diagnostic::new(rule.name.location, message).help(help));
        };
        lanes[lane].union(&between);
        let has_right_operand = |level| {
            let mut last = Vec::new();
            let alts = rules[index].alts.iter().filter(|alt| alt.level == level);
            alts.for_each(|alt| alt.body.edge_rules(true, &mut last));
            last.iter().any(|rule| above[1].contains(rule.index()))
        };
        let exclusive = (1..).zip(&rule.levels);
        let exclusive =
            exclusive.filter(|&(level, &mark)| mark != Associativity::Unmarked || !has_right_operand(level));
        let exclusive = exclusive.map(|(level, _)| level).collect();
        rule.wrapper.into_iter().for_each(|wrapper| wrapped[wrapper.index()].push(RuleId::new(index)));
        let is_tangled = tangles[left_cycles.component[index]] && rule.wrapper.is_none();
        operators.push(Some(Operators {
            is_tangled,
            levels: rule.levels.clone(),
            wrapper: rule.wrapper,
            exclusive,
            lane,
            above,
        }));
    }
    operators.resize_with(rules.len(), || None);
    Ok(Operands { operators, wrapped })
}

impl Operands {
    /// The roles of an alternative in its own rule, if that has precedence, and in those that the rule wraps.
    pub fn own_roles(&self, rule: RuleId, level: u8) -> impl Iterator<Item = Role> {
        let own = self.operators[rule.index()].as_ref().map(|_| (rule, Some(level)));
        let wrapped = self.wrapped[rule.index()].iter().map(|&inner| (inner, None));
        own.into_iter().chain(wrapped).map(|(rule, level)| Role { rule, level, left: true, right: true })
    }

    /// The terms of a call by a match of `caller` with `roles`, as its `first` child with text, its `last`, or both.
    pub fn call(
        &self,
        caller: RuleId,
        roles: &[Role],
        callee: RuleId,
        tighter_than: Option<Level>,
        first: bool,
        last: bool,
    ) -> CallTerms {
        let mut terms = CallTerms::default();
        for role in roles {
            let Some(operators) = &self.operators[role.rule.index()] else { continue };
            let lane = operators.lane;
            let left = role.left && first && operators.above[0].contains(callee.index());
            let right = role.right && last && operators.above[1].contains(callee.index());
            if left {
                terms.limit.keep = terms.limit.keep.with(lane, Levels::MAX);
            }
            if right {
                terms.open.keep = terms.open.keep.with(lane, Levels::MAX);
            }
            let is_operand = callee == role.rule || Some(callee) == operators.wrapper;
            if !is_operand && (left || right) {
                let level = if operators.is_tangled && !right { Some(1) } else { role.level };
                terms.roles.push(Role { left, right, level, ..*role });
            }
            let Some(level) = role.level else { continue };
            // The loosest level that may stand on one side of this operator.
            let associativity = operators.levels[usize::from(level) - 1];
            let loosest = |side| level - u8::from(associativity != side && associativity != Associativity::Unmarked);
            let gate = match (left, is_operand, operators.is_tangled, caller == role.rule) {
                (true, true, true, false) => {
                    let relay = terms.relay();
                    relay.noted = relay.noted.with(lane, Levels::MAX);
                    None
                }
                (true, true, ..) => Some(terms.gate()),
                (true, false, true, true) => {
                    let relay = terms.relay();
                    relay.own = relay.own.with(lane, Levels::MAX);
                    Some(&mut relay.gate)
                }
                _ => None,
            };
            if let Some(gate) = gate {
                gate.limit = gate.limit.with(lane, Levels::MAX - level);
                gate.open = gate.open.with(lane, loosest(Associativity::Left));
            }
            if right && is_operand {
                terms.limit.raise = terms.limit.raise.with(lane, Levels::MAX - loosest(Associativity::Right));
                terms.open.raise = terms.open.raise.with(lane, level);
            }
        }
        if let Some((rule, level)) = tighter_than
            && let Some(Operators { lane, .. }) = self.operators[rule.index()]
        {
            let own = roles.iter().find(|role| role.rule == rule);
            if !own.is_some_and(|role| role.left && first) {
                terms.limit.raise = terms.limit.raise.with(lane, Levels::MAX - (level - 1));
            }
            if !own.is_some_and(|role| role.right && last) {
                let gate = terms.gate();
                gate.open = gate.open.with(lane, level - 1);
            }
        }
        terms.roles.arrange_by_key(|role| role.rule);
        terms
    }

    /// The `limit` of the gates of `rule`'s levels that have an associativity, or no right operand.
    ///
    /// A wrapper and the rules in it have callers that limit them on behalf of another rule, so they have none.
    pub fn exclusive_gates(&self, rule: RuleId) -> Vec<Levels> {
        match &self.operators[rule.index()] {
            Some(Operators { exclusive, lane, wrapper: None, .. }) if self.wrapped[rule.index()].is_empty() => {
                exclusive.iter().map(|level| Levels::FULL.with(*lane, Levels::MAX - level)).collect()
            }
            _ => Vec::new(),
        }
    }
}

const OPEN_TO_ALL: Gate = Gate { limit: Levels::FULL, open: Levels::FULL };

impl CallTerms {
    /// Its gate, which starts out open to all.
    fn gate(&mut self) -> &mut Gate {
        self.gate.get_or_insert(OPEN_TO_ALL)
    }

    /// Its relay, which starts out doing nothing.
    fn relay(&mut self) -> &mut Relay {
        self.relay.get_or_insert(Relay { noted: Levels::ZERO, own: Levels::ZERO, gate: OPEN_TO_ALL })
    }
}
