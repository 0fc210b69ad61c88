// Work goes in and out of the page as a link or a file.

import { ask } from "./checker.js";

/** @import {Work} from "./storage.js" */

const largestWork = 1 << 20;

/**
 * @param {string} json
 * @returns {Work}
 */
export function asWork(json) {
  const { text, rules, other } = JSON.parse(json);
  return { text: String(text ?? ""), rules: String(rules ?? ""), other: String(other ?? "") };
}

/** @param {string} fragment */
export async function unpack(fragment) {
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
  const fragment = base64(new Uint8Array(packed));
  return location.href.split("#")[0] + "#" + fragment.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {Uint8Array} bytes */
function base64(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/**
 * Returns the text of a file, in whichever encoding the checker finds it to be.
 * @param {File} file
 * @returns {Promise<import("./checker.js").Response>}
 */
export async function upload(file) {
  if (file.size > largestWork) return { error: "this file passes the playground's limit of 1 MiB; check it with the command" };
  return file.arrayBuffer().then(
    (bytes) => ask({ action: "decode", file: base64(new Uint8Array(bytes)) }),
    () => ({ error: "this file could not be read" }),
  );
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
