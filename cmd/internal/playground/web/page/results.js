// Draws what checking found: the verdict, the trees, the messages and the exercises.
// Each state has a sign and a style of line as well as a colour.

import { arrowKeys, make, part, tabStop } from "./dom.js";

/** @import {Checked, Exercise, Message, Range, Step} from "./checker.js" */

/** @type {Record<string, string>} */
const signs = { valid: "✓", correct: "✓", incomplete: "…", note: "…", missing: "○" };
/** @param {string} state */
const sign = (state) => signs[state] ?? "✗";

/** @type {Record<string, string>} */
const statuses = {
  correct: "done", incomplete: "unfinished", invalid: "has an error", missing: "no answer",
  "forbidden-rule": "uses a forbidden rule", "wrong-goal": "proves something else",
};

/**
 * @param {number} n
 * @param {string} noun
 */
const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

export class Results {
  /** @type {{step: Step, button: HTMLElement}[]} */
  steps = [];
  /** @type {{message: Message, item: HTMLElement}[]} */
  messages = [];

  /** @param {(range: Range) => void} select */
  constructor(select) {
    this.select = select;
    arrowKeys(part("tree"));
    new ResizeObserver(fit).observe(part("tree"));
  }

  /** @param {Checked} checked */
  draw(checked) {
    const words = {
      valid: `Valid: ${count(checked.steps, "step")} checked`,
      incomplete: `No errors so far: ${count(checked.open, "step")} still open`,
      invalid: `Not valid: ${count(checked.errors, "error")}`,
    };
    const refused = checked.verdict === "valid" && checked.exercises.find((e) => e.objections.length > 0);
    Object.assign(part("verdict"), refused
      ? { className: "invalid", textContent: `✗ Each step is right, but ${refused.name} ${statuses[refused.status]}` }
      : { className: checked.verdict, textContent: `${sign(checked.verdict)} ${words[checked.verdict]}` });
    this.messages = checked.messages.map((message) => ({ message, item: this.message(message) }));
    part("messages").replaceChildren(...this.messages.map(({ item }) => item));
    this.steps = [];
    const figures = checked.trees.map(({ name, root }) => {
      const figure = make("figure");
      figure.append(...(name ? [make("figcaption", "", name)] : []), this.step(root));
      return figure;
    });
    const absent = checked.steps > 0 ? "This is too large to draw, but all of it is checked." : "The tree appears here as you type.";
    part("tree").replaceChildren(...(figures.length > 0 ? figures : [make("p", "remark", absent)]));
    tabStop(part("tree"));
    fit();
    drawExercises(checked.exercises);
  }

  /**
   * Shows that there is no verdict, so that an old one is not trusted.
   * @param {string} why
   */
  fail(why) {
    this.steps = [];
    this.messages = [];
    Object.assign(part("verdict"), { className: "invalid", textContent: "✗ Not checked" });
    const item = make("li", "error");
    item.append(make("pre", "", why));
    part("messages").replaceChildren(item);
    part("tree").replaceChildren();
  }

  /** @param {Message} message */
  message(message) {
    const item = make("li", message.severity);
    const button = make("button", "", `${sign(message.severity)} Line ${message.line}: ${message.message}`);
    button.onclick = () => this.select(message);
    item.append(button);
    if (message.severity === "error") item.append(make("pre", "", message.full.slice(message.full.indexOf("\n") + 1)));
    return item;
  }

  /**
   * @param {Step} step
   * @returns {HTMLElement}
   */
  step(step) {
    const button = make("button", step.verdict, step.judgment);
    const state = { valid: "correct", incomplete: "open", invalid: "faulty" }[step.verdict];
    button.setAttribute("aria-label", `${step.judgment} by ${step.rule}, ${state}`);
    button.title = this.messages.filter(({ message }) => message.step === step.line).map(({ message }) => message.message).join("\n");
    button.onclick = () => this.select(step);
    this.steps.push({ step, button });
    const premises = make("div", "premises");
    premises.append(...step.premises.map((premise) => this.step(premise)));
    const box = make("div", "step");
    box.append(button, make("span", "rule " + step.verdict, step.rule + (step.verdict === "invalid" ? " ✗" : "")), premises);
    return box;
  }

  /**
   * Returns the last step that begins before a place in the text, or on its line.
   * @param {number} at
   * @param {string} text
   */
  stepAt(at, text) {
    const indent = text.slice(at).search(/[^ \t]|$/);
    return this.steps.findLast(({ step }) => step.from <= at + indent);
  }

  /**
   * Marks the step at a place in the text, and its messages.
   * @param {number} at
   * @param {string} text
   */
  follow(at, text) {
    const current = this.stepAt(at, text);
    for (const { button } of this.steps) button.setAttribute("aria-current", String(button === current?.button));
    for (const { message, item } of this.messages) item.classList.toggle("current", message.step === current?.step.line);
    if (current) tabStop(part("tree"), current.button);
    reveal(part("tree"), current?.button);
    reveal(part("messages"), this.messages.find(({ item }) => item.classList.contains("current"))?.item);
  }
}

/** Shrinks each wide tree as far as it stays legible, and centres what still overflows. */
function fit() {
  const box = part("tree");
  for (const figure of box.querySelectorAll("figure")) {
    figure.style.zoom = "1";
    figure.style.zoom = String(Math.max(0.7, Math.min(1, (box.clientWidth - 30) / figure.offsetWidth)));
  }
  box.scrollLeft = (box.scrollWidth - box.clientWidth) / 2;
}

/**
 * Scrolls a box, and never the whole page, to show something in it.
 * @param {HTMLElement} box
 * @param {HTMLElement | undefined} inside
 */
function reveal(box, inside) {
  if (!inside) return;
  const outer = box.getBoundingClientRect();
  const inner = inside.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
}

/** @param {Exercise[]} exercises */
function drawExercises(exercises) {
  part("sheet").hidden = exercises.length === 0;
  part("score").textContent = `${exercises.filter((e) => e.status === "correct").length} of ${exercises.length} done`;
  part("exercises").replaceChildren(...exercises.map(({ name, points, status, objections }) => {
    const item = make("li", status, `${sign(status)} ${name} (${count(points, "point")}): ${statuses[status]}`);
    item.append(...objections.map((text) => make("small", "", text)));
    return item;
  }));
}
