// The tree pane: its tools, its keys, and what lasts from one drawing to the next.

import { arrowKeys, make, sentence, tabStop } from "./dom.js";
import { Builder } from "./tree-builder.js";
import { figure, foldKey, stepsOf } from "./tree-figure.js";
import { measure, place } from "./tree-layout.js";
import { Zoom, reveal } from "./tree-zoom.js";

/** @import {Checked, Key, Request, Response, Step, Tree, View} from "./checker.js" */
/** @import {Spot} from "./tree-figure.js" */

/**
 * @typedef {object} Host
 * @property {import("./editor.js").Editor} editor
 * @property {boolean} hints
 * @property {(action: string, more: Partial<Request>) => Promise<Response | undefined>} ask gives nothing if the work has changed meanwhile
 * @property {() => Promise<void>} refresh checks the work and draws it, now
 */

const keys = "Arrows move. Enter chooses a rule, ? supplies a ?, Delete prunes, Space folds, Ctrl+Z undoes.";
const zoomStep = 1.25;
const scrollBar = 16;

/** @param {Step} step */
const unfinished = (step) => step.open || step.holes.length > 0;

export class TreePane {
  box = make("div", "trees");
  status = make("p", "status");
  style = make("select");
  zoom = new Zoom(this.box);
  /** @type {Checked | undefined} */
  checked;
  /** The text that was checked. */
  text = "";
  /** @type {Spot[]} */
  spots = [];
  /** @type {Spot | undefined} */
  current;
  /** @type {Set<string>} */
  folds = new Set();
  /** @type {Key[]} */
  symbols = [];
  columns = 80;
  /** The width of the pane when it was last drawn, which is 0 if it was hidden. */
  width = 0;

  /**
   * @param {HTMLElement} panel
   * @param {Host} host
   */
  constructor(panel, host) {
    this.host = host;
    this.builder = new Builder(this, host);
    this.tools = {
      undo: tool("Undo", "Undo (Ctrl+Z)", () => this.builder.travel("undo")),
      redo: tool("Redo", "Redo (Ctrl+Shift+Z)", () => this.builder.travel("redo")),
      prune: tool("Prune", "Make the marked step open again (Delete)", () => this.prune()),
      fold: tool("Fold", "Hide or show what is above the marked step (Space)", () => this.fold()),
      out: tool("−", "Zoom out (−)", () => this.zoom.by(1 / zoomStep)),
      fit: tool("Fit", "Fit the tree to the pane (0)", () => this.fit()),
      in: tool("+", "Zoom in (+)", () => this.zoom.by(zoomStep)),
    };
    for (const [name, button] of Object.entries(this.tools)) button.id = "tree-" + name;
    this.tools.out.ariaLabel = "Zoom out";
    this.tools.in.ariaLabel = "Zoom in";
    const toolbar = Object.assign(make("div", "tools"), { role: "toolbar", ariaLabel: "Tree" });
    toolbar.append(...Object.values(this.tools));
    arrowKeys(toolbar);
    tabStop(toolbar);

    Object.assign(this.style, { id: "tree-style", ariaLabel: "How contexts are drawn", onchange: () => host.refresh() });
    this.style.append(new Option("Short contexts", "short"), new Option("Full contexts", "full"), new Option("Gentzen style", "gentzen"));
    this.status.role = "status";
    const top = make("div", "top");
    top.append(toolbar, this.style);
    panel.append(top, this.box, this.status, Object.assign(make("p", "", keys), { id: "tree-keys" }));

    this.box.onclick = (event) => this.click(event);
    this.box.onkeydown = (event) => this.key(event);
    panel.onkeydown = (event) => this.undoKey(event);
    this.countColumns();
    new ResizeObserver(() => this.resized()).observe(this.box);
  }

  /** @returns {View} */
  get view() {
    return { columns: this.style.value === "full" ? 0 : this.columns, gentzen: this.style.value === "gentzen" };
  }

  /** Counts the characters that the pane holds, roughly, and reports whether that has changed. A narrow pane shrinks its tree to hold 70. */
  countColumns() {
    const before = this.columns;
    if (this.box.offsetWidth > 0) this.columns = Math.max(70, 10 * Math.floor(this.box.offsetWidth / 70));
    return this.columns !== before;
  }

  resized() {
    if (!this.checked || this.box.offsetWidth === this.width) return;
    this.redraw();
    if (this.countColumns()) void this.host.refresh();
  }

  fit() {
    this.zoom.fit();
    reveal(this.box, this.current?.button);
  }

  /** @param {string} words */
  say(words) {
    this.status.textContent = sentence(words.trim());
  }

  /** @param {Checked | undefined} checked */
  draw(checked) {
    /** @param {Checked | undefined} c */
    const roots = (c) => c?.trees.map(({ root }) => root.judgment) ?? [];
    const before = new Set(roots(this.checked));
    const unrelated = !roots(checked).some((root) => before.has(root));
    this.checked = checked;
    this.text = this.host.editor.text;
    this.redraw();
    if (unrelated && this.zoom.chosen === undefined) reveal(this.box, this.current?.button);
    const gentzen = this.style.options[2];
    gentzen.hidden = gentzen.disabled = !checked?.trees.some((tree) => tree.hypothetical);
    if (gentzen.hidden && gentzen.selected && checked?.trees.length && checked.errors === 0) this.style.value = "short";
    const open = checked?.plain ? checked.trees.flatMap(({ root }) => stepsOf(root)).filter(unfinished) : [];
    this.say(open.some((step) => step.open) ? "Click an open step to choose its rule." : open.length > 0 ? "Click a ? to supply it." : "");
  }

  /** Draws the same trees again, and keeps the zoom, the folds, the scroll and the focus. */
  redraw() {
    const { box, checked } = this;
    const { scrollLeft, scrollTop } = box;
    const focused = box.contains(document.activeElement);
    const drawing = { spots: (this.spots = []), folds: this.folds, messages: checked?.messages ?? [], plain: checked?.plain ?? false };
    const figures = checked?.trees.map((tree, i, all) => figure(tree, i, caption(tree, all.length), drawing)) ?? [];
    const absent = checked?.steps ? "This is too large to draw, but all of it is checked." : "The tree appears here as you type.";
    box.replaceChildren(...(figures.length > 0 ? figures : [make("p", "remark", checked ? absent : "")]));
    this.mark(this.nearest(this.current?.path ?? "0") ?? this.spots.at(0));
    this.layOut();
    box.scrollTo(scrollLeft, scrollTop);
    if (focused) this.current?.button.focus({ preventScroll: true });
  }

  /** Measures everything before it places anything, so that the browser lays the page out only twice. */
  layOut() {
    const { box, zoom } = this;
    const shapes = this.spots.filter(({ below }) => !below).map(measure);
    const pitch = this.spots.at(0)?.button.offsetHeight ?? 0;
    this.width = box.offsetWidth;
    zoom.room = this.width - scrollBar;
    zoom.trees = shapes.map((shape) => ({ canvas: shape.spot.button.parentElement ?? box, ...place(shape, pitch) }));
    zoom.apply();
  }

  /**
   * Returns the step at a path, or else the nearest below it that is drawn.
   * @param {string} path
   */
  nearest(path) {
    return this.spots.findLast((spot) => (path + ".").startsWith(spot.path + "."));
  }

  /** @param {Spot | undefined} spot */
  mark(spot) {
    if (this.current) Object.assign(this.current.button, { tabIndex: -1, ariaCurrent: "false" });
    if (spot) Object.assign(spot.button, { tabIndex: 0, ariaCurrent: "true" });
    this.current = spot;
    this.tools.prune.ariaDisabled = String(!spot || spot.step.open || !this.checked?.plain);
    this.tools.fold.ariaDisabled = String(!spot?.step.premises.length);
    this.tools.fold.textContent = spot?.folded ? "Unfold" : "Fold";
  }

  /**
   * Marks the step at the editor's cursor, or the fold that hides it. The pane scrolls only if that is another step than before.
   * @param {Step | undefined} step
   */
  follow(step) {
    const spot = step && (this.spots.find((s) => s.step === step) ?? this.spots.find((s) => s.folded && stepsOf(s.step).includes(step)));
    if (!spot || spot === this.current) return;
    const focused = this.box.contains(document.activeElement);
    this.mark(spot);
    reveal(this.box, spot.button);
    if (focused) spot.button.focus({ preventScroll: true });
  }

  /**
   * Gives a step the focus, and the editor's cursor.
   * @param {Spot | undefined} spot
   */
  go(spot) {
    if (!spot) return;
    this.mark(spot);
    spot.button.focus({ preventScroll: true });
    reveal(this.box, spot.button);
    this.host.editor.point(spot.step.from);
  }

  /**
   * Goes to the first open step of a tree from a path on, or else to one with a ?, unfolding what hides it. Reports whether there is one.
   * @param {string} path
   */
  moveOn(path) {
    const from = this.nearest(path);
    const root = this.nearest(path.split(".")[0]);
    if (!from || !root) return false;
    const steps = stepsOf(root.step);
    steps.push(...steps.splice(0, steps.indexOf(from.step)));
    const next = steps.find((step) => step.open) ?? steps.find(unfinished);
    for (this.follow(next ?? from.step); next && this.current?.folded && this.current.step !== next; this.follow(next)) this.fold();
    this.go(this.current);
    return Boolean(next);
  }

  fold() {
    const spot = this.current;
    if (!spot?.step.premises.length) return;
    const before = spot.button.getBoundingClientRect();
    if (!this.folds.delete(foldKey(spot))) this.folds.add(foldKey(spot));
    this.redraw();
    const after = this.current?.button.getBoundingClientRect() ?? before;
    this.box.scrollBy((after.left + after.right - before.left - before.right) / 2, after.top - before.top);
  }

  prune() {
    if (this.current && this.tools.prune.ariaDisabled === "false") void this.builder.prune(this.current);
  }

  /** @param {MouseEvent} event */
  click({ target, detail }) {
    if (!(target instanceof HTMLElement)) return;
    const spot = this.spots.find(({ button, rule, stump }) => button.contains(target) || rule.contains(target) || stump === target);
    if (!spot) return;
    const { step } = spot;
    const byKey = detail === 0;
    this.go(spot);
    if (target === spot.stump) this.fold();
    else if (target.dataset.hole) this.builder.supply(spot, Number(target.dataset.hole));
    else if (step.open && this.checked?.plain) this.builder.chooseRule(spot);
    else if (byKey && step.holes.length > 0) this.builder.supply(spot, 0);
    else if (byKey || detail === 2 || step.verdict === "invalid") this.host.editor.select(step);
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const spot = this.current;
    if (!spot || event.ctrlKey || event.metaKey || event.altKey) return;
    const row = this.spots.filter(({ depth }) => depth === spot.depth);
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowUp: () => (spot.folded ? this.fold() : this.go(spot.above[0])),
      ArrowDown: () => this.go(spot.below),
      ArrowLeft: () => this.go(row[row.indexOf(spot) - 1]),
      ArrowRight: () => this.go(row[row.indexOf(spot) + 1]),
      Home: () => this.go(this.nearest(spot.path.split(".")[0])),
      End: () => this.moveOn(this.spots[(this.spots.indexOf(spot) + 1) % this.spots.length].path),
      Delete: () => this.prune(),
      Backspace: () => this.prune(),
      " ": () => this.fold(),
      "?": () => spot.step.holes.length > 0 && this.builder.supply(spot, 0),
      "+": () => this.zoom.by(zoomStep),
      "=": () => this.zoom.by(zoomStep),
      "-": () => this.zoom.by(1 / zoomStep),
      0: () => this.fit(),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }

  /** @param {KeyboardEvent} event */
  undoKey(event) {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    void this.builder.travel(key === "y" || event.shiftKey ? "redo" : "undo");
  }
}

/**
 * @param {string} text
 * @param {string} title
 * @param {() => void} onclick
 */
function tool(text, title, onclick) {
  return Object.assign(make("button", "", text), { title, onclick });
}

/**
 * One of several trees is told by its name or its line, and by its verdict.
 * @param {Tree} tree
 * @param {number} among
 */
function caption({ name, root }, among) {
  if (among === 1) return name;
  const steps = stepsOf(root);
  /** @param {string} verdict */
  const has = (verdict) => steps.some((step) => step.verdict === verdict);
  const state = has("invalid") ? "✗ has an error" : has("incomplete") ? "… unfinished" : "✓";
  return `${name || `Line ${Math.min(...steps.map(({ line }) => line))}`} ${state}`;
}
