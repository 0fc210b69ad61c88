// Work is kept in the browser. Each assignment, and each link that is opened, has
// a place of its own, so that following a link never replaces one's own work.
//
// Tabs share that place, and each takes up what another saves. A save lists the edits that it
// includes, as a count for each tab. Work that would be replaced by a save that does not include it
// is first set aside, under a key of its own that no other work can overwrite.

import { asWork, unpack } from "./transfer.js";

/** @typedef {{text: string, rules: string, other: string}} Work */
/** @typedef {{key: string, work: Work, time: number}} Version */
/** @typedef {[tab: string, edits: number][]} Seen the tab that saved last comes last */

const mostTabs = 50;
const bothKept = "Another tab changed this work at the same time. Both versions are kept.";

/** @param {string} text */
function digest(text) {
  let hash = 0;
  for (const c of text) hash = (Math.imul(hash, 31) + (c.codePointAt(0) ?? 0)) >>> 0;
  return hash.toString(36);
}

/**
 * @param {Work} a
 * @param {Work} b
 */
const same = (a, b) => a.text === b.text && a.rules === b.rules && a.other === b.other;

/**
 * Reads what was saved. Something damaged is taken as a text, so that it is not lost.
 * @param {string} json
 * @returns {{work: Work, seen: Seen, sheet?: string, time: number}}
 */
function parse(json) {
  try {
    const { seen, sheet, time } = JSON.parse(json);
    return { work: asWork(json), seen: Array.isArray(seen) ? seen : [], sheet, time: Number(time) };
  } catch {
    return { work: { text: json, rules: "", other: "" }, seen: [], time: 0 };
  }
}

/**
 * A save that lists no edits is from an earlier release's page, which takes up nothing.
 * @param {Seen} later
 * @param {Seen} earlier
 */
function includes(later, earlier) {
  const [tab, edits] = earlier.at(-1) ?? [];
  return edits === undefined ? later.length > 0 : later.some((entry) => entry[0] === tab && entry[1] >= edits);
}

export class Store {
  tab = crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
  edits = 0;
  /** @type {Seen} */
  seen = [];
  /**
   * What this tab last read or wrote.
   * @type {string | null}
   */
  known = null;
  /** The work in this tab is newer than what could be saved. */
  unsaved = false;

  /**
   * An assignment is known by the names of its exercises, so that work survives the mending of a misprint.
   * @param {string} sheet the assignment's text, if there is one
   * @param {{work(): Work, take(work: Work): void, warn(words: string): void, listed(): void}} page listed: the versions have changed
   */
  constructor(sheet, page) {
    this.key = ["deriv", location.pathname, digest(String(sheet.match(/^exercise \S+/gm))), digest(location.hash)].join(" ");
    this.sheet = digest(sheet);
    this.page = page;
  }

  /** @returns {Promise<Work | undefined>} */
  async load() {
    this.known = this.read();
    if (this.known) {
      const { work, seen, sheet } = parse(this.known);
      if (sheet && sheet !== this.sheet) this.page.warn("The assignment has changed since you worked on it. Start again opens the new one.");
      this.seen = seen;
      return work;
    }
    if (location.hash.length < 2) return undefined;
    return unpack(location.hash.slice(1)).catch(() => void this.page.warn("This link is damaged, or was cut short."));
  }

  /** From now on follows other tabs. One that slept is told of nothing, so it looks when it wakes. */
  watch() {
    for (const event of ["storage", "focus", "pageshow", "visibilitychange"]) addEventListener(event, () => this.catchUp());
    addEventListener("beforeunload", (event) => this.unsaved && event.preventDefault());
    this.catchUp();
  }

  read() {
    try {
      return localStorage.getItem(this.key);
    } catch {
      return null; // saving will say that the browser keeps nothing
    }
  }

  catchUp() {
    const stored = this.read();
    if (this.unsaved || (stored === null && this.known !== null)) this.save();
    else if (stored !== null && stored !== this.known) this.takeUp(stored);
    this.page.listed();
  }

  /** @param {string} stored */
  takeUp(stored) {
    const { work, seen } = parse(stored);
    const mine = this.page.work();
    if (this.known !== null && !includes(seen, this.seen) && !same(work, mine)) {
      this.unsaved = !this.setAside(mine);
      if (this.unsaved) return;
      this.page.warn(bothKept);
    }
    this.known = stored;
    this.seen = seen;
    this.page.take(work);
  }

  save() {
    const work = this.page.work();
    const stored = this.read();
    const theirs = stored !== null && stored !== this.known ? parse(stored).work : work;
    /** @type {Seen} */
    const seen = [...this.seen.filter(([tab]) => tab !== this.tab).slice(1 - mostTabs), [this.tab, ++this.edits]];
    const json = JSON.stringify({ ...work, sheet: this.sheet, seen });
    this.unsaved = !((same(theirs, work) || this.setAside(theirs)) && write(this.key, json));
    if (this.unsaved) return;
    if (!same(theirs, work)) this.page.warn(bothKept);
    this.known = json;
    this.seen = seen;
  }

  /**
   * Keeps some work as a version, and reports whether it could.
   * @param {Work} work
   */
  setAside(work) {
    const kept = this.versions().some((version) => same(version.work, work));
    const time = Date.now();
    const done = kept || write(`${this.key} version ${this.tab} ${time} ${digest(JSON.stringify(work))}`, JSON.stringify({ ...work, time }));
    this.page.listed();
    return done;
  }

  /** @returns {Version[]} the newest first */
  versions() {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(this.key + " version "));
      return keys.map((key) => ({ key, ...parse(localStorage.getItem(key) ?? "") })).sort((a, b) => b.time - a.time);
    } catch {
      return [];
    }
  }

  /** @param {Version} version */
  discard({ key }) {
    localStorage.removeItem(key);
    this.catchUp();
  }
}

/**
 * Reports whether the browser, whose storage may be full or blocked, kept a value.
 * @param {string} key
 * @param {string} value
 */
function write(key, value) {
  try {
    localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}
