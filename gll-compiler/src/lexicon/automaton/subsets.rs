//! The subset construction.

use gll_runtime::lexer::Dfa;

use super::alphabet::Alphabet;
use super::nfa::{Nfa, Node, TooLarge};
use crate::collections::IndexMap;

/// The most states beyond one for each node. A pattern that is merely long needs none of them.
const MAX_EXTRA_STATES: usize = 20_000;
const MAX_CELLS: usize = 1 << 22;
/// The most visits to nodes, which bounds the time and the memory that a hopeless pattern takes.
const MAX_VISITS: usize = 20_000_000;

/// A deterministic automaton over symbols, whose first states are [`Dfa::DEAD`] and [`Dfa::START`].
pub struct Machine {
    pub width: usize,
    /// The next state, at `state * width + symbol`.
    pub next: Vec<u32>,
    /// By state, the lowest label that it accepts.
    pub labels: Vec<Option<u32>>,
}

pub fn determinize(nfa: &Nfa, alphabet: &Alphabet) -> Result<Machine, TooLarge> {
    let width = alphabet.width;
    let mut closure = Closure { nfa, seen: vec![0; nfa.nodes.len()], round: 0, visits: 0 };
    let most_states = (MAX_EXTRA_STATES + nfa.nodes.len()).min(MAX_CELLS / width);
    let mut subsets = vec![Vec::new(), closure.of(&nfa.starts)];
    let mut states = IndexMap::default();
    for state in [Dfa::DEAD, Dfa::START] {
        states.entry(subsets[state].clone()).or_insert(state as u32);
    }
    let mut machine = Machine { width, next: Vec::new(), labels: Vec::new() };
    let mut moves = vec![Vec::new(); width];
    while let Some(subset) = subsets.get_mut(machine.labels.len()).map(std::mem::take) {
        let mut lowest = None;
        for node in subset {
            match nfa.nodes[node] {
                Node::Read { set, next } => alphabet.members[set].iter().for_each(|&symbol| moves[symbol].push(next)),
                Node::Accept(label) => lowest = Some(label.min(lowest.unwrap_or(label))),
                Node::Split(_) => {}
            }
        }
        machine.labels.push(lowest);
        // Most of a row's symbols move as the one before did.
        let (mut known, mut target): (&[usize], _) = (&[], Dfa::DEAD as u32);
        for targets in &moves {
            if !targets.is_empty() && targets != known {
                known = targets;
                target = *states.entry(closure.of(targets)).or_insert_with_key(|subset| {
                    subsets.push(subset.clone());
                    subsets.len() as u32 - 1
                });
                if subsets.len() > most_states || closure.visits > MAX_VISITS {
                    return Err(TooLarge);
                }
            }
            machine.next.push(if targets.is_empty() { Dfa::DEAD as u32 } else { target });
        }
        moves.iter_mut().for_each(Vec::clear);
    }
    Ok(machine)
}

struct Closure<'a> {
    nfa: &'a Nfa,
    /// The last round in which each node was visited.
    seen: Vec<usize>,
    round: usize,
    visits: usize,
}

impl Closure<'_> {
    /// The nodes that read or accept and are reached from `roots`, in order of preference.
    /// A lazy lane drops those that it prefers less than accepting.
    fn of(&mut self, roots: &[usize]) -> Vec<usize> {
        self.round += 1;
        let (mut reached, mut finished_lane) = (Vec::new(), None);
        let mut stack: Vec<usize> = roots.iter().rev().copied().collect();
        while let Some(node) = stack.pop() {
            self.visits += 1;
            let lane = self.nfa.lanes[node];
            if self.seen[node] == self.round || finished_lane == Some(lane) {
                continue;
            }
            self.seen[node] = self.round;
            match &self.nfa.nodes[node] {
                Node::Split(targets) => stack.extend(targets.iter().rev()),
                Node::Accept(_) if lane > 0 => {
                    reached.push(node);
                    finished_lane = Some(lane);
                }
                _ => reached.push(node),
            }
        }
        // Order means nothing in lane 0, and would only make more subsets.
        let unordered = reached.partition_point(|&node| self.nfa.lanes[node] == 0);
        reached[..unordered].sort_unstable();
        reached
    }
}
