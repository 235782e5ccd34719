//! Hopcroft's minimisation.

use gll_runtime::lexer::Dfa;
use gll_runtime::sort::Arrange;

use super::subsets::Machine;

/// The smallest automaton that gives each text the same label.
pub fn minimize(machine: &Machine) -> Machine {
    let blocks = equivalent_states(machine);
    let mut numbers = vec![None; blocks.len()];
    numbers[blocks[Dfa::START]] = Some(Dfa::START as u32);
    numbers[blocks[Dfa::DEAD]] = Some(Dfa::DEAD as u32);
    // Numbering in the order of discovery gives equal languages equal tables.
    let mut kept = vec![Dfa::DEAD, Dfa::START];
    let mut minimal = Machine { width: machine.width, next: Vec::new(), labels: Vec::new() };
    while let Some(&state) = kept.get(minimal.labels.len()) {
        minimal.labels.push(machine.labels[state]);
        for &target in &machine.next[state * machine.width..][..machine.width] {
            minimal.next.push(*numbers[blocks[target as usize]].get_or_insert_with(|| {
                kept.push(target as usize);
                kept.len() as u32 - 1
            }));
        }
    }
    minimal
}

/// The block of each state, such that two states share one if they give each text the same label.
fn equivalent_states(machine: &Machine) -> Vec<usize> {
    let count = machine.labels.len();
    let mut incoming = vec![Vec::new(); count];
    for (cell, &target) in machine.next.iter().enumerate() {
        incoming[target as usize].push(((cell / machine.width) as u32, (cell % machine.width) as u32));
    }
    let mut partition = Partition::new(count);
    let mut accepting: Vec<usize> = (0..count).filter(|&state| machine.labels[state].is_some()).collect();
    accepting.arrange_by_key(|&state| machine.labels[state]);
    accepting.chunk_by(|&a, &b| machine.labels[a] == machine.labels[b]).for_each(|alike| partition.split(alike));
    // Every block but the first was the smaller half of a split, so it is due to split the others.
    let (mut splitter, mut sources) = (1, vec![Vec::new(); machine.width]);
    while let Some(block) = partition.blocks.get(splitter) {
        for &state in &partition.states[block.start..block.end] {
            incoming[state].iter().for_each(|&(source, symbol)| sources[symbol as usize].push(source as usize));
        }
        for sources in sources.iter_mut().filter(|sources| !sources.is_empty()) {
            partition.split(sources);
            sources.clear();
        }
        splitter += 1;
    }
    partition.block_of
}

/// States, in an order in which each block is a range.
struct Partition {
    states: Vec<usize>,
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    /// During a split, the end of the states that are to be set apart.
    middle: usize,
    end: usize,
}

impl Block {
    fn new(start: usize, end: usize) -> Self {
        Self { start, middle: start, end }
    }
}

impl Partition {
    fn new(count: usize) -> Self {
        let states: Vec<usize> = (0..count).collect();
        Self { place_of: states.clone(), states, block_of: vec![0; count], blocks: vec![Block::new(0, count)] }
    }

    /// Sets `chosen` apart from the other states of their blocks. The smaller half is the new block.
    fn split(&mut self, chosen: &[usize]) {
        for &state in chosen {
            let (block, place) = (&mut self.blocks[self.block_of[state]], self.place_of[state]);
            self.states.swap(place, block.middle);
            self.place_of[self.states[place]] = place;
            self.place_of[state] = block.middle;
            block.middle += 1;
        }
        for &state in chosen {
            let index = self.block_of[state];
            let Block { start, middle, end } = self.blocks[index];
            if middle == start || middle == end {
                self.blocks[index].middle = start;
                continue;
            }
            let (front, back) = (Block::new(start, middle), Block::new(middle, end));
            let (smaller, larger) = if middle - start <= end - middle { (front, back) } else { (back, front) };
            self.blocks[index] = larger;
            for &moved in &self.states[smaller.start..smaller.end] {
                self.block_of[moved] = self.blocks.len();
            }
            self.blocks.push(smaller);
        }
    }
}
