// What the browser tests do to a page, and read from it.

const all = selector => Array.from(document.querySelectorAll(selector));
const one = selector => document.querySelector(selector);
const texts = selector => all(selector).map(it => it.textContent);
const box = element => element.getBoundingClientRect();
const hover = element => element.dispatchEvent(new MouseEvent("mouseover", { bubbles: true }));

/** The text under each mark of a kind. */
function marked(kind) {
  return Array.from(CSS.highlights.get(kind), ({ startContainer, startOffset, endContainer, endOffset }) => {
    const range = new Range();
    range.setStart(startContainer, startOffset);
    range.setEnd(endContainer, endOffset);
    return range.toString();
  });
}

/** Does something, and waits for the page if that changed its address. */
async function act(action) {
  const before = location.hash;
  action();
  if (location.hash !== before) await new Promise(resolve => addEventListener("hashchange", resolve, { once: true }));
}

function clickText(row, offset) {
  getSelection().collapse(row.firstChild, offset);
  return act(() => row.click());
}

async function report(steps) {
  const value = await steps().catch(error => `${error.stack}`);
  // So only quotes become entities when the attribute is written out.
  const escape = c => `\\u00${c.charCodeAt(0).toString(16)}`;
  document.documentElement.dataset.report = JSON.stringify({ value, pageErrors }).replace(/[<>&]/g, escape);
}
