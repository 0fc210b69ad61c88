// Work is kept in the browser. Each assignment, and each link that is opened, has
// a place of its own, so that following a link never replaces one's own work.

/** @typedef {{text: string, rules: string, other: string}} Work */

const largestWork = 1 << 20;

/** @param {string} text */
function digest(text) {
  let hash = 0;
  for (const c of text) hash = (Math.imul(hash, 31) + (c.codePointAt(0) ?? 0)) >>> 0;
  return hash.toString(36);
}

/**
 * @param {string} json
 * @returns {Work}
 */
function asWork(json) {
  const { text, rules, other } = JSON.parse(json);
  return { text: String(text ?? ""), rules: String(rules ?? ""), other: String(other ?? "") };
}

/** @param {string} fragment */
async function unpack(fragment) {
  const bytes = Uint8Array.from(atob(fragment.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(new TextDecoderStream()).getReader();
  let json = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    json += piece.value;
    if (json.length > largestWork) throw new Error("too large");
  }
  return asWork(json);
}

/**
 * Returns an address that holds some work, after the #, which no server is sent.
 * @param {Work} work
 */
export async function link(work) {
  const packed = await new Response(new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const fragment = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return location.href.split("#")[0] + "#" + fragment.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export class Store {
  /**
   * An assignment is known by the names of its exercises, so that work survives the mending of a misprint.
   * @param {string} sheet the assignment's text, if there is one
   * @param {(words: string) => void} warn
   */
  constructor(sheet, warn) {
    this.key = ["deriv", location.pathname, digest(String(sheet.match(/^exercise \S+/gm))), digest(location.hash)].join(" ");
    this.sheet = digest(sheet);
    this.warn = warn;
  }

  /** @returns {Promise<Work | undefined>} */
  async load() {
    try {
      const saved = localStorage.getItem(this.key);
      if (saved && JSON.parse(saved).sheet !== this.sheet) this.warn("The assignment has changed since you worked on it. Start again opens the new one.");
      if (saved) return asWork(saved);
    } catch {
      // Saving will say that the browser keeps nothing.
    }
    if (location.hash.length < 2) return undefined;
    return unpack(location.hash.slice(1)).catch(() => void this.warn("This link is damaged, or was cut short."));
  }

  /** @param {Work} work */
  save(work) {
    try {
      localStorage.setItem(this.key, JSON.stringify({ ...work, sheet: this.sheet }));
    } catch {
      this.warn("This browser is not keeping your work. Download it before you leave.");
    }
  }
}

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
