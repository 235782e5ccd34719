//! The machine of a frame, by the subset construction over the states of its members.

use gll_runtime::automaton::{Exits, InstanceId};
use gll_runtime::engine::Call;
use gll_runtime::precedence::{Gate, Levels, Lift};
use gll_runtime::sort::Arrange;

use super::facts::{Facts, solid_call};
use super::frame::Frame;
use crate::bitset::BitSet;
use crate::collections::{IndexMap, IndexSet, Numbering};
use crate::plan::graph::{Action, Corner, Distances, Edge, Kind, Machine, State};

pub(super) struct Merger<'f> {
    pub facts: &'f Facts<'f>,
    /// The sets of instances that are called as one. They are numbered on from the graph's instances.
    pub teams: IndexSet<Vec<InstanceId>>,
    /// The edges that may still be made.
    pub budget: usize,
}

/// A state of one of a frame's parts.
type Item = (usize, usize);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Subset {
    Items(Vec<Item>),
    /// After a team's call: for each exit, a state.
    Switch(Vec<usize>),
}

/// A member of a frame, or a stub that calls a goal and returns by its exit.
struct Part<'m> {
    states: &'m [State],
    lanes: Levels,
    /// Where the parts that start with it go on.
    parents: Vec<Item>,
    /// From its end.
    distances: Distances,
}

impl Merger<'_> {
    /// A machine to take the place of `instance`'s own, if merging changes it.
    pub fn alone(&mut self, instance: InstanceId) -> Option<(Machine, Frame)> {
        let (facts, own) = (self.facts, &self.facts.machines[instance.index()]);
        if !facts.can_host(instance) {
            return None;
        }
        let mut frame = Frame::of(&[instance]);
        frame.members.insert((instance, facts.lanes[instance.index()]));
        frame.take_in_rivals(facts);
        let has_teams = || own.states[1..].iter().any(|state| !self.teams_in(&state.edges).is_empty());
        if frame.members.len() == 1 && !has_teams() {
            return None;
        }
        let machine = Machine { exclusive_gates: own.exclusive_gates.clone(), ..self.machine(&frame, self.budget)? };
        Some((machine, frame))
    }

    pub fn team(&mut self, team: usize) -> (Machine, Frame) {
        let (mut merged, bare) = (Frame::of(&self.teams[team]), Frame::of(&self.teams[team]));
        merged.take_in_rivals(self.facts);
        match self.machine(&merged, self.budget) {
            Some(machine) => (machine, merged),
            None => (self.machine(&bare, usize::MAX).expect("it has no bound"), bare),
        }
    }

    /// The machine of `frame`, unless it has more than `most` edges.
    fn machine(&mut self, frame: &Frame, most: usize) -> Option<Machine> {
        let stubs: Vec<_> = frame.goals.iter().zip(0..).map(|(&goal, exit)| self.stub(goal, exit)).collect();
        let parts = self.parts(frame, &stubs);
        let mut subsets = IndexSet::default();
        subsets.number(Subset::Items((0..parts.len()).map(|part| (part, Machine::START)).collect()));
        let (mut states, mut size) = (Vec::new(), 0);
        while let Some(subset) = subsets.get_index(states.len()).cloned() {
            let state = match subset {
                Subset::Items(items) => self.state(frame, &parts, &items, &mut subsets),
                Subset::Switch(ways) => {
                    State { leading: false, edges: ways.into_iter().map(|to| Edge::new(Action::Jump, to)).collect() }
                }
            };
            size += state.edges.len();
            self.budget = self.budget.saturating_sub(state.edges.len());
            if size > most {
                return None;
            }
            states.push(state);
        }
        let rule = |instance: InstanceId| self.facts.machines[instance.index()].rule;
        let parents = |part: &Part<'_>| part.parents.iter().map(|parent| parent.0).collect();
        let members = frame.instances().zip(&parts).map(|(instance, part)| Corner::Rule(rule(instance), parents(part)));
        let exits = frame.goals.len() as u8;
        let corners = members.chain((0..exits).map(Corner::Exit)).collect();
        Some(Machine { exits, corners, ..Machine::new(rule(frame.goals[0].instance), Kind::Solid, states) })
    }

    fn stub(&self, goal: Call, exit: u8) -> [State; 2] {
        let edge = |action, distances| vec![Edge { distances, ..Edge::new(action, Machine::DONE) }];
        let length = self.facts.machines[goal.instance.index()].states[Machine::START].distances();
        [
            State { leading: true, edges: edge(Action::Call(goal), length) },
            State { leading: false, edges: edge(Action::Pop(exit), Distances::to(0, 0)) },
        ]
    }

    /// The members of `frame`, and then its stubs.
    fn parts<'m>(&self, frame: &Frame, stubs: &'m [[State; 2]]) -> Vec<Part<'m>>
    where
        Self: 'm,
    {
        let part = |states, lanes, distances| Part { states, lanes, parents: Vec::new(), distances };
        let members = frame.members.iter().map(|&(instance, lanes)| {
            part(&self.facts.machines[instance.index()].states[..], lanes, Distances::NOWHERE)
        });
        let stubs = stubs.iter().zip(0..).map(|(stub, exit)| part(&stub[..], Levels::FULL, Distances::to(exit, 0)));
        let mut parts: Vec<_> = members.chain(stubs).collect();
        let mut turns = Vec::new();
        for (parent, &Part { states, lanes, .. }) in parts.iter().enumerate() {
            for edge in &states[Machine::START].edges {
                let corner = solid_call(edge).and_then(|call| frame.member_for(self.facts, lanes, call));
                turns.extend(corner.map(|corner| (corner, (parent, edge.to), states[edge.to].distances().0[0])));
            }
        }
        turns.iter().for_each(|&(corner, parent, _)| parts[corner].parents.push(parent));
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(corner, (parent, _), rest) in &turns {
                let (before, above) = (parts[corner].distances, parts[parent].distances);
                parts[corner].distances.shorten(&above, rest);
                changed |= parts[corner].distances != before;
            }
        }
        parts
    }

    fn state(&mut self, frame: &Frame, parts: &[Part<'_>], items: &[Item], subsets: &mut IndexSet<Subset>) -> State {
        let mut moves = IndexMap::<Action, (Edge, Vec<Item>)>::default();
        for &(index, state) in items {
            let part @ Part { states, lanes, .. } = &parts[index];
            let is_member = index < frame.members.len();
            for edge in &states[state].edges {
                let is_corner = |call| state == Machine::START && frame.member_for(self.facts, *lanes, call).is_some();
                if solid_call(edge).is_some_and(is_corner) || is_member && matches!(edge.action, Action::Pop(_)) {
                    continue;
                }
                let action = within(&edge.action, *lanes, self.facts);
                let (merged, targets) =
                    moves.entry(action.clone()).or_insert_with(|| (Edge::new(action, 0), Vec::new()));
                merged.distances.shorten(&part.distances, edge.distances.0[0]);
                merged.corners.push(index);
                if !matches!(edge.action, Action::Pop(_)) {
                    targets.push((index, edge.to));
                    targets.extend(part.parents.iter().filter(|_| edge.to == Machine::DONE));
                }
            }
        }
        let edges = moves.into_values().map(|(edge, mut targets)| {
            targets.arrange();
            targets.dedup();
            Edge { to: if targets.is_empty() { 0 } else { subsets.number(Subset::Items(targets)) }, ..edge }
        });
        let mut edges: Vec<_> = edges.collect();
        edges.arrange_by_key(|edge| matches!(edge.action, Action::Pop(_)));
        let (part, state) = items[0];
        if state != Machine::START {
            self.form_teams(&mut edges, subsets);
        }
        State { leading: parts[part].states[state].leading, edges }
    }

    /// Makes one call of each team among `edges`.
    fn form_teams(&mut self, edges: &mut Vec<Edge>, subsets: &mut IndexSet<Subset>) {
        let mut gone = Vec::new();
        for team in self.teams_in(edges) {
            let goals = team.iter().map(|(_, call)| call.instance).collect();
            let instance = InstanceId::new(self.facts.machines.len() + self.teams.number(goals));
            let switch = subsets.number(Subset::Switch(team.iter().map(|&(index, _)| edges[index].to).collect()));
            let mut joint = Edge::new(Action::Call(Call { instance, ..team[0].1 }), switch);
            for &(index, _) in &team {
                joint.distances.shorten(&edges[index].distances, 0);
                joint.corners.extend(&edges[index].corners);
            }
            edges[team[0].0] = joint;
            gone.extend(team[1..].iter().map(|&(index, _)| index));
        }
        gone.arrange();
        gone.into_iter().rev().for_each(|index| _ = edges.remove(index));
    }

    /// The calls among `edges` that start alike, and gain by sharing a frame.
    fn teams_in(&self, edges: &[Edge]) -> Vec<Vec<(usize, Call)>> {
        let facts = self.facts;
        let mut teams: Vec<(BitSet, Vec<(usize, Call)>)> = Vec::new();
        let calls = edges.iter().enumerate().filter_map(|(index, edge)| Some((index, solid_call(edge)?)));
        let may_join = |call: &Call| {
            call.limit == Lift::CLEAR && facts.is_long(call.instance) && !facts.has_own_context(call.instance)
        };
        for (index, call) in calls.filter(|(_, call)| may_join(call)) {
            let (mut first, mut team) = (facts.first[call.instance.index()].clone(), vec![(index, call)]);
            let own = first.clone();
            for (theirs, rivals) in
                teams.extract_if(.., |(it, rivals)| rivals[0].1.gap == call.gap && it.intersects(&own))
            {
                first.union(&theirs);
                team.extend(rivals);
            }
            team.arrange_by_key(|(_, call)| call.instance);
            teams.push((first, team));
        }
        let gains = |team: &Vec<(usize, Call)>| {
            (2..=Exits::MOST).contains(&team.len()) && team.iter().any(|(_, call)| facts.can_be_corner(call.instance))
        };
        teams.into_iter().map(|(_, team)| team).filter(gains).collect()
    }
}

/// What `action` is in a frame of whose limit only `lanes` reach it.
fn within(action: &Action, lanes: Levels, facts: &Facts<'_>) -> Action {
    match *action {
        Action::Call(call) => {
            let keep = Levels(call.limit.keep.0 & lanes.0 & facts.lanes[call.instance.index()].0);
            Action::Call(Call { limit: Lift { keep, ..call.limit }, ..call })
        }
        Action::Admit(gate) => Action::Admit(Gate { limit: Levels(gate.limit.0 | Levels::FULL.0 & !lanes.0), ..gate }),
        _ => action.clone(),
    }
}
