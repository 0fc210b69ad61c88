// Lists the versions of the work that were set aside.

import { button, find, make, part } from "./dom.js";

/** @import {Store, Version} from "./storage.js" */

let shown = "";

/**
 * @param {Store} store
 * @param {(version: Version) => void} open
 */
export function listVersions(store, open) {
  const versions = store.versions();
  const keys = versions.map(({ key }) => key).join();
  if (keys === shown) return;
  shown = keys;
  part("versions").hidden = versions.length === 0;
  find("#versions summary", HTMLElement).textContent = `${versions.length} other ${versions.length === 1 ? "version" : "versions"} of your work`;
  find("#versions ul", HTMLElement).replaceChildren(...versions.map((version) => {
    const { text } = version.work;
    const when = new Date(version.time).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" });
    const firstStep = text.split("\n").find((line) => !/^\s*(system\s|\/\/|%|$)/.test(line)) ?? "";
    const label = Object.assign(make("span", "", `${when}: ${firstStep.slice(0, 200)}`), { title: text.slice(0, 1000) });
    // Deleting is the one thing that cannot be undone, so it takes a second click.
    const remove = button("Delete", () => Object.assign(remove, { textContent: "Delete for good", onclick: () => store.discard(version) }));
    const item = make("li");
    item.append(button("Open", () => open(version)), remove, label);
    return item;
  }));
}
