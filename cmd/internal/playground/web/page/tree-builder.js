// Turns what is done in the tree into edits of the text, which stays the only copy of the work.

import { RuleMenu, Supply } from "./tree-dialog.js";

/** @import {Request} from "./checker.js" */
/** @import {Host, TreePane} from "./tree.js" */
/** @import {Spot} from "./tree-figure.js" */

const stale = "the text has changed since this was drawn, so try again";

export class Builder {
  /**
   * @param {TreePane} pane
   * @param {Host} host
   */
  constructor(pane, host) {
    this.pane = pane;
    this.host = host;
  }

  /** @param {Spot} spot */
  chooseRule(spot) {
    const at = spot.step.from;
    const { text } = this.pane;
    new RuleMenu(spot.step, spot.button, {
      hints: this.host.hints,
      choices: this.ask(text, "choices", { at }),
      apply: (rule, way) => this.build(spot, text, "apply", { at, rule, way }, `Used ${rule}.`),
      supply: () => this.supply(spot, 0),
    });
  }

  /**
   * @param {Spot} spot
   * @param {number} hole
   */
  supply(spot, hole) {
    const { text } = this.pane;
    new Supply(spot.step, hole, spot.button, {
      symbols: this.pane.symbols,
      supply: (at, value) => this.build(spot, text, "supply", { at, value }, "Supplied."),
    });
  }

  /** @param {Spot} spot */
  async prune(spot) {
    this.pane.say(await this.build(spot, this.pane.text, "prune", { at: spot.step.from }, "") || "Pruned. Undo brings it back.");
  }

  /** @param {"undo" | "redo"} way */
  async travel(way) {
    const { editor } = this.host;
    const before = editor.text;
    const { scrollX, scrollY } = window;
    editor[way]();
    // The editor scrolls the page to its cursor, which on a phone would take the tree out of sight.
    requestAnimationFrame(() => scrollTo(scrollX, scrollY));
    if (editor.text === before) return this.pane.say(`There is nothing to ${way}.`);
    await this.host.refresh();
    this.pane.say(way === "undo" ? "Undone." : "Redone.");
  }

  /**
   * Asks about a place in a text, unless the editor has another text by now.
   * @param {string} text
   * @param {string} action
   * @param {Partial<Request>} more
   * @returns {Promise<import("./checker.js").Response>}
   */
  async ask(text, action, more) {
    return (text === this.host.editor.text && (await this.host.ask(action, more))) || { error: stale };
  }

  /**
   * Makes an edit and moves on to what is next to do, or returns why it cannot.
   * @param {Spot} spot
   * @param {string} text
   * @param {string} action
   * @param {Partial<Request>} more
   * @param {string} done
   */
  async build(spot, text, action, more, done) {
    const response = await this.ask(text, action, more);
    if (!response.text) return response.error ?? stale;
    this.host.editor.text = response.text;
    await this.host.refresh();
    // A dialog gives the focus back as it closes, so it goes first.
    for (const dialog of document.querySelectorAll(".tree-dialog")) /** @type {HTMLDialogElement} */ (dialog).close();
    const next = this.pane.moveOn(spot.path);
    this.pane.say(next ? done : `${done} Nothing in this tree is left open.`);
    return "";
  }
}
