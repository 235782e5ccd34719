//! The shape of a graph, as structured code needs it.
//!
//! Rust has no `goto`, so this follows Ramsey's "Beyond Relooper" (ICFP 2022). A node's code lies
//! inside that of its dominator. An edge backwards continues a loop, an edge to a node with
//! several ways in breaks out of a block, and any other edge has its target's code in place.

/// A graph in which every loop has one way in.
pub(super) struct Flow {
    /// For each node, the node of the given graph that it is, or is a copy of.
    pub originals: Vec<usize>,
    /// The targets of each node, in the order given.
    pub targets: Vec<Vec<usize>>,
    /// The nodes in reverse postorder.
    order: Vec<usize>,
    /// The place of each node in `order`.
    rank: Vec<usize>,
    dominator: Vec<usize>,
    /// How many edges lead forwards to each node.
    entries: Vec<usize>,
    heads_loop: Vec<bool>,
}

/// How to follow an edge.
pub(super) enum Jump {
    Continue,
    Break,
    InPlace,
}

impl Flow {
    /// Copies nodes until no loop has a second way in. Gives up past `max_nodes`.
    pub fn new(targets: Vec<Vec<usize>>, start: usize, max_nodes: usize) -> Option<Self> {
        let (order, rank, dominator, entries, heads_loop) = Default::default();
        let originals = (0..targets.len()).collect();
        let mut flow = Self { originals, targets, order, rank, dominator, entries, heads_loop };
        while flow.targets.len() <= max_nodes {
            let side_entries = flow.analyse(start);
            let Some(&(_, head)) = side_entries.first() else { return Some(flow) };
            let copy = flow.targets.len();
            flow.originals.push(flow.originals[head]);
            flow.targets.push(flow.targets[head].iter().map(|&node| if node == head { copy } else { node }).collect());
            for &(source, _) in side_entries.iter().filter(|edge| edge.1 == head) {
                flow.targets[source].iter_mut().filter(|node| **node == head).for_each(|node| *node = copy);
            }
        }
        None
    }

    /// The nodes whose code follows a block around that of `node`, innermost first.
    pub fn joins(&self, node: usize) -> impl Iterator<Item = usize> {
        self.order.iter().copied().filter(move |&join| self.entries[join] > 1 && self.dominator[join] == node)
    }

    pub fn heads_loop(&self, node: usize) -> bool {
        self.heads_loop[node]
    }

    pub fn jump(&self, source: usize, target: usize) -> Jump {
        match self.entries[target] {
            _ if self.rank[target] <= self.rank[source] => Jump::Continue,
            1 => Jump::InPlace,
            _ => Jump::Break,
        }
    }

    /// Finds dominators and loops. Returns the edges that lead back to a node that does not dominate their source.
    fn analyse(&mut self, start: usize) -> Vec<(usize, usize)> {
        let count = self.targets.len();
        (self.rank, self.entries) = (vec![0; count], vec![0; count]);
        (self.dominator, self.heads_loop) = (vec![start; count], vec![false; count]);
        self.order.clear();
        postorder(&self.targets, start, &mut vec![false; count], &mut self.order);
        self.order.reverse();
        for (rank, &node) in self.order.iter().enumerate() {
            self.rank[node] = rank;
        }
        let mut side_entries = Vec::new();
        for &node in &self.order {
            for &target in &self.targets[node] {
                if self.rank[target] > self.rank[node] {
                    let other = if self.entries[target] == 0 { node } else { self.dominator[target] };
                    self.dominator[target] = self.common_dominator(node, other);
                    self.entries[target] += 1;
                } else if self.common_dominator(node, target) == target {
                    self.heads_loop[target] = true;
                } else {
                    side_entries.push((node, target));
                }
            }
        }
        side_entries
    }

    fn common_dominator(&self, mut left: usize, mut right: usize) -> usize {
        while left != right {
            let later = if self.rank[left] > self.rank[right] { &mut left } else { &mut right };
            *later = self.dominator[*later];
        }
        left
    }
}

fn postorder(targets: &[Vec<usize>], node: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if !std::mem::replace(&mut seen[node], true) {
        targets[node].iter().for_each(|&target| postorder(targets, target, seen, order));
        order.push(node);
    }
}
