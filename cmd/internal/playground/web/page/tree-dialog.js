// The box in which a rule is chosen, or a ? supplied. It stands by its step, and Escape or a click outside closes it.

import { make, sentence } from "./dom.js";
import { judgment } from "./tree-figure.js";

/** @import {Choice, Key, Step, Way} from "./checker.js" */

/** An edit gives the reason why it was not made, or "". */
/** @typedef {Promise<string>} Edit */

class Dialog {
  element = make("dialog", "tree-dialog");
  heading = make("p", "goal");
  input = make("input");
  row = make("div", "row");
  why = make("p", "why");
  busy = false;

  /**
   * @param {string} label
   * @param {HTMLElement} anchor
   */
  constructor(label, anchor) {
    const { element, input } = this;
    this.anchor = anchor.getBoundingClientRect();
    element.ariaLabel = label;
    this.why.role = "alert";
    Object.assign(input, { autocomplete: "off", autocapitalize: "off", spellcheck: false });
    const cancel = make("button", "cancel", "✕");
    cancel.ariaLabel = "Close";
    cancel.onclick = () => element.close();
    this.row.append(input);
    element.append(this.heading, this.row, this.why, cancel);
    element.onclose = () => {
      element.remove();
      // The focus cannot go back by itself to a step that has been drawn anew.
      const step = document.querySelector("#tree [aria-current=true]");
      if (document.activeElement === document.body && step instanceof HTMLElement) step.focus({ preventScroll: true });
    };
    element.onpointerdown = (down) => {
      const box = element.getBoundingClientRect();
      const outside = down.clientX < box.left || down.clientX > box.right || down.clientY < box.top || down.clientY > box.bottom;
      element.onclick = (click) => void (outside && click.target === element && element.close());
    };
    document.body.append(element);
  }

  /** Stands below the step if there is room, and else on the side that has more. On a phone the style sheet overrides this. */
  show() {
    const { element, anchor } = this;
    const under = innerHeight - anchor.bottom;
    const down = under > Math.min(380, anchor.top);
    element.showModal();
    element.style.left = `${Math.max(8, Math.min(innerWidth - element.offsetWidth - 8, anchor.left + (anchor.width - element.offsetWidth) / 2))}px`;
    element.style[down ? "top" : "bottom"] = `${6 + Math.max(0, down ? anchor.bottom : innerHeight - anchor.top)}px`;
    element.style.maxHeight = `${Math.min(480, (down ? under : anchor.top) - 14)}px`;
  }

  /**
   * Makes one edit at a time, and stays open only to say why one failed.
   * @param {() => Edit} edit
   */
  async attempt(edit) {
    if (this.busy) return;
    this.busy = true;
    const why = await edit();
    this.busy = false;
    this.why.textContent = sentence(why);
    if (!why) this.element.close();
  }
}

/** @typedef {{choice: Choice, way?: number}} Option */

/** @param {string} name */
const loosely = (name) => name.toLowerCase().replace(/\s|-(?!>)/g, "");

/** @param {Way} way */
const needs = (way) => (way.premises.length > 0 ? way.premises : ["no premises"]);

/**
 * Ranks a rule: one that leaves nothing to guess, then any other that applies, then the rest.
 * @param {Choice} choice
 */
const standing = ({ why, ways }) => (why ? 3 : ways.some((way) => !way.premises.join().includes("?")) ? 1 : 2);

/** The rules for an open step. Without hints, nothing tells which of them apply until one is chosen. */
export class RuleMenu extends Dialog {
  list = make("div", "options");
  /** @type {Choice[]} */
  choices = [];
  /**
   * The rule whose ways are listed.
   * @type {Choice | undefined}
   */
  chosen;
  /** @type {Option[]} */
  options = [];
  active = 0;

  /**
   * @param {Step} step
   * @param {HTMLElement} anchor
   * @param {{hints: boolean, choices: Promise<import("./checker.js").Response>, apply(rule: string, way: number): Edit, supply(): void}} on
   */
  constructor(step, anchor, on) {
    super("Choose a rule", anchor);
    const { input, list } = this;
    this.on = on;
    this.step = step;
    this.heading.textContent = step.judgment;
    Object.assign(list, { id: "rule-options", role: "listbox", ariaLabel: "Rules", ariaBusy: "true", tabIndex: -1 });
    Object.assign(input, { role: "combobox", ariaExpanded: "true", ariaAutoComplete: "list", ariaLabel: "Rule", placeholder: "Type a rule's name" });
    input.setAttribute("aria-controls", list.id);
    this.why.after(list);
    if (step.holes.length > 0) {
      const supply = make("button", "", "Supply ?");
      supply.onclick = () => {
        this.element.close();
        on.supply();
      };
      this.row.append(supply);
    }
    // On a touch screen the input would bring up a keyboard over the rules.
    (matchMedia("(pointer: coarse)").matches ? list : input).autofocus = true;
    this.loaded = on.choices.then(({ choices, error }) => {
      this.choices = choices ?? [];
      list.ariaBusy = "false";
      this.fill();
      if (error) this.why.textContent = sentence(error);
    });
    input.oninput = () => this.listWays(undefined);
    input.onkeydown = list.onkeydown = (event) => this.key(event);
    list.onmousedown = (event) => event.preventDefault();
    this.show();
  }

  /** @param {KeyboardEvent} event */
  async key(event) {
    const move = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }[event.key];
    const back = event.key === "Escape" && this.chosen;
    if (event.isComposing || (!move && !back && event.key !== "Enter")) return;
    event.preventDefault();
    await this.loaded;
    if (back) this.listWays(undefined);
    else if (move) this.activate(Math.max(0, Math.min(this.options.length - 1, this.active + move)));
    else if (this.options.length > 0) this.pick(this.options[this.active]);
  }

  /** Returns the rules whose names have what was typed. One that is named in full comes first. */
  matching() {
    const typed = loosely(this.input.value);
    /** @param {Choice} choice */
    const names = (choice) => [choice.rule, choice.ascii].map(loosely);
    /** @param {Choice} choice */
    const rank = (choice) => (names(choice).includes(typed) ? 0 : this.on.hints ? standing(choice) : 1);
    return this.choices.filter((choice) => names(choice).some((name) => name.includes(typed))).sort((a, b) => rank(a) - rank(b));
  }

  /** @param {Choice | undefined} choice */
  listWays(choice) {
    this.chosen = choice;
    this.fill();
  }

  fill() {
    const { chosen, list } = this;
    this.options = chosen ? chosen.ways.map((_, way) => ({ choice: chosen, way })) : this.matching().map((choice) => ({ choice }));
    list.replaceChildren(...this.options.map((option, i) => this.option(option, i)));
    const none = this.options.length === 0 && list.ariaBusy === "false";
    this.why.classList.toggle("asking", Boolean(chosen));
    this.why.textContent = chosen ? `${chosen.rule} applies in ${chosen.ways.length} ways. Which one?` : none ? "No rule for this judgment has that name." : "";
    this.activate(0);
  }

  /**
   * @param {Option} option
   * @param {number} index
   */
  option(option, index) {
    const { choice, way } = option;
    const item = Object.assign(make("div"), { id: `rule-option-${index}`, role: "option", ariaSelected: "false" });
    item.dataset.rule = choice.rule;
    item.append(make("span", "name", choice.rule));
    const shown = way === undefined ? this.on.hints && choice.ways.length === 1 && choice.ways[0] : choice.ways[way];
    if (shown) {
      const differs = way !== undefined && shown.conclusion !== this.step.judgment;
      const lines = make("span", "needs");
      lines.append(...[...needs(shown), ...(differs ? [`giving ${shown.conclusion}`] : [])].map((text) => make("span", "", text)));
      item.append(lines);
    } else if (this.on.hints && choice.why) {
      item.className = "unfit";
      item.ariaLabel = `${choice.rule}, does not apply`;
    } else if (this.on.hints) {
      item.append(make("span", "needs", `in ${choice.ways.length} ways…`));
    }
    item.onclick = () => {
      this.activate(index);
      this.pick(option);
    };
    return item;
  }

  /** @param {number} index */
  activate(index) {
    const items = this.list.children;
    items[this.active]?.setAttribute("aria-selected", "false");
    this.active = index;
    items[index]?.setAttribute("aria-selected", "true");
    items[index]?.scrollIntoView({ block: "nearest" });
    for (const owner of [this.input, this.list]) owner.setAttribute("aria-activedescendant", items[index]?.id ?? "");
  }

  /** @param {Option} option */
  pick({ choice, way }) {
    if (choice.why) this.why.textContent = `That does not apply: ${choice.why}`;
    else if (way === undefined && choice.ways.length > 1) this.listWays(choice);
    else void this.attempt(() => this.on.apply(choice.rule, way ?? 0));
  }
}

/** Asks what one of a step's ?s stands for. The arrow keys choose another of them. */
export class Supply extends Dialog {
  /**
   * @param {Step} step
   * @param {number} hole
   * @param {HTMLElement} anchor
   * @param {{symbols: Key[], supply(at: number, value: string): Edit}} on
   */
  constructor(step, hole, anchor, on) {
    super("Supply a part", anchor);
    const { input } = this;
    this.heading.append(...judgment(step));
    const holes = [.../** @type {NodeListOf<HTMLElement>} */ (this.heading.querySelectorAll(".hole"))];
    /** @param {number} index */
    const choose = (index) => {
      hole = (index + holes.length) % holes.length;
      holes.forEach((sign, i) => sign.classList.toggle("chosen", i === hole));
      input.ariaLabel = `What ? number ${hole + 1} of ${holes.length} stands for in ${step.judgment}`;
      input.focus();
    };
    holes.forEach((sign, i) => (sign.onclick = () => choose(i)));
    input.placeholder = holes.length > 1 ? "What the marked ? stands for (↓ for the next)" : "What the ? stands for";
    const done = make("button", "", "Supply");
    done.onclick = () => this.attempt(() => on.supply(step.holes[hole], input.value));
    input.onkeydown = (event) => {
      const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (event.isComposing || (!move && event.key !== "Enter")) return;
      event.preventDefault();
      if (move) choose(hole + move);
      else done.click();
    };
    this.row.append(done);
    const keys = make("div", "keys");
    keys.append(...on.symbols.map(({ text, ascii }) => {
      const key = Object.assign(make("button", "", text === "\u0302" ? "x\u0302" : text), { title: `Or type ${ascii}`, tabIndex: -1 });
      key.onclick = () => {
        input.setRangeText(text, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
        input.focus();
      };
      return key;
    }));
    this.why.after(keys);
    this.show();
    choose(hole);
  }
}
