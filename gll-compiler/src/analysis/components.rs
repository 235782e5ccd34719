//! The strongly connected components of a graph, by Tarjan's method on a heap stack.

/// The nodes of a graph, grouped so that two share a component when each leads to the other.
#[derive(Clone, Debug)]
pub struct Components {
    /// By node, an index into `members`.
    pub component: Vec<usize>,
    /// Each component's nodes, in ascending order. A component comes after all that it leads to.
    pub members: Vec<Vec<usize>>,
}

const UNSET: usize = usize::MAX;

impl Components {
    /// Groups the nodes of the graph in which node `n` leads to `edges[n]`.
    pub fn of(edges: &[Vec<usize>]) -> Self {
        let mut found = Self { component: vec![UNSET; edges.len()], members: Vec::new() };
        // A node's place on `open`, and the lowest place that it is known to lead back to.
        let (mut place, mut lowest) = (vec![UNSET; edges.len()], vec![UNSET; edges.len()]);
        let (mut open, mut path) = (Vec::new(), Vec::new());
        for root in 0..edges.len() {
            if place[root] == UNSET {
                path.push((root, 0));
            }
            while let Some((node, edge)) = path.pop() {
                if place[node] == UNSET {
                    (place[node], lowest[node]) = (open.len(), open.len());
                    open.push(node);
                }
                match edges[node].get(edge) {
                    Some(&next) if place[next] == UNSET => path.extend([(node, edge), (next, 0)]),
                    Some(&next) => {
                        if found.component[next] == UNSET {
                            lowest[node] = lowest[node].min(lowest[next]);
                        }
                        path.push((node, edge + 1));
                    }
                    None if lowest[node] == place[node] => found.add(open.split_off(place[node])),
                    None => {}
                }
            }
        }
        found
    }

    /// Whether each of the two nodes leads to the other, or they are the same.
    pub fn together(&self, a: usize, b: usize) -> bool {
        self.component[a] == self.component[b]
    }

    fn add(&mut self, mut members: Vec<usize>) {
        members.sort_unstable();
        for &member in &members {
            self.component[member] = self.members.len();
        }
        self.members.push(members);
    }
}
