// Makes the elements of a tree. Each state has a sign and a style of line as well as a colour.

import { make } from "./dom.js";

/** @import {Message, Step, Tree} from "./checker.js" */

/** A step that is drawn. Its path, which is its tree's number and then each premise's, finds it again in the next drawing. */
/** @typedef {{step: Step, path: string, depth: number, button: HTMLElement, rule: HTMLElement, stump?: HTMLElement, below?: Spot, above: Spot[], folded: boolean}} Spot */

/** @typedef {{spots: Spot[], folds: Set<string>, messages: Message[], plain: boolean}} Drawing */

/**
 * A fold lasts while the same judgment stands in the same place.
 * @param {{path: string, step: Step}} spot
 */
export const foldKey = ({ path, step }) => `${path} ${step.judgment}`;

/**
 * @param {Step} step
 * @returns {Step[]} it and those above it, in the order of the text
 */
export const stepsOf = (step) => [step, ...step.premises.flatMap(stepsOf)];

/**
 * @param {Step} step
 * @returns {(string | HTMLElement)[]}
 */
export function judgment(step) {
  return step.shown.flatMap((text, i) => {
    if (i === 0) return [text];
    const hole = make("span", "hole", "?");
    hole.dataset.hole = String(i - 1);
    return [hole, text];
  });
}

/**
 * Makes a tree that is yet to be laid out, and adds its steps to the drawing's spots.
 * @param {Tree} tree
 * @param {number} index
 * @param {string} caption
 * @param {Drawing} drawing
 */
export function figure(tree, index, caption, drawing) {
  const canvas = make("div", "canvas");
  subtree(tree.root, String(index), undefined, drawing, canvas);
  const frame = make("div", "frame");
  frame.role = "tree";
  frame.ariaLabel = caption || "The derivation";
  frame.setAttribute("aria-describedby", "tree-keys");
  frame.append(canvas);
  const legend = make("ul", "legend");
  legend.ariaLabel = "Legend";
  legend.append(...tree.legend.map((line) => make("li", "", line)));
  const made = make("figure");
  made.append(...(caption ? [make("figcaption", "", caption)] : []), frame, ...(tree.legend.length > 0 ? [legend] : []));
  return made;
}

/**
 * @param {Step} step
 * @param {string} path
 * @param {Spot | undefined} below
 * @param {Drawing} drawing
 * @param {HTMLElement} canvas
 */
function subtree(step, path, below, drawing, canvas) {
  const folded = step.premises.length > 0 && drawing.folds.has(foldKey({ path, step }));
  const button = make("button", step.verdict);
  button.dataset.path = path;
  const rule = make("span", "rule " + step.verdict, step.assumed ? "" : step.open && drawing.plain ? "rule?" : step.rule);
  if (step.discharges) rule.append(make("sup", "", String(step.discharges)));
  if (step.verdict === "invalid") rule.append(" ✗");
  rule.ariaHidden = "true";
  /** @type {Spot} */
  const spot = { step, path, depth: (below?.depth ?? 0) + 1, button, rule, below, above: [], folded };
  drawing.spots.push(spot);
  below?.above.push(spot);
  describe(spot, drawing);
  canvas.append(button, rule);
  if (folded) canvas.append((spot.stump = stump(step)));
  else step.premises.forEach((premise, i) => subtree(premise, `${path}.${i}`, spot, drawing, canvas));
}

/**
 * @param {Spot} spot
 * @param {Drawing} drawing
 */
function describe({ step, button, depth, below, folded }, { messages, plain }) {
  const state = { valid: "correct", incomplete: "unfinished", invalid: "faulty" }[step.verdict];
  const said = messages.filter((m) => m.step === step.line && m.severity === "error").map((m) => m.message);
  button.append(...judgment(step));
  button.tabIndex = -1;
  button.role = "treeitem";
  button.ariaLevel = String(depth);
  button.ariaPosInSet = String(below?.above.length ?? 1);
  button.ariaSetSize = String(below?.step.premises.length ?? 1);
  button.ariaLabel = step.open ? `${step.judgment}, open` : `${step.judgment} by ${step.rule}, ${state}`;
  button.title = [step.judgment, ...said].join("\n");
  if (step.premises.length > 0) button.ariaExpanded = String(!folded);
  if (step.assumed) button.classList.add("assumed");
  if (step.open && plain) {
    button.classList.add("open");
    button.ariaHasPopup = "dialog";
  }
}

/**
 * What stands for the premises of a folded step. It hides no fault.
 * @param {Step} step
 */
function stump(step) {
  const hidden = step.premises.flatMap(stepsOf);
  const verdict = ["invalid", "incomplete"].find((v) => hidden.some((s) => s.verdict === v)) ?? "";
  const state = { invalid: ", faulty ✗", incomplete: ", unfinished" }[verdict] ?? "";
  const made = make("span", "stump " + verdict, `⋮ ${hidden.length} step${hidden.length === 1 ? "" : "s"}${state}`);
  made.title = "Unfold";
  return made;
}
