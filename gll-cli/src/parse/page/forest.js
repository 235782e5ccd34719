
/** The nodes of the JSON format, with what the page needs to know of them. Nothing here recurses. */
class Forest {
  constructor({ nodes, root }) {
    this.nodes = nodes;
    this.root = nodes[root];
    for (const node of nodes) {
      node.users = [];
      node.isAmbiguous = node.readings?.length > 1;
    }
    // Breadth first, so each node's `parent` lies on a shortest way to the root.
    const queue = [this.root];
    for (const node of queue) {
      for (const reading of node.readings ?? []) {
        reading.children = reading.children.map(id => nodes[id]);
        for (const child of reading.children) {
          if (child !== this.root && !child.parent) {
            child.parent = node;
            // A part made of empty choices lies nowhere.
            child.start ??= node.start;
            child.end ??= node.start;
            queue.push(child);
          }
          if (child.users.at(-1) !== node) child.users.push(node);
        }
      }
    }
    this.ambiguities = this.#smallestAmbiguities();
  }

  /** Gives each node the length of the shortest ambiguity within it, and lists those that hold no shorter one. */
  #smallestAmbiguities() {
    const length = node => node.end - node.start;
    const ambiguous = this.nodes.filter(node => node.isAmbiguous).sort((a, b) => length(a) - length(b));
    for (const source of ambiguous) {
      const pending = [source];
      for (let node; (node = pending.pop()); ) {
        if (node.shortestAmbiguity !== undefined) continue;
        node.shortestAmbiguity = length(source);
        for (const user of node.users) pending.push(user);
      }
    }
    return ambiguous.filter(node => node.shortestAmbiguity === length(node)).sort((a, b) => a.start - b.start);
  }

  /** The shortest node that covers an offset, and of those the deepest. */
  nodeAt(offset) {
    let found = this.root;
    for (const node of this.nodes) {
      const covers = node.readings && node.start <= offset && offset < node.end;
      if (covers && node.end - node.start <= found.end - found.start) found = node;
    }
    return found;
  }

  /** What the snapshot format calls a node. */
  static title(node) {
    if (node.type === "part") return "part";
    if (node.kind === "literal") return JSON.stringify(node.name);
    if (node.kind === "regex") return `r"${node.name}"`;
    const label = node.readings?.[0].label;
    return label && node.readings.every(reading => reading.label === label) ? `${node.name}.${label}` : node.name;
  }
}
