// The script of the page that `dtsr explain --html` writes. cli/explain/page.ts describes its data.
// Only the rows in view are elements, so the page is as quick with 100,000 rows as with 100.
// Every text goes into the page as a text node, and is never parsed as HTML.

const ROW_HEIGHT = 22;
const INDENT = 14;
/** Deeper rows are not indented further, which would leave no room for their text. */
const MOST_INDENTS = 24;
/** A row has room for far less than this. The panel at the side shows the whole text. */
const LONGEST_ROW_TEXT = 400;

const element = (id) => document.getElementById(id);
const { rows, results, sources } = JSON.parse(element("data").textContent);
const tree = element("tree");
const search = element("search");

/** The rows that no folded step hides, in order. */
let visible = [];
let selected = rows[0];
let matches = [];

function linkRows() {
  const path = [];
  for (const [index, row] of rows.entries()) {
    row.index = index;
    row.parent = path[row.level - 1];
    row.isOpen = false;
    if (row.parent) row.parent.hasInside = true;
    path[row.level] = row;
  }
}

function listVisible() {
  visible = [];
  let foldedLevel = Number.POSITIVE_INFINITY;
  for (const row of rows) {
    if (row.level > foldedLevel) continue;
    foldedLevel = row.isOpen ? Number.POSITIVE_INFINITY : row.level;
    row.position = visible.push(row) - 1;
  }
  element("rows").style.height = `${visible.length * ROW_HEIGHT}px`;
}

function span(className, text) {
  const node = document.createElement("span");
  node.className = className;
  const shown = text.slice(0, LONGEST_ROW_TEXT);
  const start = search.value ? shown.toLowerCase().indexOf(search.value.toLowerCase()) : -1;
  if (start < 0) {
    node.textContent = shown;
    return node;
  }

  const end = start + search.value.length;
  const mark = document.createElement("mark");
  mark.textContent = shown.slice(start, end);
  node.append(shown.slice(0, start), mark, shown.slice(end));
  return node;
}

function rowElement(row) {
  const node = document.createElement("div");
  node.id = `row-${row.index}`;
  node.className = `row ${row.kind}${row.decisive ? " decisive" : ""}`;
  node.style.top = `${row.position * ROW_HEIGHT}px`;
  node.style.paddingLeft = `${4 + Math.min(row.level, MOST_INDENTS) * INDENT}px`;
  node.setAttribute("role", "treeitem");
  node.setAttribute("aria-level", row.level + 1);
  node.setAttribute("aria-selected", row === selected);
  if (row.hasInside) node.setAttribute("aria-expanded", row.isOpen);

  const toggle = row.isOpen ? "▾" : "▸";
  node.append(span("toggle", row.hasInside ? toggle : ""));
  node.append(span("text", row.kind === "tail" ? `→ ${row.text}` : row.text));
  if (row.kind === "step") node.append(span("result", `= ${results[row.result]}`));
  const place = row.repeated ? "as above" : row.place?.split(/[\\/]/).at(-1);
  if (place) node.append(span("place", place));
  return node;
}

function draw() {
  const first = Math.floor(tree.scrollTop / ROW_HEIGHT);
  const count = Math.ceil(tree.clientHeight / ROW_HEIGHT) + 1;
  element("rows").replaceChildren(...visible.slice(first, first + count).map(rowElement));
  tree.setAttribute("aria-activedescendant", `row-${selected.index}`);
}

function showDetails() {
  const step = selected.result === undefined ? selected.parent : selected;
  const source = sources[step.source];
  element("selected").textContent = selected.text;
  element("result").textContent = results[step.result];
  element("place").textContent = source?.place ?? "";
  element("source").textContent = source?.text ?? "";
}

function unfoldAround(row) {
  for (let outer = row.parent; outer; outer = outer.parent) outer.isOpen = true;
}

function select(row) {
  if (!row) return;
  selected = row;
  unfoldAround(row);
  listVisible();

  const top = row.position * ROW_HEIGHT;
  const lowest = top + ROW_HEIGHT - tree.clientHeight;
  tree.scrollTop = Math.max(Math.min(tree.scrollTop, top), lowest);
  draw();
  showDetails();
}

function setOpen(row, isOpen) {
  row.isOpen = isOpen && Boolean(row.hasInside);
  select(row);
}

function setAllOpen(isOpen) {
  for (const row of rows) row.isOpen = isOpen;
  rows[0].isOpen = true;
  select(isOpen ? selected : rows[0]);
}

/** Unfolds the way to the step that decided the result, and nothing else. */
function showWhy() {
  const decisive = rows.filter((row) => row.decisive);
  const remarks = decisive.filter((row) => row.kind === "remark");
  const ends = remarks.length > 0 ? remarks : decisive.slice(-1);
  setAllOpen(false);
  for (const row of ends) unfoldAround(row);
  select(ends[0]);
}

function findMatches() {
  const wanted = search.value.toLowerCase();
  const has = (text) => text?.toLowerCase().includes(wanted);
  const inResults = results.map(has);
  const isMatch = (row) =>
    has(row.text) || has(row.place) || (row.kind === "step" && inResults[row.result]);
  matches = wanted ? rows.filter(isMatch) : [];
  goToMatch(matches[0]);
}

function goToNextMatch(isBackwards) {
  const after = matches.find((row) => row.index > selected.index) ?? matches[0];
  const before = matches.findLast((row) => row.index < selected.index) ?? matches.at(-1);
  goToMatch(isBackwards ? before : after);
}

function goToMatch(row) {
  const none = search.value ? "no match" : "";
  element("matches").textContent = row ? `${matches.indexOf(row) + 1} of ${matches.length}` : none;
  select(row ?? selected);
}

function moveBy(distance) {
  select(visible[Math.max(0, Math.min(selected.position + distance, visible.length - 1))]);
}

const rowsPerPage = () => Math.floor(tree.clientHeight / ROW_HEIGHT);

const TREE_KEYS = {
  ArrowDown: () => moveBy(1),
  ArrowUp: () => moveBy(-1),
  PageDown: () => moveBy(rowsPerPage()),
  PageUp: () => moveBy(-rowsPerPage()),
  Home: () => select(visible[0]),
  End: () => select(visible.at(-1)),
  ArrowRight: () => (selected.isOpen && selected.hasInside ? moveBy(1) : setOpen(selected, true)),
  ArrowLeft: () =>
    selected.isOpen && selected.hasInside ? setOpen(selected, false) : select(selected.parent),
  Enter: () => setOpen(selected, !selected.isOpen),
  " ": () => setOpen(selected, !selected.isOpen),
  "/": () => search.select(),
};

tree.addEventListener("keydown", (event) => {
  const act = TREE_KEYS[event.key];
  if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act();
});

// A click on the arrow, a double click, or a click on the selected row folds or unfolds it.
tree.addEventListener("click", ({ target }) => {
  const node = target.closest(".row");
  if (!node) return;
  const row = rows[Number(node.id.slice("row-".length))];
  if (target.closest(".toggle") || row === selected) setOpen(row, !row.isOpen);
  else select(row);
});

search.addEventListener("input", findMatches);
search.addEventListener("keydown", (event) => {
  if (event.key === "Enter") goToNextMatch(event.shiftKey);
  if (event.key === "Escape" || event.key === "ArrowDown") tree.focus();
});

for (const [id, act] of Object.entries({
  why: showWhy,
  unfold: () => setAllOpen(true),
  fold: () => setAllOpen(false),
})) {
  element(id).addEventListener("click", () => {
    act();
    tree.focus();
  });
}

tree.addEventListener("scroll", draw);
window.addEventListener("resize", draw);

linkRows();
document.title = `${rows[0].text.slice(0, 80)} - dtsr explain`;
setAllOpen(false);
tree.focus();
