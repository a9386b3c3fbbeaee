// The grammar in the box, its verdict as it is typed, and the transcriber's suggestions.

import { $, ask, badge } from "./common.js";
import { problems } from "./queue.js";

const box = $("box");

let subject;
/** The teacher has typed or picked what is in the box. */
export let isHers = false;
let isAsking = false;
/** The transcriber's suggestions, by what it was shown. */
const suggestions = new Map();
/** What it should look at next, for the answer that is on the desk. */
let wanted = null;
export let isTranscribing = false;

export const text = () => box.value;

export function present({ student, problem }, grammar, hers) {
  subject = { student, problem };
  wanted = null;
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

/** One question at a time, and always about the latest text. */
async function follow() {
  box.rows = Math.min(14, Math.max(5, box.value.split("\n").length + 1));
  if (isAsking) return;
  isAsking = true;
  $("verdict").ariaBusy = "true";
  let asked;
  while (asked?.subject !== subject || asked.grammar !== box.value) {
    asked = { subject, grammar: box.value };
    const result = asked.grammar.trim() && await ask("preview", { ...subject, grammar: asked.grammar }).catch((error) => error);
    if (asked.subject === subject) showVerdict(result);
  }
  $("verdict").ariaBusy = "false";
  isAsking = false;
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
