
/** Appends the views of `items` to `parent`, `size` at a time, with a button for the next ones. */
function appendPaged(parent, items, size, view, first = 0) {
  parent.append(...items.slice(first, first + size).map((item, index) => view(item, first + index)));
  const rest = items.length - first - size;
  if (rest <= 0) return;
  const more = element("button", "more", `${rest.toLocaleString("en")} more…`);
  more.onclick = () => {
    more.remove();
    appendPaged(parent, items, size, view, first + size);
  };
  parent.append(more);
}

/** The forest below one node, as rows that fold. A row's children are made when it first opens. */
class Outline {
  /** About how many rows are open at first. */
  static FIRST_ROWS = 400;
  /** Opening a row deeper than this makes it the top one, so that the document stays shallow. */
  static DEEPEST = 32;
  static CHILDREN_PER_PAGE = 100;
  static READINGS_PER_PAGE = 6;
  static GROUPS_PER_CAPTION = 8;

  /** `link` gives the address that shows a node at the top. */
  constructor(pane, input, link) {
    Object.assign(this, { pane, input, link });
  }

  show(top) {
    this.made = [];
    this.pane.replaceChildren(this.#view(top, null));
    this.pane.scrollTo(0, 0);
    // Breadth first, as `made` grows. Readings within readings stay folded, or they would be too wide to compare.
    for (const view of this.made) {
      if (this.made.length > Outline.FIRST_ROWS) break;
      const isNested = view.node.isAmbiguous && view.above?.isInReading;
      if (view.matches("details") && !view.isCycle && !isNested && view.depth < Outline.DEEPEST) this.#open(view);
    }
  }

  /** A node's row. `above` is the view that holds it. */
  #view(node, above) {
    const folds = node.isAmbiguous || node.readings?.[0].children.length > 0;
    const row = element(folds ? "summary" : "div", "row", element("span", "title", legible(Forest.title(node))));
    const view = element(folds ? "details" : "div", node.type + (node.isAmbiguous ? " ambiguous" : ""), row);
    Object.assign(view, { node, above, depth: above ? above.depth + 1 : 0 });
    view.isInReading = node.isAmbiguous || above?.isInReading;
    for (let outer = above; outer; outer = outer.above) view.isCycle ||= outer.node === node;

    row.marks = node;
    row.append(element("span", "span", `${node.start}..${node.end}`));
    if (node.isAmbiguous) row.append(element("span", "badge doubt", `${node.readings.length} readings`));
    else if (node.shortestAmbiguity !== undefined) row.append(element("span", "within", "◆"));
    if (view.isCycle) row.append(element("span", "badge quiet", "↺ cycle"));
    if (node.inserted) row.append(element("span", "badge fault", "inserted"));
    else if (node.kind !== "literal") row.append(element("span", "preview", this.input.preview(node, view.isInReading ? 20 : 48)));
    if (folds && above) {
      row.append(Object.assign(element("a", "zoom", "⤢"), { href: this.link(node), title: "Show only this node" }));
    }
    if (folds) row.onclick = event => this.#toggle(view, event);
    this.made.push(view);
    return view;
  }

  #toggle(view, event) {
    if (view.open || event.target.href) return;
    event.preventDefault();
    // In a cycle the node may be the top one already, and then its address would not change.
    if (view.depth < Outline.DEEPEST) this.#open(view);
    else if (location.hash === this.link(view.node)) this.show(view.node);
    else location.hash = this.link(view.node);
  }

  #open(view) {
    view.open = true;
    if (view.childElementCount > 1) return;
    const { isAmbiguous, readings } = view.node;
    const body = view.appendChild(element("div", isAmbiguous ? "readings" : "children"));
    if (isAmbiguous) appendPaged(body, readings, Outline.READINGS_PER_PAGE, (it, index) => this.#reading(it, index, view));
    else this.#appendChildren(body, readings[0], view);
  }

  #appendChildren(parent, { children }, view) {
    appendPaged(parent, children, Outline.CHILDREN_PER_PAGE, child => this.#view(child, view));
  }

  /** A card, whose caption shows how the reading groups the text. */
  #reading(reading, index, view) {
    const name = reading.label ?? (reading.alternative === undefined ? "" : `alternative ${reading.alternative + 1}`);
    const caption = element("div", "caption", element("b", "", `Reading ${index + 1}${name && ": "}${name}`));
    for (const child of reading.children.slice(0, Outline.GROUPS_PER_CAPTION)) {
      const group = element("span", child.readings ? "group" : "", this.input.preview(child, 16) || "ε");
      caption.append(Object.assign(group, { marks: child }));
    }
    if (reading.children.length > Outline.GROUPS_PER_CAPTION) caption.append("…");
    if (reading.children.length === 0) caption.append("ε");
    const card = element("div", "reading", Object.assign(caption, { marks: view.node }));
    this.#appendChildren(card, reading, view);
    return card;
  }
}
