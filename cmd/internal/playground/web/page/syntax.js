// Colours, indentation and braces for each kind of text. This only helps the eye: the checker reads the text for itself.

import * as cm from "./lib/codemirror.js";

/** @import {StringStream} from "@codemirror/language" */

/** @typedef {{braces: number, comments: number, named: boolean}} State named: the next word is the name of a rule, a system or a proof */

export const colours = cm.syntaxHighlighting(cm.HighlightStyle.define([
  { tag: cm.tags.comment, class: "syntax-comment" },
  { tag: cm.tags.keyword, class: "syntax-keyword" },
  { tag: [cm.tags.labelName, cm.tags.string], class: "syntax-name" },
  { tag: [cm.tags.atom, cm.tags.number], class: "syntax-word" },
  { tag: cm.tags.operator, class: "syntax-sign" },
  { tag: cm.tags.invalid, class: "syntax-open" },
]));

// λ and μ are letters to Unicode, and signs here.
const word = /^(?![λμΛΠ])[\p{L}_][\p{L}\p{N}_']*/u;

/**
 * Passes a comment or the part of one that is on this line, and reports whether there was one.
 * @param {StringStream} stream
 * @param {State} state
 */
function comment(stream, state) {
  if (state.comments === 0 && stream.match(/^\/\/.*/)) return true;
  if (state.comments === 0 && !stream.match("(*", false)) return false;
  do {
    if (stream.match("(*")) state.comments++;
    else if (stream.match("*)")) state.comments--;
    else stream.next();
  } while (state.comments > 0 && !stream.eol());
  return true;
}

/** @param {StringStream} stream */
const firstOnLine = (stream) => stream.start === stream.string.search(/\S/);

/**
 * @param {(stream: StringStream, state: State) => string | null} token
 * @param {string} lineComment
 * @param {boolean} nests whether braces give the indentation
 */
function language(token, lineComment, nests) {
  return cm.StreamLanguage.define({
    startState: () => ({ braces: 0, comments: 0, named: false }),
    token: (stream, state) => (stream.eatSpace() ? null : token(stream, state)),
    indent: (state, after, { unit }) => (nests && state.comments === 0 ? unit * Math.max(0, state.braces - Number(after.startsWith("}"))) : null),
    languageData: { commentTokens: { line: lineComment }, closeBrackets: { brackets: ["(", "[", "{"] }, indentOnInput: /^\s*\}$/ },
  });
}

/** @param {string[]} reserved the system's own words */
export function derivations(reserved) {
  return language((stream, state) => {
    if (comment(stream, state)) return "comment";
    const named = state.named;
    state.named = false;
    if (stream.eat("?")) return "invalid";
    if (stream.match(/^(by|lemma)(?![\p{L}\p{N}_'])/u) || (firstOnLine(stream) && stream.match(/^(system|proof|exercise|define)(?=\s)/))) {
      if (!["by", "lemma"].includes(stream.current())) state.braces = 0;
      state.named = true;
      return "keyword";
    }
    if (named && stream.match(/^("[^"]*"|[^\s{};]+)/)) return "labelName";
    if (stream.match(word)) return reserved.includes(stream.current()) ? "atom" : null;
    if (stream.match(/^\d+/)) return "number";
    const sign = stream.next() ?? "";
    if (sign === "{") state.braces++;
    if (sign === "}") state.braces = Math.max(0, state.braces - 1);
    return "{}()[];,.".includes(sign) ? null : "operator";
  }, "//", true);
}

export const ruleFiles = language((stream, state) => {
  if (comment(stream, state)) return "comment";
  if (stream.match(/^"[^"]*"/)) return "string";
  if (firstOnLine(stream) && stream.match(/^[-─]{3,}.*/)) return "keyword";
  if (stream.sol() && stream.match(/^[a-z]{4,}(?= ["\p{L}])/u)) return "keyword";
  if (!stream.match(word)) stream.next();
  return null;
}, "//", false);

export const documents = language((stream) => {
  if (stream.match(/^%.*/)) return "comment";
  if (stream.match(/^\\([a-zA-Z@]+|.)/)) return "keyword";
  if (stream.match(/^[$&^_]/)) return "operator";
  if (!stream.match(/^[^\\%$&^_{}()[\]]+/)) stream.next();
  return null;
}, "%", false);
