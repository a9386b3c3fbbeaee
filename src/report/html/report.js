// Sorting, searching and the viewer. Without this script the page is one long document.
"use strict";

const byId = (id) => document.getElementById(id);
const [table, search, filter, viewer] = ["table", "search", "filter", "viewer"].map(byId);

// The table

// The style sheet hides the rows after these until the table has the class "all".
const FIRST_ROWS = 100;

const students = Array.from(table.tBodies[0].rows, (row) => ({
  row,
  link: row.querySelector("a"),
  tags: row.dataset.tags.split(" "),
}));
let sorted = students;
let matching = students;

// So that "zoe" finds "Zoë".
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function mentions(student, word) {
  student.text ??= fold(`${student.row.textContent} ${student.row.dataset.file}`);
  // "correct" is part of "incorrect".
  return word === "correct" ? student.tags.includes(word) : student.text.includes(word);
}

function showRows() {
  const words = fold(search.value).split(/\s+/).filter(Boolean);
  const hasTag = (student) => !filter.value || student.tags.includes(filter.value);
  matching = sorted.filter((student) => hasTag(student) && words.every((word) => mentions(student, word)));
  const body = document.createElement("tbody");
  // Rows leave a body that is off the page much faster.
  table.tBodies[0].remove();
  for (const student of matching) body.append(student.row);
  table.append(body);
  showCount();
}

function showCount() {
  const which = filter.value ? ` (${filter.selectedOptions[0].text})` : "";
  byId("matches").textContent = `${matching.length} of ${students.length} students${which}`;
  byId("all-rows").textContent = `Show all ${matching.length} rows`;
  byId("all-rows").hidden = matching.length <= FIRST_ROWS || table.classList.contains("all");
}

function sortBy(header) {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const compare = header.matches(".score") ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
  const keyed = students.map((student) => [student.row.cells[header.cellIndex].textContent.trim(), student]);
  // Empty cells come last in both directions: no score is not a low score.
  keyed.sort(([a], [b]) => !a - !b || sign * compare(a, b));
  sorted = keyed.map(([, student]) => student);
  showRows();
}

table.tHead.addEventListener("click", ({ target }) => target.matches("button") && sortBy(target.parentElement));
search.addEventListener("input", showRows);
filter.addEventListener("change", showRows);
byId("all-rows").addEventListener("click", () => {
  table.classList.add("all");
  showCount();
  matching[FIRST_ROWS].link.focus();
});

// The viewer. It shows the student that the address names, so links and the Back button work.

// The links that Previous and Next go through, and the one that is shown.
let trail = [];
let position = -1;

// The markup was escaped when the report was written.
const pageOf = (hash) => byId(`page-${hash.slice(1)}`)?.textContent;

function followAddress() {
  const page = pageOf(location.hash);
  if (!page) return closeViewer();
  const indexIn = (links) => links.findIndex((link) => link.hash === location.hash);
  if (indexIn(trail) < 0) trail = sorted.map((student) => student.link);
  position = indexIn(trail);
  byId("viewer-page").innerHTML = page;
  byId("position").textContent = `${position + 1} of ${trail.length}`;
  byId("previous").disabled = position === 0;
  byId("next").disabled = position === trail.length - 1;
  const isStepping = document.activeElement.matches("#previous:enabled, #next:enabled");
  if (!viewer.open) viewer.showModal();
  if (!isStepping) viewer.querySelector("h2").focus();
  viewer.scrollTop = 0;
}

function step(by) {
  const link = trail[position + by];
  if (!link) return;
  history.replaceState(null, "", link.hash);
  followAddress();
}

function closeViewer() {
  if (!viewer.open) return;
  viewer.close();
  if (pageOf(location.hash)) history.replaceState(null, "", location.href.split("#")[0]);
  trail[position].focus();
}

addEventListener("hashchange", followAddress);
byId("previous").addEventListener("click", () => step(-1));
byId("next").addEventListener("click", () => step(1));
byId("close").addEventListener("click", closeViewer);
viewer.addEventListener("cancel", (event) => {
  event.preventDefault();
  closeViewer();
});

// Links, buttons and keys anywhere on the page

function showOnly(tag) {
  closeViewer();
  [filter.value, search.value] = [tag, ""];
  showRows();
  byId("students").scrollIntoView();
  (matching[0]?.link ?? filter).focus({ preventScroll: true });
}

document.addEventListener("click", (event) => {
  const control = event.target.closest("a, button");
  if (control?.dataset.show) {
    event.preventDefault();
    showOnly(control.dataset.show);
  } else if (control?.hash && pageOf(control.hash)) {
    const members = control.closest(".members")?.querySelectorAll("a:not([data-show])");
    trail = members ? [...members] : matching.map((student) => student.link);
  } else if (control?.matches(".uncap")) {
    const list = control.previousElementSibling;
    const firstHidden = [...list.children].find((item) => !item.offsetParent);
    list.classList.add("all");
    control.remove();
    firstHidden.querySelector("summary").focus();
  }
});

document.addEventListener("focusin", ({ target }) => target.matches(".override input") && target.select());

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input, select")) return;
  const keys = viewer.open ? { p: () => step(-1), n: () => step(1) } : { "/": () => search.focus() };
  const action = keys[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
});

// Print: the student in the viewer, or else the report with everything unfolded.

let unfolded = [];

addEventListener("beforeprint", () => {
  const withPages = byId("print-pages").checked ? matching : [];
  const hashes = viewer.open ? [location.hash] : withPages.map((student) => student.link.hash);
  byId("printed-pages").innerHTML = hashes.map(pageOf).join("");
  unfolded = [...document.querySelectorAll("main details:not([open])")];
  for (const details of unfolded) details.open = true;
});

addEventListener("afterprint", () => {
  for (const details of unfolded) details.open = false;
  byId("printed-pages").replaceChildren();
});

showCount();
followAddress();
