//! Builds [`Scouts`] for the conflicts that one token does not settle.
//!
//! This is the subset construction of LL(*) (Parr and Fisher, 2011), over the slots of a plan. Its states
//! can be endless, so they are made likeliest first, while a budget lasts. The GSS settles the rest.

mod state;
mod threads;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use gll_runtime::automaton::SlotId;
use gll_runtime::ids::TokenId;
use gll_runtime::scouts::{Move, MoveId, RowId, Scouts, way_bit};

use super::code::{Code, Op};
use super::lookahead::Lookahead;
use crate::collections::{IndexSet, Numbering};
use crate::lexicon::Lexicon;
use state::{Outlook, State, Step};
use threads::{Place, Simulation, Thread, merge};

/// The work that all scouts together may take, in places visited and table cells filled.
fn budget(code: &Code) -> usize {
    (5_000 + 320 * code.slots.len()).min(1_500_000)
}

/// The weight of one class at one conflict. A state shares three quarters of its weight among the classes
/// that lead on from it, so names, which soft keywords and the like give many classes, count for the most.
const START_WEIGHT: u64 = 1 << 16;
/// A lighter state gets no row.
const LEAST_WEIGHT: u64 = 1 << 9;
/// A row names a list of moves in two bytes.
const MOST_MOVES: usize = 1 << 16;

pub(super) struct ScoutBuilder<'p> {
    code: &'p Code,
    lookahead: &'p Lookahead,
    lexicon: &'p Lexicon,
    /// By class, the tokens that may match.
    tokens: Vec<Vec<TokenId>>,
    simulation: Simulation<'p>,
    budget: usize,
    states: IndexSet<State>,
    /// By state, a guess at how often a scout gets there.
    weights: Vec<u64>,
    /// The states that wait for a row, with their weights.
    queue: BinaryHeap<(u64, Reverse<usize>)>,
    /// The first moves of each conflict. Until the end, a move's `then` is an index into `states`.
    starts: Lists,
    /// Each probe's entry, and its first state.
    probes: Vec<(SlotId, usize)>,
}

impl<'p> ScoutBuilder<'p> {
    pub fn new(code: &'p Code, lookahead: &'p Lookahead, lexicon: &'p Lexicon) -> Self {
        let tokens = lexicon.classes.iter().map(|class| class.maybe.items().into_iter().map(TokenId::new).collect());
        Self {
            code,
            lookahead,
            lexicon,
            tokens: tokens.collect(),
            simulation: Simulation::new(code, lookahead),
            budget: budget(code),
            states: IndexSet::default(),
            weights: Vec::new(),
            queue: BinaryHeap::new(),
            starts: Lists::default(),
            probes: Vec::new(),
        }
    }

    /// Whether there is room for another conflict. Half of the budget is kept for the states that they lead to.
    pub fn has_room(&self) -> bool {
        self.simulation.spent < self.budget / 2 && self.starts.moves.len() < MOST_MOVES / 2
    }

    /// The first moves of a scout for `class`, where each way takes its next token from some slots.
    pub fn conflict<'r>(&mut self, ways: impl Iterator<Item = &'r [SlotId]>, class: usize) -> MoveId {
        let threads = ways.enumerate().flat_map(|(index, slots)| {
            slots.iter().map(move |&slot| Thread { place: Place::at(slot), ways: way_bit(index) })
        });
        let state = State { threads: merge(threads.collect()), is_probe: false };
        let mut outlook = Outlook::new(&state, &mut self.simulation, self.lookahead);
        let steps = outlook.steps(class, &self.tokens[class], &mut self.simulation, self.lexicon);
        let moves = self.number(steps);
        moves.iter().filter_map(|step| step.then).for_each(|state| self.weigh(state.index(), START_WEIGHT));
        self.starts.add(moves)
    }

    /// Asks for a scout that tells whether the parse from `entry` may match, if that always takes text.
    pub fn probe(&mut self, entry: SlotId) {
        if let Op::Call { call, start, next, .. } = *self.code.op(entry)
            && !call.empty
        {
            let thread = Thread { place: self.simulation.call(start, Place::at(next)), ways: way_bit(0) };
            let state = self.states.number(State { threads: vec![thread], is_probe: true });
            // A probe that is run in full costs far more than a fork.
            self.weigh(state, 16 * START_WEIGHT);
            self.probes.push((entry, state));
        }
    }

    /// The scouts, and the first state of each probe's.
    pub fn finish(mut self) -> (Scouts, Vec<(SlotId, RowId)>) {
        let (row_ids, lists, rows) = self.explore();
        let to_row = |step: &Move| Move { then: step.then.and_then(|state| row_ids[state.index()]), ..*step };
        let mut all = Lists { moves: self.starts.moves.iter().map(to_row).collect(), ..Lists::default() };
        let ids: Vec<_> = lists.iter().map(|list| all.add(list.iter().map(to_row).collect()).0 as u16).collect();
        let mut probes: Vec<_> =
            self.probes.iter().filter_map(|&(entry, state)| Some((entry, row_ids[state]?))).collect();
        probes.sort_unstable();
        probes.dedup();
        let scouts = Scouts {
            rows: rows.into_iter().flat_map(|list| ids[list].to_le_bytes()).collect(),
            classes: self.tokens.len() as u32,
            moves: all.moves.into(),
        };
        (scouts, probes)
    }

    /// Each state's row if it gets one, the lists of moves, and the rows as indices of lists.
    fn explore(&mut self) -> (Vec<Option<RowId>>, Vec<Vec<Move>>, Vec<usize>) {
        let (mut row_ids, mut lists, mut rows) = (Vec::new(), IndexSet::default(), Vec::new());
        let mut move_count = self.starts.moves.len();
        while let Some((_, Reverse(state))) = self.queue.pop().filter(|_| self.simulation.spent < self.budget) {
            row_ids.resize(self.states.len(), None);
            if row_ids[state].is_some() {
                continue;
            }
            let row = self.row(state);
            if move_count + row.iter().map(Vec::len).sum::<usize>() > MOST_MOVES {
                break;
            }
            row_ids[state] = Some(RowId::new(rows.len() / row.len()));
            let known = lists.len();
            rows.extend(row.into_iter().map(|moves| lists.number(moves)));
            move_count += lists[known..].iter().map(Vec::len).sum::<usize>();
        }
        row_ids.resize(self.states.len(), None);
        (row_ids, lists.into_iter().collect(), rows)
    }

    /// The moves of a state for each class. It queues the states that they lead to.
    fn row(&mut self, state: usize) -> Vec<Vec<Move>> {
        let mut outlook = Outlook::new(&self.states[state], &mut self.simulation, self.lookahead);
        let row = (0..self.tokens.len()).map(|class| {
            let steps = outlook.steps(class, &self.tokens[class], &mut self.simulation, self.lexicon);
            self.number(steps)
        });
        let row: Vec<_> = row.collect();
        self.simulation.spent += row.len();

        let next: Vec<_> = row.iter().flatten().filter_map(|step| step.then).collect();
        let share = self.weights[state] * 3 / 4 / next.len().max(1) as u64;
        next.into_iter().for_each(|state| self.weigh(state.index(), share));
        row
    }

    fn weigh(&mut self, state: usize, weight: u64) {
        self.weights.resize(self.states.len(), 0);
        self.weights[state] += weight;
        if self.weights[state] >= LEAST_WEIGHT {
            self.queue.push((self.weights[state], Reverse(state)));
        }
    }

    fn number(&mut self, steps: Vec<Step>) -> Vec<Move> {
        let last = steps.len() - 1;
        let moves = steps.into_iter().enumerate().map(|(index, Step { ways, reach, then })| Move {
            ways,
            reach,
            then: then.map(|state| RowId::new(self.states.number(state))),
            last: index == last,
        });
        moves.collect()
    }
}

/// Lists of moves, end to end, each of them once.
#[derive(Default)]
struct Lists {
    moves: Vec<Move>,
    known: IndexSet<Vec<Move>>,
    ids: Vec<MoveId>,
}

impl Lists {
    fn add(&mut self, list: Vec<Move>) -> MoveId {
        let index = self.known.number(list);
        if index == self.ids.len() {
            self.ids.push(MoveId::new(self.moves.len()));
            self.moves.extend(&self.known[index]);
        }
        self.ids[index]
    }
}
