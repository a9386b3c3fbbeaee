// The grammar in the box, its verdict as it is typed, and the transcriber's suggestions.

import { $, ask, badge } from "./common.js";
import { problems } from "./queue.js";

const box = $("box");
/** A half-typed grammar can be slow to grade, and the next key should not wait for it. */
const OPEN_QUESTIONS = 3;

let subject;
/** The teacher has typed or picked what is in the box. */
export let isHers = false;
/** The texts that were asked about are numbered, so that a late reply is not shown over a newer one. */
const questions = { latest: 0, sent: 0, shown: 0, open: 0 };
/** The transcriber's suggestions, by what it was shown. */
const suggestions = new Map();
/** What it should look at next, for the answer that is on the desk. */
let wanted = null;
export let isTranscribing = false;

export const text = () => box.value;

export function present({ student, problem }, grammar, hers) {
  subject = { student, problem };
  wanted = null;
  questions.shown = questions.latest;
  $("typing").hidden = problems[problem].given === null;
  $("task").querySelector("pre").textContent = problems[problem].given;
  $("suggestion").textContent = "";
  $("verdict").replaceChildren();
  $("feedback").replaceChildren();
  fill(grammar, hers);
}

export function fill(grammar, hers) {
  box.value = grammar.trimEnd();
  isHers = hers;
  follow();
}

export function focus() {
  box.focus();
  box.setSelectionRange(box.value.length, box.value.length);
}

/** As if it were typed, so that the browser's own undo brings back what was there. */
export function startFromGiven() {
  if ($("typing").hidden) return;
  box.focus();
  box.select();
  const given = problems[subject.problem].given;
  if (!document.execCommand("insertText", false, given)) fill(given, true);
}

function follow() {
  box.rows = Math.min(14, Math.max(5, box.value.split("\n").length + 1));
  questions.latest += 1;
  $("verdict").ariaBusy = "true";
  askAboutTheLatest();
}

async function askAboutTheLatest() {
  if (questions.open === OPEN_QUESTIONS || questions.sent === questions.latest) return;
  const number = (questions.sent = questions.latest);
  questions.open += 1;
  const result = box.value.trim() && await ask("preview", { ...subject, grammar: box.value }).catch((error) => error);
  questions.open -= 1;
  if (number > questions.shown) {
    questions.shown = number;
    showVerdict(result);
  }
  $("verdict").ariaBusy = String(questions.shown < questions.latest);
  askAboutTheLatest();
}

function showVerdict(result) {
  $("feedback").innerHTML = result.markup ?? "";
  if (!result.status) return $("verdict").replaceChildren(result.message ?? "");
  const score = result.score === null ? "" : ` ${result.score} of ${problems[subject.problem].points}`;
  $("verdict").replaceChildren(badge(result.status, result.score === null ? "no grade yet" : result.status), score);
}

/** A suggestion never replaces what was typed while it was being made. */
export async function transcribe(specimen) {
  wanted = { specimen, replaces: box.value };
  $("suggestion").textContent = "The transcriber is reading it…";
  if (isTranscribing) return;
  isTranscribing = true;
  while (wanted) {
    const job = wanted;
    const key = JSON.stringify(job.specimen);
    const result = suggestions.get(key) ?? await ask("transcribe", job.specimen).catch((error) => error);
    if (!(result instanceof Error)) suggestions.set(key, result);
    if (job !== wanted) continue;
    wanted = null;
    $("suggestion").textContent = offer(result, job.replaces);
  }
  isTranscribing = false;
}

function offer(result, replaces) {
  if (result instanceof Error) return result.message;
  if (box.value !== replaces) return "The transcriber has a suggestion. T puts it in the box.";
  fill(result, false);
  return "Suggested by your transcriber. Check it against the page before you accept it.";
}

box.addEventListener("input", () => {
  isHers = true;
  follow();
});
