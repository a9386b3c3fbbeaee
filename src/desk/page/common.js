// What every part of the page needs: elements, the server, and a way to tell the teacher.

export const $ = (id) => document.getElementById(id);

/** Strings among the children become text, never markup. */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(action, argument, ...children) {
  const made = element("button", {}, ...children);
  Object.assign(made.dataset, { do: action, with: argument });
  return made;
}

export const badge = (kind, text) => element("span", { className: `badge ${kind}` }, text);

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const sentence = (clause) => clause.replace(/^(the|this|there|only) /, (word) => word[0].toUpperCase() + word.slice(1)).replace(/\.?$/, ".");

const GONE = `The desk is not running. Each decision that it confirmed is in ${document.body.dataset.overrides}. ` +
  "Start cnfgrade review again, and use its new address.";

/** Fails with the server's own words. The error `isOutdated` if the page should be read again. */
export async function ask(route, question = {}) {
  const reply = await fetch(route, { method: "POST", body: JSON.stringify(question) }).catch(() => null);
  if (!reply || reply.status === 403) throw new Error(GONE);
  if (reply.ok) return reply.json();
  throw Object.assign(new Error(sentence(await reply.text())), { isOutdated: reply.status === 409 });
}

export function say(text) {
  $("said").textContent = text;
}

/** It stays until the next action. */
export function alarm(text) {
  $("alarm").textContent = text ?? "";
  $("alarm").hidden = !text;
}
