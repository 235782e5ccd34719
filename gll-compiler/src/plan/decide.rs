//! Turns lookahead into each branch's [`Decision`].
//!
//! Three things are tried in turn: the class at the cursor; precedence; and a [scout](super::scouts).
//!
//! Precedence is needed because each operator is in its own rule's FOLLOW set, so that "take it"
//! and "return" always conflict. But if its level has an associativity, or no right operand, then it
//! either may stand in this match or is too loose for it, and only in the second case can an enclosing operand take it.

use gll_runtime::automaton::{Automaton, Cursor, Exits, Gap, Guard, SetId, SlotFacts, SlotId, Way, Ways};
use gll_runtime::ids::{ClassId, SkipId};
use gll_runtime::precedence::Levels;
use gll_runtime::scouts::{WaySet, way_bit};

use super::code::{Code, Decision, Matcher, Op, Outcome};
use super::corners::CornerTables;
use super::graph::Kind;
use super::lookahead::Lookahead;
use super::scouts::ScoutBuilder;
use crate::bitset::BitSet;
use crate::collections::{IndexSet, Numbering};
use crate::lexicon::Lexicon;

pub(super) fn decide(
    code: &Code,
    lookahead: &Lookahead,
    lexicon: &Lexicon,
    optimize: bool,
    is_in_order: bool,
) -> (Vec<Option<Decision>>, Automaton) {
    let mut decider = Decider::new(code, lookahead, lexicon, optimize);
    let ids = || (0..code.slots.len()).map(SlotId::new);
    let decisions = ids().map(|slot| decider.decision(slot)).collect();
    let slots = ids().map(|slot| decider.facts(slot)).collect();
    let exits = code.instances.iter().map(|instance| instance.exits).max().unwrap_or(1);
    let (scouts, probe_scouts) = decider.scouts.finish();
    let automaton = Automaton {
        slots,
        distances: code.slots.iter().flat_map(|slot| &slot.distances.0[..exits.into()]).copied().collect(),
        exits,
        corners: decider.corners.corners.into(),
        corner_lists: decider.corners.lists.into(),
        entries: code.entries.clone().into(),
        ways: decider.ways.into(),
        scouts,
        probe_scouts: probe_scouts.into(),
        sets: decider.sets.iter().flat_map(|set| set.words().iter().copied()).collect(),
        set_words: lexicon.classes.len().div_ceil(64) as u32,
        skip_rules: code.skip_rules.clone().into(),
        plain_stack: optimize,
        is_in_order,
        has_contexts: false,
        lines: lexicon.lines.clone(),
    };
    (decisions, automaton)
}

struct Decider<'p> {
    code: &'p Code,
    lookahead: &'p Lookahead,
    lexicon: &'p Lexicon,
    optimize: bool,
    scouts: ScoutBuilder<'p>,
    corners: CornerTables,
    /// By token, the classes that hold it.
    classes_of: Vec<Vec<usize>>,
    sets: IndexSet<BitSet>,
    /// The sets of terminals seen so far, and for each its classes after each gap.
    terminals: IndexSet<BitSet>,
    by_gap: Vec<Vec<(Gap, SetId)>>,
    way_lists: IndexSet<Vec<Way>>,
    way_ranges: Vec<Ways>,
    ways: Vec<Way>,
}

/// One reason to go on at a target.
struct Route {
    to: SlotId,
    guard: Guard,
    /// The slots at which the next token is then taken.
    roots: Vec<SlotId>,
    classes: BitSet,
}

impl<'p> Decider<'p> {
    fn new(code: &'p Code, lookahead: &'p Lookahead, lexicon: &'p Lexicon, optimize: bool) -> Self {
        let mut any = BitSet::new(lexicon.classes.len());
        any.extend(0..lexicon.classes.len());
        let mut sets = IndexSet::default();
        sets.number(any);
        Self {
            code,
            lookahead,
            lexicon,
            optimize,
            scouts: ScoutBuilder::new(code, lookahead, lexicon),
            corners: CornerTables::of(code),
            classes_of: lexicon.classes_by_token(),
            sets,
            terminals: IndexSet::default(),
            by_gap: Vec::new(),
            way_lists: IndexSet::default(),
            way_ranges: Vec::new(),
            ways: Vec::new(),
        }
    }

    fn facts(&mut self, id: SlotId) -> SlotFacts {
        let (slot, instance) = (&self.code.slots[id.index()], self.code.instance(id));
        let ahead = if instance.kind == Kind::Entry && id == instance.start {
            // A search or a skip asks what the rule can start with, whatever stands before it.
            self.classes_by_gap(self.lookahead.first(id).clone()).first().map_or(SetId::ANY, |&(_, set)| set)
        } else {
            self.classes_at_cursor(self.lookahead.ahead(id))
        };
        let (first, exits) = match instance.kind {
            Kind::Entry => (ahead, Exits::NONE),
            _ => (self.classes_at_cursor(self.lookahead.first(id).clone()), self.lookahead.exits(id)),
        };
        SlotFacts {
            rule: self.code.rule(id),
            cursor: slot.cursor,
            ahead,
            first,
            exits,
            is_filtered: instance.is_filtered,
            is_tail: self.code.is_tail(id),
            corners: self.corners.list(slot),
        }
    }

    fn decision(&mut self, slot: SlotId) -> Option<Decision> {
        let targets = match *self.code.op(slot) {
            Op::Branch(ref targets) => targets,
            Op::Look { matcher: Matcher::Rule(entry), .. } | Op::Except { matcher: Matcher::Rule(entry), .. }
                if self.optimize =>
            {
                self.scouts.probe(entry);
                return None;
            }
            _ => return None,
        };
        let mut all = Vec::new();
        let mut by_class = true;
        for &to in targets {
            let can_end = self.lookahead.can_end(to);
            // All ways through an empty instance lead to the same next token.
            let sets = match self.code.instance(slot).kind {
                Kind::Empty => vec![(Gap::Glued, SetId::ANY)],
                _ => self.classes_by_gap(self.lookahead.ahead(to)),
            };
            for (mut gap, classes) in sets {
                if gap == Gap::Cursor && self.code.slots[slot.index()].cursor == Cursor::Unused {
                    gap = Gap::Skip(SkipId::GRAMMAR);
                }
                by_class &= gap == Gap::Cursor;
                all.push(Way { to, gap, classes, can_end, guard: Guard::None });
            }
        }
        let all = self.store(all);
        Some(Decision { arms: by_class.then(|| self.arms(targets, all)), all })
    }

    fn arms(&mut self, targets: &[SlotId], all: Ways) -> Vec<(BitSet, Outcome)> {
        let routes = self.routes(targets);
        let none = BitSet::new(self.lexicon.classes.len());
        let (mut claimed, mut contested) = (none.clone(), none.clone());
        for route in &routes {
            contested.union(&route.classes.and(&claimed));
            claimed.union(&route.classes);
        }
        let mut outcomes = IndexSet::default();
        let mut classes = Vec::new();
        let mut add = |outcome, set: &BitSet| {
            let arm = outcomes.number(outcome);
            classes.resize(outcomes.len(), none.clone());
            classes[arm].union(set);
        };
        for route in &routes {
            add(Outcome::Go(route.to), &route.classes.and_not(&contested));
        }
        for class in contested.items() {
            if !contested.contains(class) {
                continue;
            }
            if !self.optimize {
                add(Outcome::Choose(all), &contested);
                break;
            }
            let mut alike = contested.clone();
            routes.iter().for_each(|route| alike.keep_beside(class, &route.classes));
            let rivals: Vec<_> = routes.iter().filter(|route| route.classes.contains(class)).collect();
            add(self.settle(&rivals, class, &mut alike), &alike);
            contested = contested.and_not(&alike);
        }
        classes.into_iter().zip(outcomes).filter(|(classes, _)| !classes.is_empty()).collect()
    }

    /// The routes to `targets`, those of one target together.
    fn routes(&mut self, targets: &[SlotId]) -> Vec<Route> {
        let mut routes = Vec::new();
        for &to in targets {
            match *self.code.op(to) {
                Op::Admit { gate, .. } => routes.push(self.route(to, Guard::Ours(gate), vec![to])),
                Op::Look { matcher: Matcher::Remaining, wanted, .. } => {
                    routes.push(self.route(to, Guard::Remaining(wanted), vec![to]))
                }
                Op::Pop(_) if !self.code.instance(to).exclusive_gates.is_empty() => self.add_returns(to, &mut routes),
                _ => routes.push(self.route(to, Guard::None, vec![to])),
            }
        }
        routes
    }

    /// The routes through the `pop` of an operator rule. It comes last, so `routes` holds the operators.
    fn add_returns(&mut self, pop: SlotId, routes: &mut Vec<Route>) {
        let (code, gates) = (self.code, &self.code.instance(pop).exclusive_gates);
        let callers = self.lookahead.sites(code, pop).iter().map(|&(call, next)| (call.limit.raise, next));
        // A right operand returns to the same operators.
        for index in 0..routes.len() {
            let guard = match routes[index].guard {
                Guard::Ours(gate) if !gates.contains(&gate.limit) => Guard::None,
                Guard::Ours(gate) if callers.clone().any(|(limit, _)| gate.is_callers(limit)) => Guard::Callers(gate),
                // No caller is tight enough to leave this operator to.
                Guard::Ours(_) => continue,
                _ => Guard::None,
            };
            routes.push(self.route(pop, guard, vec![routes[index].to]));
        }
        // So does a `tighter` one, unless it has a test to pass, which means that more of its node follows.
        let tests = |next: SlotId| {
            let ways = if let Op::Branch(ways) = code.op(next) { ways.clone() } else { vec![next] };
            ways.into_iter().filter(|&way| matches!(code.op(way), Op::Admit { .. })).collect()
        };
        let others = callers.flat_map(|(limit, next)| if limit == Levels::ZERO { vec![next] } else { tests(next) });
        routes.push(self.route(pop, Guard::None, others.collect()));
    }

    fn route(&mut self, to: SlotId, guard: Guard, roots: Vec<SlotId>) -> Route {
        let mut terminals = self.lookahead.empty_set();
        for &root in &roots {
            terminals.union(&self.lookahead.ahead(root));
        }
        let set = self.classes_at_cursor(terminals);
        let mut classes = self.sets[set.index()].clone();
        // A lookahead for tokens is part of the choice, as with a dangling `else`.
        if let Op::Look { matcher: Matcher::Tokens(tokens), gap: Gap::Cursor, wanted, .. } = self.code.op(to)
            && self.optimize
        {
            for index in classes.items() {
                let class = &self.lexicon.classes[index];
                let holds_one = |set: &BitSet| tokens.iter().any(|token| set.contains(token.index()));
                if if *wanted { !holds_one(&class.maybe) } else { holds_one(&class.sure) } {
                    classes.remove(index);
                }
            }
        }
        Route { to, guard, roots, classes }
    }

    /// What to do in a class that several routes start with. It leaves in `alike` the classes in which to do the same.
    fn settle(&mut self, rivals: &[&Route], class: usize, alike: &mut BitSet) -> Outcome {
        if rivals.iter().all(|route| route.to == rivals[0].to) {
            return Outcome::Go(rivals[0].to);
        }
        if let [ours, callers] = rivals
            && let (Guard::Ours(gate), Guard::Callers(same)) = (ours.guard, callers.guard)
            && gate == same
        {
            return Outcome::Gate { gate, ours: ours.to, callers: callers.to };
        }
        let way = |&&Route { to, mut guard, .. }| {
            let own = self.classes_at_cursor(self.lookahead.first(to).clone());
            alike.keep_beside(class, &self.sets[own.index()]);
            let is_entry = self.code.instance(to).kind == Kind::Entry;
            if guard == Guard::None && !is_entry && !self.sets[own.index()].contains(class) {
                guard = Guard::Wanted(self.lookahead.exits(to));
            }
            Way { to, gap: Gap::Cursor, classes: SetId::ANY, can_end: false, guard }
        };
        let ways = rivals.iter().map(way).collect();
        let ways = self.store(ways);
        let roots = rivals.iter().map(|route| &route.roots[..]);
        Outcome::Choose(Ways {
            scout: self.scouts.has_room().then(|| self.scouts.conflict(roots, class, alike)),
            ..ways
        })
    }

    fn store(&mut self, ways: Vec<Way>) -> Ways {
        let index = self.way_lists.number(ways);
        if index == self.way_ranges.len() {
            let from = self.ways.len() as u32;
            self.ways.extend(&self.way_lists[index]);
            self.way_ranges.push(Ways {
                from,
                to: self.ways.len() as u32,
                sure: sure(&self.way_lists[index]),
                scout: None,
            });
        }
        self.way_ranges[index]
    }

    /// The classes at the cursor that `terminals` allow: any, if some have another gap.
    fn classes_at_cursor(&mut self, terminals: BitSet) -> SetId {
        match self.classes_by_gap(terminals)[..] {
            [] => SetId::new(self.sets.number(BitSet::new(self.lexicon.classes.len()))),
            [(Gap::Cursor, classes)] => classes,
            _ => SetId::ANY,
        }
    }

    fn classes_by_gap(&mut self, terminals: BitSet) -> Vec<(Gap, SetId)> {
        let index = self.terminals.number(terminals);
        if index == self.by_gap.len() && self.terminals[index].contains(self.lookahead.wildcard()) {
            self.by_gap.push(vec![(Gap::Cursor, SetId::ANY)]);
        } else if index == self.by_gap.len() {
            let mut sets: Vec<(Gap, BitSet)> = Vec::new();
            for terminal in self.terminals[index].items() {
                let (gap, token) = self.lookahead.terminal(terminal);
                if sets.last().is_none_or(|last| last.0 != gap) {
                    sets.push((gap, BitSet::new(self.lexicon.classes.len())));
                }
                let classes = match token {
                    Some(token) => &self.classes_of[token.index()][..],
                    None => &[ClassId::END.index()],
                };
                let last = sets.len() - 1;
                sets[last].1.extend(classes.iter().copied());
            }
            self.by_gap.push(sets.into_iter().map(|(gap, set)| (gap, SetId::new(self.sets.number(set)))).collect());
        }
        self.by_gap[index].clone()
    }
}

/// The bits of those `ways` that need no test. Where ways share bits, all need one.
fn sure(ways: &[Way]) -> WaySet {
    let is_sure = |way: &Way| way.guard == Guard::None && way.classes == SetId::ANY;
    let sure = (0..ways.len()).filter(|&index| is_sure(&ways[index]) && ways.len() <= WaySet::BITS as usize);
    sure.fold(0, |all, index| all | way_bit(index))
}
