// The student's own page: a PDF, a picture or text. Files come from another origin than this page.

import { $, ask, button, element } from "./common.js";

const ZOOM_STEP = 1.3;
const SCROLL_STEP = 120;
const stage = $("stage");

let subject;
let exhibits = [];
let shown;
/** How each exhibit was last turned and magnified. */
const looks = new Map();
let look;

const address = () => `${document.body.dataset.exhibits}/${shown.id}`;
const notice = (text) => stage.replaceChildren(element("p", { className: "notice aside" }, text));

/** What a transcriber could be given, if anything. */
export const specimen = () => shown && shown.display !== "text" && { ...subject, exhibit: shown.id, page: look.page };

export function present({ student, problem }, answer) {
  subject = { student, problem };
  exhibits = answer.exhibits;
  for (const { id } of exhibits) {
    if (!looks.has(id)) looks.set(id, { turns: 0, zoom: 1, page: 1 });
  }
  const first = looks.get(exhibits[answer.first]?.id);
  if (first && answer.page) first.page = answer.page;
  show(answer.first);
}

export function show(position) {
  shown = exhibits[position];
  look = looks.get(shown?.id);
  $("exhibits").replaceChildren(...exhibits.map((exhibit, at) => {
    const tab = button("exhibit", at, element("bdi", {}, exhibit.label));
    return Object.assign(tab, { ariaPressed: String(exhibit === shown), tabIndex: -1, title: `${exhibit.label} (V shows the next)` });
  }));
  for (const tool of $("tools").querySelectorAll("[data-for]")) tool.hidden = !tool.dataset.for.includes(shown?.display);
  stage.dataset.display = shown?.display ?? "";
  if (!shown) return notice("There is no file.");
  $("original").href = address();
  $("original").textContent = shown.display === "pdf" ? "Open" : "Save";
  ({ pdf: showPdf, picture: showPicture, text: showText })[shown.display]();
}

export const showNext = () => show((exhibits.indexOf(shown) + 1) % exhibits.length);

/** A browser's viewer takes its orders from the address alone, and only as it loads. */
function showPdf() {
  $("page").textContent = `page ${look.page}`;
  const size = look.zoom === 1 ? "view=FitH&zoom=page-width" : `zoom=${Math.round(100 * look.zoom)}`;
  const src = `${address()}#page=${look.page}&navpanes=0&pagemode=none&${size}`;
  if (navigator.pdfViewerEnabled === false) return notice("This browser shows no PDFs. Choose Open, or look at its text.");
  stage.replaceChildren(element("iframe", { src, title: shown.label, tabIndex: -1, referrerPolicy: "no-referrer" }));
}

function showPicture() {
  const picture = element("img", { src: address(), alt: shown.label, draggable: false });
  picture.onload = () => picture.isConnected && layOut();
  picture.onerror = () => picture.isConnected && notice("This browser cannot show the picture. Choose Save, and open it in another program.");
  stage.replaceChildren(element("div", {}, picture));
}

async function showText() {
  const waiting = element("div");
  stage.replaceChildren(waiting);
  try {
    const markup = await ask("text", { ...subject, exhibit: shown.id });
    if (!waiting.isConnected) return;
    stage.innerHTML = markup;
    const marked = stage.querySelector(".found") ?? stage.querySelector(".faulty, .disputed");
    stage.scrollTop = marked ? marked.offsetTop - stage.clientHeight / 3 : 0;
  } catch (error) {
    if (waiting.isConnected) notice(error.message);
  }
}

/** At zoom 1 the whole picture fits. The middle of the view stays where it is. */
function layOut() {
  const picture = stage.querySelector("img");
  if (!picture?.naturalWidth) return;
  const natural = [picture.naturalWidth, picture.naturalHeight];
  const [width, height] = look.turns % 2 ? natural.toReversed() : natural;
  const scale = look.zoom * Math.min((stage.offsetWidth - 2) / width, (stage.offsetHeight - 2) / height);
  const across = (stage.scrollLeft + stage.clientWidth / 2) / stage.scrollWidth;
  const down = (stage.scrollTop + stage.clientHeight / 2) / stage.scrollHeight;
  Object.assign(picture.parentNode.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  Object.assign(picture.style, { width: `${natural[0] * scale}px`, rotate: `${90 * look.turns}deg`, visibility: "visible" });
  stage.scrollTo(across * stage.scrollWidth - stage.clientWidth / 2, down * stage.scrollHeight - stage.clientHeight / 2);
}

export function zoom(steps) {
  if (!specimen()) return;
  const level = Math.round(Math.log(look.zoom) / Math.log(ZOOM_STEP)) + steps;
  look.zoom = ZOOM_STEP ** Math.min(8, Math.max(shown.display === "pdf" ? -2 : 0, level));
  (shown.display === "pdf" ? showPdf : layOut)();
}

export function rotate() {
  if (shown?.display !== "picture") return;
  look.turns = (look.turns + 1) % 4;
  layOut();
}

export function turnPage(by) {
  if (shown?.display !== "pdf") return stage.scrollBy(0, 0.8 * by * stage.clientHeight);
  look.page = Math.max(1, look.page + by);
  showPdf();
}

export const scroll = (across, down) => stage.scrollBy(across * SCROLL_STEP, down * SCROLL_STEP);

stage.addEventListener("pointermove", (event) => {
  if (event.buttons === 1 && event.target.matches("img")) stage.scrollBy(-event.movementX, -event.movementY);
});
stage.addEventListener("dblclick", () => shown?.display === "picture" && zoom(look.zoom > 1 ? -Infinity : 3));
stage.addEventListener("wheel", (event) => {
  if (!event.ctrlKey || shown?.display !== "picture") return;
  event.preventDefault();
  zoom(-Math.sign(event.deltaY));
}, { passive: false });
new ResizeObserver(layOut).observe(stage);

// A PDF viewer keeps the keys to itself, so it has them only while the pointer is on it.
let focused = $("panel");
const reclaim = () => document.activeElement?.matches("iframe") && focused.focus();
document.addEventListener("focusin", (event) => { if (!event.target.matches("iframe")) focused = event.target; });
addEventListener("blur", () => setTimeout(() => stage.matches(":hover") || reclaim()));
stage.addEventListener("pointerleave", reclaim);
