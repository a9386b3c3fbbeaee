// The class, and the list of answers that the teacher is going through.

import { $, ask, badge, button, element } from "./common.js";

/** How many of each problem's lowest scores are offered. */
const LOWEST = 20;

export let problems = [];
let students = [];
/** By student, then by problem. */
let cases = [];
let edition;
/** The cases of the chosen list, problem by problem. One that is settled stays, to go back to. */
let line = [];
/** Those that have waited while this page was open. */
const queued = new Set();
/** The element of each case that is listed. They are of one problem. */
let rows = new Map();

const where = (test) => (all) => all.filter(test);
const lost = (it) => it.score !== null && it.score < problems[it.problem].points;

/** Each picks from one problem's cases. */
export const LISTS = {
  waiting: { title: "Waiting", pick: where((it) => queued.has(it)), count: where((it) => it.waiting) },
  lowest: {
    title: "Lowest scores",
    pick: (all) => all.filter((it) => lost(it) && !it.decided).sort((a, b) => a.score - b.score).slice(0, LOWEST),
  },
  unproved: { title: "Unproved passes", pick: where((it) => it.unproved && !it.decided) },
  decided: { title: "Decided by you", pick: where((it) => it.decided) },
  all: { title: "Everyone", pick: (all) => all },
};

const ofProblem = (problem) => cases.map((own) => own[problem]);
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export const caseAt = ({ student, problem }) => cases[student][problem];
export const allCases = () => cases.flat();
export const label = (it) => students[it.student].name || students[it.student].key;
export const size = (list) => problems.flatMap((_, at) => (LISTS[list].count ?? LISTS[list].pick)(ofProblem(at))).length;

export function standing(it) {
  if (it.score === null) return badge(it.waiting ? "review" : "", it.waiting ? "waits" : "none");
  return badge(it.status, `${it.decided ? "✓ " : ""}${it.score}`);
}

export async function load() {
  const all = await ask("class");
  ({ problems, students } = all);
  takeIn(all);
  rows = new Map();
  // What an edit elsewhere has put back in the queue joins the line.
  if ($("list").value === "waiting" && !$("search").value) choose("waiting");
}

function takeIn(update) {
  edition = update.edition;
  document.querySelector("[data-do=undo]").disabled = !update.can_undo;
  for (const news of update.cases) {
    const it = Object.assign(((cases[news.student] ??= [])[news.problem] ??= {}), news);
    if (it.waiting) queued.add(it);
    rows.get(it)?.lastChild.replaceWith(standing(it));
  }
}

/** Takes in our own change, and whatever else has happened. */
export async function apply(update) {
  if (update.edition === edition + 1) takeIn(update);
  else await load();
}

export async function catchUp(current) {
  if (current !== edition) await load();
}

/** A search looks through everyone. */
export function choose(list) {
  $("list").value = list;
  const wanted = folded($("search").value.trim());
  const isFound = (it) => folded(`${students[it.student].key} ${students[it.student].name}`).includes(wanted);
  line = problems.flatMap((_, at) => (wanted ? where(isFound) : LISTS[list].pick)(ofProblem(at)));
  rows = new Map();
}

export const first = (problem) => {
  const own = line.filter((it) => problem === undefined || it.problem === problem);
  return own.find((it) => it.waiting) ?? own[0];
};

/** Past the end is nothing, and from there one step back is the last. */
export function step(from, by) {
  const at = line.indexOf(from);
  return at < 0 ? line.at(by < 0 ? -1 : 0) : line[Math.max(0, at + by)];
}

/** Where to go once `from` is settled. */
export function following(from) {
  if ($("list").value !== "waiting" || $("search").value) return step(from, 1);
  const at = line.indexOf(from);
  return [...line.slice(at + 1), ...line.slice(0, at + 1)].find((it) => it.waiting);
}

export function draw(current) {
  const waiting = size("waiting");
  $("progress").textContent = waiting ? `${waiting} waiting, ${size("decided")} decided` : "Nothing is waiting";
  for (const option of $("list").options) option.text = `${LISTS[option.value].title} (${size(option.value)})`;
  $("problems").replaceChildren(...(problems.length > 1 ? problems : []).map((problem, at) => {
    const count = ofProblem(at).filter((it) => it.waiting).length;
    const tab = button("problem", at, problem.title, ...(count ? [" ", badge("review", count)] : []));
    tab.disabled = !first(at);
    tab.tabIndex = -1;
    if (at === current?.problem) tab.ariaCurrent = "page";
    return tab;
  }));
  if (!rows.size || (current && !rows.has(current))) drawRows((current ?? line.at(-1))?.problem);
  $("rows").querySelector("[aria-current]")?.removeAttribute("aria-current");
  rows.get(current)?.setAttribute("aria-current", "true");
  rows.get(current)?.scrollIntoView({ block: "nearest" });
}

function drawRows(problem) {
  const row = (it) => {
    const made = element("li", { title: students[it.student].key }, element("bdi", {}, label(it)), standing(it));
    Object.assign(made.dataset, { do: "open", with: `${it.student} ${it.problem}` });
    return [it, made];
  };
  rows = new Map(line.filter((it) => it.problem === problem).map(row));
  $("rows").replaceChildren(...rows.values());
}

$("list").append(...Object.keys(LISTS).map((value) => element("option", { value })));
