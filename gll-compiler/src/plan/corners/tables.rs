//! The corners as the engine's tables, from which messages tell which rules were about to start.

use gll_runtime::Slice;
use gll_runtime::automaton::Corner;

use crate::collections::IndexMap;
use crate::plan::code::{Code, Slot};
use crate::plan::graph;

#[derive(Default)]
pub(in crate::plan) struct CornerTables {
    pub corners: Vec<Corner>,
    pub lists: Vec<u32>,
    /// By instance, its first corner.
    firsts: Vec<usize>,
    known: IndexMap<Vec<u32>, Slice>,
}

impl CornerTables {
    pub fn of(code: &Code) -> Self {
        let mut tables = Self::default();
        for instance in &code.instances {
            let first = tables.corners.len();
            tables.firsts.push(first);
            for corner in &instance.corners {
                let corner = match *corner {
                    graph::Corner::Rule(rule, ref parents) => Corner::Rule(rule, tables.add(first, parents)),
                    graph::Corner::Exit(exit) => Corner::Exit(exit),
                };
                tables.corners.push(corner);
            }
        }
        tables
    }

    /// The corners that `slot` serves.
    pub fn list(&mut self, slot: &Slot) -> Slice {
        self.add(self.firsts[slot.instance.index()], &slot.corners)
    }

    fn add(&mut self, first: usize, corners: &[usize]) -> Slice {
        let list = corners.iter().map(|corner| (first + corner) as u32).collect();
        *self.known.entry(list).or_insert_with_key(|list| {
            self.lists.extend(list);
            Slice((self.lists.len() - list.len()) as u32, self.lists.len() as u32)
        })
    }
}
