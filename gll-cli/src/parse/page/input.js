
/** An element with children. A string among them is only ever text. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Puts one sign in place of each character that would hide or reorder text, so that offsets hold. */
function legible(text) {
  const hidden = /[\0-\x08\x0b-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]/g;
  return text.replace(hidden, c => (c < " " ? String.fromCharCode(0x2400 + c.charCodeAt(0)) : "\ufffd"));
}

/** The input, with marks on it. Its methods take the forest's offsets, which count bytes. */
class InputPane {
  /** The browser lays out only the blocks in view. A longer line is cut into several rows. */
  static ROWS_PER_BLOCK = 100;
  static ROW = /([^\r\n]{0,1000})(\r\n|\r|\n)?/gu;

  constructor(pane, { text, isBytes, record }) {
    this.pane = pane;
    this.text = text;
    this.indices = InputPane.#indices(text, isBytes);
    this.rows = [];
    this.longestLine = 0;
    let [number, isContinued] = [record.line ?? 1, false];
    for (const { 0: whole, 1: content, 2: lineBreak, index } of text.matchAll(InputPane.ROW)) {
      if (!whole && isContinued) break;
      const row = element("div", "line", document.createTextNode(legible(content)));
      if (!isContinued) row.dataset.number = number++;
      row.start = index;
      isContinued = !lineBreak;
      this.rows.push(row);
      this.longestLine = Math.max(this.longestLine, content.length);
    }
    this.caret = Object.assign(element("div"), { id: "caret", hidden: true });
    pane.replaceChildren(this.caret);
    for (let first = 0; first < this.rows.length; first += InputPane.ROWS_PER_BLOCK) {
      const block = element("div", "block", ...this.rows.slice(first, first + InputPane.ROWS_PER_BLOCK));
      block.style.containIntrinsicHeight = `auto ${block.childElementCount * 20}px`;
      pane.append(block);
    }
    pane.scrollTop = 0;
  }

  /** For each byte of the text as UTF-8, the index of its character in the string. */
  static #indices(text, isBytes) {
    const indices = new Uint32Array((isBytes ? text.length : new TextEncoder().encode(text).length) + 1);
    let [offset, index] = [0, 0];
    for (const character of text) {
      const code = character.codePointAt(0);
      const width = isBytes || code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      indices.fill(index, offset, (offset += width));
      index += character.length;
    }
    indices[offset] = index;
    return indices;
  }

  /** A span's text on one line, without its middle if it is long. */
  preview({ start, end }, most) {
    const [from, to] = [this.indices[start], this.indices[end]];
    const parts = to - from <= most ? [[from, to]] : [[from, from + most / 2], [to - most / 2, to]];
    return legible(parts.map(part => this.text.slice(...part).toWellFormed()).join("…").replace(/\s+/g, " "));
  }

  /** Sets the spans that have one kind of mark. A later kind is drawn over an earlier one. */
  mark(kind, spans) {
    const highlight = new Highlight();
    highlight.priority = ["ambiguous", "faulty", "dropped", "pointed"].indexOf(kind);
    // A static range costs nothing when the document changes.
    for (const span of spans) highlight.add(new StaticRange(this.#bounds(span)));
    CSS.highlights.set(kind, highlight);
  }

  /** Marks one span and brings it into view, or with `null` marks none. An empty span gets a caret. */
  point(span) {
    this.mark("pointed", span ? [span] : []);
    this.caret.hidden = !span || span.start < span.end;
    if (!span) return;
    const { startContainer, startOffset } = this.#bounds(span);
    const range = new Range();
    range.setStart(startContainer, startOffset);
    range.collapse(true);
    const place = () => range.getClientRects()[0] ?? startContainer.parentNode.getBoundingClientRect();
    const view = this.pane.getBoundingClientRect();
    if (place().top < view.top || place().bottom > view.bottom) {
      startContainer.parentNode.scrollIntoView({ block: "center" });
      this.pane.scrollTop += place().top - view.top - view.height / 3;
    }
    const indent = range.getClientRects().length ? 0 : parseFloat(getComputedStyle(startContainer.parentNode).paddingLeft);
    this.caret.style.left = `${place().left - view.left + indent - 1}px`;
    this.caret.style.top = `${place().top - view.top + this.pane.scrollTop}px`;
  }

  /** The offset at which a click left the selection, unless it selected some text. */
  clickedOffset() {
    const { anchorNode, anchorOffset, isCollapsed } = getSelection();
    const start = anchorNode?.parentNode.start;
    if (!isCollapsed || start === undefined) return null;
    return this.indices.indexOf(start + Math.max(0, Math.min(anchorOffset, anchorNode.length - 1)));
  }

  #bounds({ start, end }) {
    const [[startContainer, startOffset], [endContainer, endOffset]] = [start, end].map(it => this.#locate(it));
    return { startContainer, startOffset, endContainer, endOffset };
  }

  /** The text node that holds an offset, and the place in it. */
  #locate(offset) {
    const index = this.indices[offset];
    let [low, high] = [0, this.rows.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      [low, high] = this.rows[middle].start <= index ? [middle, high] : [low, middle - 1];
    }
    const { firstChild, start } = this.rows[low];
    return [firstChild, Math.min(index - start, firstChild.length)];
  }
}
