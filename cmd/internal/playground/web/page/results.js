// Draws what checking found: the verdict, the messages and the exercises, and through its pane the trees.

import { make, part } from "./dom.js";
import { TreePane } from "./tree.js";
import { stepsOf } from "./tree-figure.js";
import { reveal } from "./tree-zoom.js";

/** @import {Checked, Exercise, Message, Step} from "./checker.js" */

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
  /** @type {Step[]} in the order of the text */
  steps = [];
  /** @type {{message: Message, item: HTMLElement}[]} */
  messages = [];

  /** @param {import("./tree.js").Host} host */
  constructor(host) {
    this.editor = host.editor;
    this.tree = new TreePane(part("tree"), host);
  }

  /** @param {Checked} checked */
  draw(checked) {
    const words = {
      valid: `Valid: ${count(checked.steps, "step")} checked`,
      incomplete: `No errors so far: ${count(checked.open, "step")} still open`,
      invalid: `Not valid: ${count(checked.errors, "error")}`,
    };
    const early = checked.unfinished > 0 && checked.errors === 0;
    const verdict = early ? "incomplete" : checked.verdict;
    const refused = checked.verdict === "valid" && checked.exercises.find((e) => e.objections.length > 0);
    Object.assign(part("verdict"), refused
      ? { className: "invalid", textContent: `✗ Each step is right, but ${refused.name} ${statuses[refused.status]}` }
      : { className: verdict, textContent: `${sign(verdict)} ${early ? "Not finished yet" : words[verdict]}` });
    this.messages = checked.messages.map((message) => ({ message, item: this.message(message) }));
    part("messages").replaceChildren(...this.messages.map(({ item }) => item));
    this.steps = checked.trees.flatMap(({ root }) => stepsOf(root)).sort((a, b) => a.from - b.from);
    this.tree.draw(checked);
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
    this.tree.draw(undefined);
  }

  /** @param {Message} message */
  message(message) {
    const item = make("li", message.severity);
    const button = make("button", "", `${sign(message.severity)} Line ${message.line}: ${message.message}`);
    button.onclick = () => this.editor.select(message);
    item.append(button);
    if (message.severity === "error") item.append(make("pre", "", message.full.slice(message.full.indexOf("\n") + 1)));
    return item;
  }

  /**
   * Returns the last step that begins before a place in the text, or on its line.
   * @param {number} at
   * @param {string} text
   */
  stepAt(at, text) {
    const indent = text.slice(at).search(/[^ \t]|$/);
    return this.steps.findLast((step) => step.from <= at + indent);
  }

  /**
   * Marks the step at a place in the text, and its messages.
   * @param {number} at
   * @param {string} text
   */
  follow(at, text) {
    const current = this.stepAt(at, text);
    for (const { message, item } of this.messages) item.classList.toggle("current", message.step === current?.line);
    this.tree.follow(current);
    reveal(part("messages"), this.messages.find(({ item }) => item.classList.contains("current"))?.item);
  }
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
