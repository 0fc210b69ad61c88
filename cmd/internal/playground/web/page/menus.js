// The menus of systems and of examples. The second lists those of the system in use.

import { find, make } from "./dom.js";

/** @import {Menu} from "./checker.js" */

export class Menus {
  systems = find("#system", HTMLSelectElement);
  examples = find("#example", HTMLSelectElement);
  /** @type {Map<string, string>} the text of each example that is listed */
  texts = new Map();

  /**
   * @param {Menu} menu
   * @param {{chooseSystem(name: string): void, chooseExample(text: string): void}} on
   */
  constructor(menu, on) {
    this.menu = menu;
    this.systems.append(Object.assign(new Option("Other", ""), { disabled: true, hidden: true }));
    for (const { name, systems } of menu.groups) {
      this.systems.append(group(name, systems.map(({ name, title }) => new Option(`${name}: ${title}`, name))));
    }
    this.systems.onchange = () => on.chooseSystem(this.systems.value);
    this.examples.onchange = () => {
      const text = this.texts.get(this.examples.value);
      this.examples.value = "";
      if (text !== undefined) on.chooseExample(text);
    };
  }

  /** @param {string} written the name of the system in use */
  show(written) {
    const system = this.menu.systems.find((name) => name.toLowerCase() === written.toLowerCase()) ?? "";
    const own = this.menu.examples.filter((example) => example.system === system);
    const general = [{ name: "the first exercise", text: this.menu.tour }, { name: "an empty page", text: `system ${written || "stlc"}\n\n` }];
    this.texts = new Map([...own, ...general].map(({ name, text }) => [name, text]));
    /** @param {{name: string}[]} listed */
    const options = (listed) => listed.map(({ name }) => new Option(name, name));
    this.systems.value = system;
    this.examples.replaceChildren(new Option("Choose…", ""), ...(own.length > 0 ? [group(system, options(own))] : []), group("Start afresh", options(general)));
  }

  /** @param {string} system */
  firstExample(system) {
    return this.menu.examples.find((example) => example.system === system)?.text;
  }

  /** @param {string} text */
  offers(text) {
    return [...this.texts.values()].includes(text) || this.menu.examples.some((example) => example.text === text);
  }
}

/**
 * @param {string} label
 * @param {HTMLOptionElement[]} options
 */
function group(label, options) {
  const element = Object.assign(make("optgroup"), { label });
  element.append(...options);
  return element;
}
