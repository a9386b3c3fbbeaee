// The answer on the desk, and all that the teacher can do with it.

import * as box from "./box.js";
import * as comments from "./comments.js";
import { $, alarm, ask, button, counted, element, say, sentence } from "./common.js";
import { listen } from "./keys.js";
import * as queue from "./queue.js";
import * as viewer from "./viewer.js";

const NOT_ATTEMPTED = "Not attempted.";
const OPEN_ELSEWHERE = `${document.body.dataset.overrides} is open in a spreadsheet. Saving it there would drop the decisions that you make here.`;

/** The case on the desk, and what the server said of it. Nothing at the end of a list. */
let current;
let answer;
/** What was typed for a case and not yet decided. */
const drafts = new Map();

const fields = () => ({ grammar: box.text(), isHers: box.isHers, score: $("score").value, comment: $("comment").value });
const leave = () => (current ? $("panel") : $("done")).focus();

async function open(it) {
  if (current && answer) drafts.set(current, { version: answer.version, ...fields() });
  const reply = it && await ask("answer", { student: it.student, problem: it.problem });
  if (reply) await queue.catchUp(reply.answer.edition);
  [current, answer] = [it, reply?.answer];
  queue.draw(current);
  $("done").hidden = Boolean(it);
  $("viewer").hidden = $("panel").hidden = !it;
  if (!document.activeElement.matches("#search, #list")) leave();
  if (!it) return drawEnd();
  alarm(reply.trouble ?? (answer.is_open_elsewhere ? OPEN_ELSEWHERE : null));
  drawAnswer();
}

function drawAnswer() {
  const saved = { ...answer, isHers: answer.has_own_grammar };
  const draft = drafts.get(current)?.version === answer.version ? drafts.get(current) : saved;
  $("who").textContent = queue.label(current);
  $("standing").replaceChildren(queue.standing(current));
  $("brief").innerHTML = answer.brief;
  $("work").scrollTop = 0;
  $("score").value = draft.score;
  $("most").textContent = `of ${queue.problems[current.problem].points}`;
  $("for-all").checked = false;
  $("twins").hidden = !answer.twins;
  $("twins").querySelector("span").textContent = `Also for ${counted(answer.twins, "identical answer")}`;
  document.querySelector("[data-do=clear]").disabled = !current.decided && !current.comment;
  comments.present(current, draft.comment);
  viewer.present(current, answer);
  box.present(current, draft.grammar, draft.isHers);
  nameWhatIsAccepted();
  if (current.waiting && !draft.grammar) transcribe();
}

function nameWhatIsAccepted() {
  $("accepts").textContent = $("score").value.trim() || $("typing").hidden ? "Give this score" : "Accept this grammar";
}

function drawEnd() {
  const waiting = queue.size("waiting");
  $("done").querySelector("h2").textContent = waiting ? `That is the end of this list. ${waiting} still waiting.` : "Nothing is waiting.";
  const lists = ["waiting", "lowest", "unproved"].filter(queue.size);
  $("worth-a-look").replaceChildren(...lists.map((it) => button("list", it, `${queue.LISTS[it].title} (${queue.size(it)})`)));
}

function transcribe() {
  const canRun = document.querySelector("[data-do=transcribe]") && !$("typing").hidden;
  if (canRun && viewer.specimen()) box.transcribe(viewer.specimen());
}

/** Returns once the decision is on the disk. */
async function decide(decision) {
  const { student, problem } = current;
  const all = { student, problem, version: answer.version, comment: $("comment").value, for_all: $("for-all").checked, ...decision };
  const { changed, update } = await ask("decide", all);
  await queue.apply(update);
  const others = changed.length > 1 ? ` and ${counted(changed.length - 1, "other")}` : "";
  const leftOut = all.for_all ? answer.twins + 1 - changed.length : 0;
  const grade = decision.only_comment ? "comment" : current.decided ? `${current.score} of ${queue.problems[problem].points}` : "no decision";
  const caveat = leftOut ? ` Not for ${counted(leftOut, "other")}, whose text differs.` : "";
  say(`Saved for ${queue.label(current)}${others}: ${grade}.${caveat} U undoes it.`);
}

async function settle(decision) {
  await decide(decision);
  answer = undefined;
  await open(queue.following(current));
}

/** Beside a score, only a grammar that the teacher has vouched for gives the feedback. */
const giveScore = (score) => settle({ score, grammar: box.isHers ? box.text() : "" });

function accept() {
  if ($("score").value.trim()) return giveScore($("score").value);
  if (box.text().trim()) return settle({ grammar: box.text() });
  if ($("typing").hidden) return $("score").focus();
  if (!box.isTranscribing) box.focus();
}

const acceptReading = (at) => settle({ grammar: answer.readings[at] });

function digit(key) {
  if (answer.readings.length) return answer.readings[key - 1] && acceptReading(key - 1);
  $("score").value = key;
  $("score").focus();
  nameWhatIsAccepted();
}

async function saveComment() {
  await decide({ only_comment: true });
  ({ answer } = await ask("answer", { student: current.student, problem: current.problem }));
  queue.draw(current);
  leave();
}

async function undo() {
  const { changed, update } = await ask("undo");
  await queue.apply(update);
  const it = queue.caseAt(changed[0]);
  say(`Undone for ${queue.label(it)}${changed.length > 1 ? ` and ${counted(changed.length - 1, "other")}` : ""}.`);
  await open(it);
}

async function write() {
  say("Writing the results…");
  const { summary, warnings } = await ask("write").finally(() => say(""));
  const callouts = warnings.map((it) => element("p", { className: "callout review" }, sentence(it[0].toUpperCase() + it.slice(1))));
  $("printout").querySelector("h2").textContent = "The results are written";
  $("printout").querySelector("div").replaceChildren(...callouts, element("pre", {}, summary));
  $("printout").showModal();
}

function chooseList(list) {
  $("search").value = "";
  queue.choose(list);
  return open(list === "waiting" && !queue.size(list) ? undefined : queue.first());
}

function nextList() {
  const names = Object.keys(queue.LISTS);
  const at = names.indexOf($("list").value);
  return chooseList([...names.slice(at + 1), ...names].find((it) => it === "waiting" || queue.size(it)));
}

function nextProblem() {
  const later = queue.problems.map((_, at) => (at + 1 + (current?.problem ?? -1)) % queue.problems.length);
  return open(later.map(queue.first).find(Boolean));
}

/** These need an answer on the desk. */
const ON_AN_ANSWER = {
  accept,
  digit,
  transcribe,
  "accept-reading": acceptReading,
  "try-reading": (at) => { $("score").value = ""; nameWhatIsAccepted(); box.fill(answer.readings[at], true); },
  "save-comment": saveComment,
  edit: box.focus,
  given: box.startFromGiven,
  score: () => { $("score").focus(); $("score").select(); },
  comment: () => $("comment").focus(),
  full: () => giveScore(queue.problems[current.problem].points),
  zero: () => settle({ score: "0", comment: $("comment").value || NOT_ATTEMPTED }),
  twins: () => { $("for-all").checked = answer.twins > 0 && !$("for-all").checked; },
  clear: () => decide({ comment: "" }).then(() => { answer = undefined; return open(current); }),
  exhibit: (at) => viewer.show(Number(at)),
  "next-exhibit": viewer.showNext,
  "page-back": () => viewer.turnPage(-1),
  "page-on": () => viewer.turnPage(1),
  "zoom-in": () => viewer.zoom(1),
  "zoom-out": () => viewer.zoom(-1),
  rotate: viewer.rotate,
  scroll: (key) => viewer.scroll(...{ ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] }[key]),
};

const ANYWHERE = {
  undo,
  write,
  leave,
  start: () => queue.load().then(() => chooseList("waiting")),
  open: (place) => { const [student, problem] = place.split(" "); return open(queue.caseAt({ student, problem })); },
  next: () => open(queue.step(current, 1)),
  previous: () => open(queue.step(current, -1)),
  problem: (at) => open(queue.first(Number(at))),
  "next-problem": nextProblem,
  list: chooseList,
  "next-list": nextList,
  search: () => $("search").select(),
  "first-found": () => { $("search").blur(); return open(queue.first(current?.problem) ?? queue.first()); },
  help: () => $("keys").showModal(),
};

let isBusy = false;
let postponed;

/** While one action is under way, a decision is dropped: it would land on an answer that was not seen. */
async function act(action, argument, mayDecide) {
  if (isBusy) {
    if (!mayDecide) postponed = [action, argument];
    return;
  }
  const work = (ANYWHERE[action] ?? (answer ? ON_AN_ANSWER[action] : undefined))?.(argument);
  if (!(work instanceof Promise)) return;
  isBusy = true;
  document.body.ariaBusy = "true";
  alarm(null);
  try {
    await work;
  } catch (error) {
    if (error.isOutdated) await open(current).catch(() => {});
    alarm(action in ON_AN_ANSWER ? `Not saved. ${error.message}` : error.message);
  }
  isBusy = false;
  document.body.ariaBusy = "false";
  const next = postponed;
  postponed = undefined;
  if (next) act(...next);
}

$("score").addEventListener("input", nameWhatIsAccepted);
// Typing a grammar takes back a score that would overrule it unseen.
$("box").addEventListener("input", () => { $("score").value = ""; nameWhatIsAccepted(); });
$("list").addEventListener("change", () => act("list", $("list").value));
$("search").addEventListener("input", () => {
  queue.choose($("list").value);
  queue.draw(queue.first(current?.problem) ?? queue.first());
});
listen(act);
act("start");
