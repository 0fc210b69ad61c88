// A long line wraps only at a space, and goes on under its own indentation.
// Left to itself a browser also breaks at a hyphen, as in T-Var and |-.

import * as cm from "./lib/codemirror.js";

/** @import {ViewUpdate} from "@codemirror/view" */

// In characters. A deeper line would leave a phone no room.
const deepestHang = 14;

/**
 * @param {cm.MatchDecorator} matcher
 * @param {typeof cm.EditorView.outerDecorations} facet
 */
function decorate(matcher, facet) {
  return cm.ViewPlugin.define((view) => ({
    marks: matcher.createDeco(view),
    /** @param {ViewUpdate} update */
    update(update) {
      this.marks = matcher.updateDeco(update, this.marks);
    },
  }), { provide: (plugin) => facet.of((view) => view.plugin(plugin)?.marks ?? cm.Decoration.none) });
}

// Chinese and Japanese have no spaces, and may break anywhere.
const tokens = new cm.MatchDecorator({ regexp: /[^\s\u3000-\u9fff]+/g, decoration: cm.Decoration.mark({ class: "unbroken" }) });

const hangs = new cm.MatchDecorator({
  regexp: /^ *\S/g,
  decorate: (add, from, to) => add(from, from, cm.Decoration.line({ attributes: { style: `--hang: ${Math.min(to - from + 3, deepestHang)}ch` } })),
});

export const wrapping = [cm.EditorView.lineWrapping, decorate(tokens, cm.EditorView.outerDecorations), decorate(hangs, cm.EditorView.decorations)];
