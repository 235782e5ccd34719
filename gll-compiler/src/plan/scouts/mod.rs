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
use gll_runtime::scouts::{Move, MoveId, Reach, RowId, Scouts, way_bit};
use gll_runtime::sort::Arrange;

use super::code::{Code, Op};
use super::lookahead::Lookahead;
use crate::bitset::BitSet;
use crate::collections::{IndexSet, Numbering};
use crate::lexicon::Lexicon;
use state::{Outlook, State, Step, reach};
use threads::{Place, Simulation, Thread, merge};

/// The work that all scouts together may take, in places visited and table cells filled.
fn budget(code: &Code) -> usize {
    (5_000 + 480 * code.slots.len()).min(2_000_000)
}

/// The weight of one class at one conflict. A state shares three quarters of its weight among the classes
/// that lead on from it, so names, which soft keywords and the like give many classes, count for the most.
const START_WEIGHT: u64 = 1 << 16;

/// How much likelier than one class so many are. They are names, but most are keywords that are seldom used as names.
fn weight_of(classes: usize) -> u64 {
    1 + u64::from(classes.ilog2())
}

/// A lighter state gets no row.
const LEAST_WEIGHT: u64 = 1 << 9;
/// A row names a list of moves in two bytes.
const MOST_MOVES: usize = 1 << 16;
/// All rows together, which are part of the user's program.
const MOST_CELLS: usize = 1 << 19;

pub(super) struct ScoutBuilder<'p> {
    code: &'p Code,
    lookahead: &'p Lookahead,
    lexicon: &'p Lexicon,
    /// By class, the tokens that may match.
    tokens: Vec<Vec<TokenId>>,
    /// By token, the classes that hold it alone, and tell its end. Many of those behave alike.
    lone: Vec<Vec<usize>>,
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
        let tokens: Vec<Vec<_>> = tokens.collect();
        let mut lone = vec![Vec::new(); lexicon.tables.tokens.len()];
        for (class, tokens) in tokens.iter().enumerate() {
            if let [token] = tokens[..]
                && reach(lexicon, class, token) == Reach::Hint
            {
                lone[token.index()].push(class);
            }
        }
        Self {
            code,
            lookahead,
            lexicon,
            tokens,
            lone,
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
    /// It leaves in `classes`, which holds that one, those that have the same moves.
    pub fn conflict<'r>(
        &mut self,
        ways: impl Iterator<Item = &'r [SlotId]>,
        class: usize,
        classes: &mut BitSet,
    ) -> MoveId {
        let threads = ways.enumerate().flat_map(|(index, slots)| {
            slots.iter().map(move |&slot| Thread { place: Place::at(slot), ways: way_bit(index) })
        });
        let state = State { threads: merge(threads.collect()), is_probe: false };
        let mut outlook = Outlook::new(&state, &mut self.simulation, self.lookahead);
        let steps = outlook.steps(class, &self.tokens[class], &mut self.simulation, self.lexicon);
        let moves = self.number(steps);
        let mut alike = BitSet::new(self.tokens.len());
        alike.extend(self.alike(&outlook, class));
        *classes = classes.and(&alike);
        let weight = START_WEIGHT * weight_of(classes.items().len());
        moves.iter().filter_map(|step| step.then).for_each(|state| self.weigh(state.index(), weight));
        self.starts.add(moves)
    }

    /// `class`, and the others that have the steps which `outlook` has just found for it.
    fn alike(&self, outlook: &Outlook, class: usize) -> Vec<usize> {
        match self.tokens[class][..] {
            [token] if self.lone[token.index()].contains(&class) => {
                outlook.alike(token).items().into_iter().flat_map(|token| &self.lone[token]).copied().collect()
            }
            _ => vec![class],
        }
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
        probes.arrange();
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
        let (mut row_ids, mut lists, mut rows) = (Vec::new(), IndexSet::default(), IndexSet::default());
        let mut move_count = self.starts.moves.len();
        while let Some((_, Reverse(state))) = self.queue.pop().filter(|_| self.simulation.spent < self.budget) {
            row_ids.resize(self.states.len(), None);
            if row_ids[state].is_some() {
                continue;
            }
            // The last quarter of the budget goes to rows that lead no further, which are far cheaper.
            let (own, row) = self.row(state, self.simulation.spent > self.budget / 4 * 3);
            let moves = move_count + own.iter().map(Vec::len).sum::<usize>();
            if moves > MOST_MOVES || (rows.len() + 1) * row.len() > MOST_CELLS {
                break;
            }
            let known = lists.len();
            let ids: Vec<_> = own.into_iter().map(|moves| lists.number(moves)).collect();
            row_ids[state] = Some(RowId::new(rows.number(row.into_iter().map(|list| ids[list]).collect::<Vec<_>>())));
            move_count += lists[known..].iter().map(Vec::len).sum::<usize>();
        }
        row_ids.resize(self.states.len(), None);
        (row_ids, lists.into_iter().collect(), rows.into_iter().flatten().collect())
    }

    /// The lists of moves of a state, and for each class which is its own. It queues the states that they lead to.
    fn row(&mut self, state: usize, is_last: bool) -> (Vec<Vec<Move>>, Vec<usize>) {
        let mut outlook = Outlook::new(&self.states[state], &mut self.simulation, self.lookahead);
        let (mut lists, mut row, mut next) = (Vec::new(), vec![usize::MAX; self.tokens.len()], Vec::new());
        for class in 0..row.len() {
            if row[class] == usize::MAX {
                let steps = match &self.tokens[class] {
                    tokens if is_last => vec![outlook.last_step(class, tokens)],
                    tokens => outlook.steps(class, tokens, &mut self.simulation, self.lexicon),
                };
                let (moves, alike) = (self.number(steps), self.alike(&outlook, class));
                alike.iter().for_each(|&class| row[class] = lists.len());
                next.extend(moves.iter().filter_map(|step| step.then).map(|state| (state, weight_of(alike.len()))));
                lists.push(moves);
            }
        }
        self.simulation.spent += 4 * lists.len() + row.len() / 2;
        let share = self.weights[state] * 3 / 4 / next.iter().map(|next| next.1).sum::<u64>().max(1);
        next.into_iter().for_each(|(state, weight)| self.weigh(state.index(), share * weight));
        (lists, row)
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
