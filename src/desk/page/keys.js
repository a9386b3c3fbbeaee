// Which key does what. The buttons' labels and the help are made from the same table.

import { $, element } from "./common.js";

/** The action, its keys, and what it does. An action that `decides` is not repeated by a held key. */
const KEYS = [
  { action: "accept", keys: ["Enter"], decides: true, help: "Accept the grammar or the score, and move on. In the box, Ctrl+Enter." },
  { action: "digit", keys: [..."0123456789"], shown: "1 2 3", decides: true, help: "Accept that reading, and move on. With no readings, start a score." },
  { action: "edit", keys: ["e"], help: "Type in the box, as does any capital with Shift. Esc leaves it." },
  { action: "given", keys: ["g"], help: "Start from the given grammar." },
  { action: "transcribe", keys: ["t"], help: "Ask your transcriber about this page." },
  { action: "score", keys: ["s"], help: "Give a score of your own." },
  { action: "full", keys: ["f"], decides: true, help: "Give full marks, and move on." },
  { action: "zero", keys: ["z"], decides: true, help: "Give 0 for “not attempted”, and move on." },
  { action: "comment", keys: ["c"], help: "Comment. ↓ picks an earlier one, and Enter saves it." },
  { action: "twins", keys: ["a"], help: "Let the next decision count for all identical answers." },
  { action: "clear", keys: ["x"], decides: true, help: "Clear your decision on this answer." },
  { action: "undo", keys: ["u"], decides: true, help: "Undo the last decision, and go back to it." },
  { action: "next", keys: ["n"], help: "Skip to the next answer." },
  { action: "previous", keys: ["p"], help: "Go back to the one before." },
  { action: "next-problem", keys: ["o"], help: "Go on to the next problem." },
  { action: "next-list", keys: ["l"], help: "The next list: waiting, lowest scores, unproved passes, decided, everyone." },
  { action: "search", keys: ["/"], help: "Find a student." },
  { action: "next-exhibit", keys: ["v"], help: "The student's next file, or a PDF's text." },
  { action: "page-back", keys: ["[", "PageUp"], help: "The page before. PgUp also works in the box." },
  { action: "page-on", keys: ["]", "PageDown"], help: "The next page. So does PgDn." },
  { action: "zoom-in", keys: ["+", "="], help: "Zoom in." },
  { action: "zoom-out", keys: ["-"], help: "Zoom out." },
  { action: "rotate", keys: ["r"], help: "Rotate a picture." },
  { action: "scroll", keys: ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"], shown: "↑ ↓ ← →", help: "Move a picture or a text." },
  { action: "write", keys: ["w"], decides: true, help: "Write the results." },
  { action: "help", keys: ["?"], help: "Show these keys." },
];

/** The action of Enter in each field. */
const ENTER = { score: "accept", comment: "save-comment", search: "first-found", "for-all": "accept", list: "leave" };

const kbd = (entry) => element("kbd", {}, entry.shown ?? entry.keys[0].replace(/^.$/, (key) => key.toUpperCase()));

function inField({ key, target, ctrlKey, metaKey, shiftKey }) {
  if (key === "Escape") return "leave";
  if (key === "Enter" && (ctrlKey || metaKey)) return "accept";
  if (key === "Enter" && !shiftKey) return ENTER[target.id];
  return { PageUp: "page-back", PageDown: "page-on" }[key];
}

/** `act` is given an action, the key or the button's own argument, and whether it may decide something. */
export function listen(act) {
  for (const entry of KEYS) {
    for (const it of document.querySelectorAll(`[data-do="${entry.action}"], [data-key="${entry.action}"]`)) it.append(" ", kbd(entry));
    $("keys").querySelector("dl").append(element("dt", {}, kbd(entry)), element("dd", {}, entry.help));
  }
  document.addEventListener("keydown", (event) => {
    if (event.isComposing || document.querySelector("dialog[open]")) return;
    const isField = event.target.matches("input:not([type=checkbox]), textarea, select");
    // A grammar begins with a capital, so one that is typed is never taken for commands.
    if (!isField && event.shiftKey && /^[A-Z]$/.test(event.key)) return event.ctrlKey || event.metaKey || act("edit");
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const entry = KEYS.find((it) => it.keys.includes(key));
    // AltGr, which some keyboards need for a bracket, counts as Ctrl and Alt together.
    const isTheBrowsers = event.metaKey || (event.ctrlKey !== event.altKey && key !== "Enter") ||
      (key === "Enter" && event.target.matches("button, a, summary"));
    const action = isField ? inField(event) : !isTheBrowsers && entry?.action;
    if (!action) return;
    event.preventDefault();
    if (!(event.repeat && entry?.decides)) act(action, key, entry?.decides);
  });
  document.addEventListener("click", (event) => {
    const { dataset } = event.target.closest("[data-do]") ?? {};
    if (!dataset) return;
    // After a click, Enter is again the key that accepts. A double click decides once.
    if (event.detail) act("leave");
    if (event.detail < 2 || !/accept|full|zero/.test(dataset.do)) act(dataset.do, dataset.with, true);
  });
}
