// Completes the name of a rule after `by`, and a symbol or a reserved word from its ASCII spelling.
// A word that is already whole is offered nothing, so that Enter after it begins a line.

/** @import {CompletionContext, CompletionResult} from "@codemirror/autocomplete" */
/** @import {Key, Vocabulary} from "./checker.js" */

// Fewer letters are more likely to be a variable.
const fewestLetters = 3;

/**
 * @param {Key[]} symbols
 * @param {Vocabulary} vocabulary
 * @returns {(context: CompletionContext) => CompletionResult | null}
 */
export function completer(symbols, { rules, words }) {
  const spellings = [...symbols, ...words.map((text) => ({ text, ascii: text }))];
  return ({ state, pos, explicit }) => {
    const before = state.sliceDoc(state.doc.lineAt(pos).from, pos);
    if (/\/\/|^\s*(system|proof|exercise)\s/.test(before)) return null;
    const rule = before.match(/(?:^|\s)by\s+([^\s{};]*)$/)?.[1];
    const [typed, keys] = rule === undefined ? symbolsAt(before, spellings, explicit) : [rule, rulesLike(rule, rules)];
    if (keys.length === 0) return null;
    return { from: pos - typed.length, filter: false, options: keys.map(({ text, ascii }) => ({ label: text, detail: ascii === text ? "" : ascii })) };
  };
}

/**
 * Returns the rules whose names hold what was typed, those that begin with it first.
 * @param {string} typed
 * @param {Key[]} rules
 */
function rulesLike(typed, rules) {
  if (rules.some(({ text, ascii }) => typed === text || typed === ascii)) return [];
  /** @param {Key} rule */
  const place = ({ text, ascii }) => Math.max(...[text, ascii].map((name) => name.toLowerCase().indexOf(typed.toLowerCase())));
  return rules.filter((rule) => place(rule) >= 0).sort((a, b) => place(a) - place(b));
}

/**
 * Returns the longest end of a line that begins some spellings, and those.
 * @param {string} before
 * @param {Key[]} spellings
 * @param {boolean} asked
 * @returns {[string, Key[]]}
 */
function symbolsAt(before, spellings, asked) {
  const name = before.match(/[A-Za-z][\w']*~?$/)?.[0];
  if (name) {
    if (spellings.some(({ text }) => text === name)) return ["", []];
    return [name, spellings.filter(({ ascii }) => ascii === name || ((asked || name.length >= fewestLetters) && ascii.startsWith(name)))];
  }
  // A bracket is closed as it is typed, and is not replaced.
  for (let signs = before.match(/[^\w\s()[\]{}]{1,4}$/)?.[0] ?? ""; signs; signs = signs.slice(1)) {
    const keys = spellings.filter(({ ascii }) => ascii.startsWith(signs));
    if (keys.length > 0) return [signs, keys.sort((a, b) => a.ascii.length - b.ascii.length)];
  }
  return ["", asked ? spellings : []];
}
