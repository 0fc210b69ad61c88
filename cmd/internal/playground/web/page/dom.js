// Text reaches the page only through textContent, and HTML only in a frame with no scripts.

/**
 * @template {HTMLElement} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page lacks ${selector}`);
  return found;
}

/** @param {string} id */
export const part = (id) => find("#" + id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 */
export function make(tag, className = "", text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/**
 * @param {string} text
 * @param {() => void} onclick
 */
export const button = (text, onclick) => Object.assign(make("button", "", text), { onclick });

/** @param {string} text */
export const sentence = (text) => text.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1));

/**
 * Makes a group of buttons one stop of the Tab key, within which the arrow keys move.
 * @param {HTMLElement} group
 * @param {(button: HTMLButtonElement) => void} arrived
 */
export function arrowKeys(group, arrived = () => {}) {
  group.addEventListener("keydown", (event) => {
    const buttons = [...group.querySelectorAll("button")].filter((b) => !b.hidden);
    const move = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    const at = buttons.findIndex((b) => b === document.activeElement);
    if (!move || at < 0) return;
    event.preventDefault();
    const next = buttons[(at + move + buttons.length) % buttons.length];
    tabStop(group, next);
    next.focus();
    arrived(next);
  });
}

/**
 * @param {HTMLElement} group
 * @param {Element | null} chosen
 */
export function tabStop(group, chosen = group.querySelector("button")) {
  for (const button of group.querySelectorAll("button")) button.tabIndex = button === chosen ? 0 : -1;
}

// A frame is small, so the rules come before the syntax.
const frameStyle = `<style>
body { margin: .3em; font-size: 14px; display: flex; flex-direction: column }
h1 { font-size: 1em; margin: 0; order: -2 }
.deriv-rules { order: -1; gap: .8em 2em; justify-content: safe center }
</style>`;

/**
 * Shows a response in a panel: its page in the frame, or else its words.
 * @param {string} id
 * @param {import("./checker.js").Response} response
 */
export function show(id, response) {
  find(`#${id} .remark`, HTMLElement).textContent = sentence(response.error ?? response.notice ?? "");
  const frame = part(id).querySelector("iframe");
  const page = response.html ? response.html + frameStyle : "";
  if (frame && frame.srcdoc !== page) frame.srcdoc = page;
  if (frame) frame.hidden = !page;
}
