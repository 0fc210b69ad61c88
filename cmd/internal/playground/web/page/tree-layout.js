// Lays a tree out as on paper. A bar spans the judgments above and below it, and subtrees stand as close as their rows allow.

/** @import {Spot} from "./tree-figure.js" */

const gap = 14;

/** The extent of a row, from the middle of a subtree's root. */
/** @typedef {{left: number, right: number}} Extent */
/** Offset is from the middle of the step below. */
/** @typedef {{spot: Spot, own: number, bar: number, stump: number, offset: number, rows: Extent[], above: Shape[]}} Shape */

/**
 * Only reads the page.
 * @param {Spot} spot
 * @returns {Shape}
 */
export function measure(spot) {
  const above = spot.above.map(measure);
  /** @type {Extent[]} */
  const rows = [];
  for (const shape of above) {
    shape.offset = Math.max(0, ...shape.rows.slice(0, rows.length).map((row, i) => rows[i].right + gap - row.left));
    shape.rows.forEach((row, i) => (rows[i] = { left: rows[i]?.left ?? row.left + shape.offset, right: row.right + shape.offset }));
  }
  const [first, last] = [above.at(0), above.at(-1)];
  const left = first ? -first.own / 2 : 0;
  const right = last ? last.offset + last.own / 2 : 0;
  const middle = (left + right) / 2;
  for (const shape of above) shape.offset -= middle;
  for (const row of rows) Object.assign(row, { left: row.left - middle, right: row.right - middle });

  const own = spot.button.offsetWidth + 1;
  const stump = spot.stump?.offsetWidth ?? 0;
  const bar = Math.max(own, stump, right - left);
  const line = { left: -bar / 2, right: bar / 2 + spot.rule.offsetWidth };
  // The rule's name reaches into the row above.
  rows[0] = { left: Math.min(line.left, rows[0]?.left ?? 0), right: Math.max(line.right, rows[0]?.right ?? 0) };
  return { spot, own, bar, stump, offset: 0, rows: [line, ...rows], above };
}

/**
 * Only writes to the page. Returns the size of the tree.
 * @param {Shape} root
 * @param {number} pitch the height of a row
 */
export function place(root, pitch) {
  /**
   * @param {Shape} shape
   * @param {number} x
   * @param {number} row
   */
  function put({ spot, bar, stump, above }, x, row) {
    const top = (row + 1) * pitch;
    spot.button.style.cssText = `left: ${x - bar / 2}px; bottom: ${top - pitch}px; width: ${bar}px`;
    spot.rule.style.cssText = `left: ${x + bar / 2}px; bottom: ${top}px`;
    if (spot.stump) spot.stump.style.cssText = `left: ${x - stump / 2}px; bottom: ${top}px`;
    for (const shape of above) put(shape, x + shape.offset, row + 1);
  }
  const left = Math.min(...root.rows.map((row) => row.left));
  put(root, -left, 0);
  return { width: Math.max(...root.rows.map((row) => row.right)) - left, height: root.rows.length * pitch };
}
