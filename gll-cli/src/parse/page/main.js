
// The address is the state: `#2/15` shows input 2 from node 15, so that the browser's Back button works.

const byId = id => document.getElementById(id);
const entries = Array.from(document.querySelectorAll('script[type="application/json"]'), it => JSON.parse(it.text));
const NEAREST_ANCESTORS = 6;
let shown = null;

const nameOf = ({ record }) => legible(record.input) + (record.line === null ? "" : `:${record.line}`);
const counted = (count, one, many) => `${count.toLocaleString("en")} ${count == 1 ? one : many}`;
const link = node => `#${shown.index}/${node.id}`;

/** What an input came to, in words and as a class. */
function verdict({ record: { forest, errors } }) {
  if (!forest) return ["rejected", "fault"];
  const words = { infinite: "infinitely many trees", huge: "more than 10³⁸ trees" };
  const trees = words[forest.count] ?? counted(BigInt(forest.count), "tree", "trees");
  if (errors.length > 0) return [`${counted(errors.length, "error", "errors")}, ${trees}`, "fault"];
  return [trees, forest.count === "1" ? "" : "doubt"];
}

function errorView(error) {
  const place = error.line === undefined ? "" : `${error.line}:${error.column}`;
  const view = element("li", "", element("b", "", place), error.message, element("i", "", error.repair ?? ""));
  return Object.assign(view, { marks: error.start === undefined ? null : error });
}

function showInput(index) {
  const entry = entries[index];
  const { forest, errors } = entry.record;
  entry.forest ??= forest && new Forest(forest);
  const input = new InputPane(byId("input"), entry);
  shown = { index, input, forest: entry.forest, outline: new Outline(byId("outline"), input, link) };

  document.body.style.setProperty("--longest-line", input.longestLine);
  const [words, className] = verdict(entry);
  document.title = byId("name").textContent = nameOf(entry);
  Object.assign(byId("count"), { textContent: words, className: `badge ${className}` });
  byId("inputs").selectedIndex = index;
  byId("errors").replaceChildren();
  appendPaged(byId("errors"), errors, 100, errorView);
  input.mark("ambiguous", shown.forest?.ambiguities ?? []);
  input.mark("faulty", errors.filter(error => error.start !== undefined));
  input.mark("dropped", forest?.dropped ?? []);
}

/** Links to the root and to the nearest ancestors. */
function showPath(top) {
  const step = node => [Object.assign(element("a", "", Forest.title(node)), { href: link(node), marks: node }), " › "];
  const steps = [];
  let node = top?.parent;
  for (; node && steps.length < NEAREST_ANCESTORS; node = node.parent) steps.unshift(step(node));
  if (node) steps.unshift(step(shown.forest.root), node.parent ? "… › " : "");
  byId("path").replaceChildren(...steps.flat());
}

function showTour(top) {
  const ambiguities = shown.forest?.ambiguities ?? [];
  const [place, count] = [ambiguities.indexOf(top), ambiguities.length];
  byId("tour").hidden = count === 0;
  byId("tour-place").textContent =
    place < 0 ? counted(count, "ambiguity", "ambiguities") : `ambiguity ${place + 1} of ${count}`;
  byId("next").onclick = () => (location.hash = link(ambiguities[(place + 1) % count]));
  byId("previous").onclick = () => (location.hash = link(ambiguities.at(Math.max(place, 0) - 1)));
}

function followAddress() {
  const [wanted, id] = location.hash.slice(1).split("/").map(Number);
  const index = entries[wanted] ? wanted : 0;
  if (shown?.index !== index) showInput(index);
  const top = shown.forest?.nodes[id] ?? shown.forest?.root;
  if (top) shown.outline.show(top);
  else byId("outline").replaceChildren(element("p", "nothing", "This input has no forest."));
  showPath(top);
  showTour(top);
  // With no node to look at, the first error is the thing to see.
  shown.resting = top?.parent ? top : null;
  shown.input.point(shown.resting ?? byId("errors").firstChild?.marks);
  shown.input.point(shown.resting);
}

function pointAt({ target }) {
  while (target && !target.marks) target = target.parentNode;
  if (target) shown.input.point(target.marks);
}

if (entries.length === 0) {
  byId("name").textContent = "There were no inputs.";
} else {
  byId("inputs").hidden = entries.length === 1;
  byId("name").hidden = entries.length > 1;
  for (const entry of entries) byId("inputs").append(element("option", "", `${nameOf(entry)} — ${verdict(entry)[0]}`));
  byId("inputs").onchange = ({ target }) => (location.hash = `#${target.selectedIndex}`);
  byId("input").onclick = () => {
    const offset = shown.input.clickedOffset();
    if (shown.forest && offset !== null) location.hash = link(shown.forest.nodeAt(offset));
  };
  for (const pane of ["outline", "path", "errors"].map(byId)) {
    pane.addEventListener("mouseover", pointAt);
    pane.addEventListener("focusin", pointAt);
    pane.addEventListener("mouseleave", () => shown.input.point(shown.resting));
  }
  addEventListener("hashchange", followAddress);
  followAddress();
}
