import { completer } from "./completion.js";
import * as cm from "./lib/codemirror.js";
import { colours, derivations, documents, ruleFiles } from "./syntax.js";
import { wrapping } from "./wrapping.js";

/** @import {ViewUpdate} from "@codemirror/view" */
/** @import {Key, Vocabulary} from "./checker.js" */

// Each edit from another tab is one step of the history.
const historyDepth = 2000;

/** A text editor, with undo and with marks for messages. */
export class Editor {
  language = new cm.Compartment();
  /**
   * The line that is being typed, by a place on it, and whether a ? on it was typed over.
   * @type {{at: number, supplied: boolean} | undefined}
   */
  typing;

  /**
   * @param {HTMLElement} parent
   * @param {string} label
   * @param {string} doc
   * @param {{changed(): void, moved?(at: number): void, left?(supplied: boolean): void}} on left: the cursor has left a line that was being typed
   */
  constructor(parent, label, doc, on) {
    this.on = on;
    this.view = new cm.EditorView({
      parent,
      doc,
      extensions: [
        cm.lineNumbers(),
        cm.lintGutter(),
        cm.history({ minDepth: historyDepth }),
        cm.bracketMatching(),
        cm.closeBrackets(),
        cm.indentOnInput(),
        cm.highlightActiveLine(),
        cm.placeholder(label),
        cm.keymap.of([{ key: "Tab", run: cm.acceptCompletion }, ...cm.closeBracketsKeymap, ...cm.defaultKeymap, ...cm.historyKeymap]),
        this.language.of(derivations([])),
        colours,
        wrapping,
        cm.EditorView.contentAttributes.of({ "aria-label": label }),
        cm.EditorView.updateListener.of((update) => {
          this.followTyping(update);
          if (update.docChanged) on.changed();
          else if (update.selectionSet) on.moved?.(this.cursor);
        }),
      ],
    });
  }

  /** @param {ViewUpdate} update */
  followTyping({ changes, startState, state, transactions }) {
    const typed = transactions.some((t) => t.isUserEvent("input") || t.isUserEvent("delete"));
    if (this.typing) this.typing.at = changes.mapPos(this.typing.at);
    changes.iterChanges((from, to, at) => {
      const removed = startState.sliceDoc(from, to);
      if (!typed || removed.includes("\n")) return;
      this.typing ??= { at, supplied: false };
      this.typing.supplied ||= removed.includes("?");
    });
    if (!this.typing || this.lineTyped === state.doc.lineAt(this.cursor).number) return;
    const { supplied } = this.typing;
    this.typing = undefined;
    this.on.left?.(supplied);
  }

  /** The number of the line that is being typed, or 0. */
  get lineTyped() {
    return this.typing ? this.view.state.doc.lineAt(this.typing.at).number : 0;
  }

  /**
   * @param {Key[]} symbols
   * @param {Vocabulary} vocabulary
   */
  holdDerivations(symbols, vocabulary) {
    this.speak([derivations(vocabulary.words), cm.autocompletion({ override: [completer(symbols, vocabulary)], icons: false })]);
  }

  holdDocument() {
    this.speak(documents);
  }

  holdRules() {
    this.speak(ruleFiles);
  }

  /** @param {import("@codemirror/state").Extension} language */
  speak(language) {
    this.view.dispatch({ effects: this.language.reconfigure(language) });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** Replaces only what differs, so that the cursor and the scroll stay. It is one edit to undo. */
  set text(raw) {
    const text = raw.replace(/\r\n?/g, "\n");
    const changes = cm.diff(this.text, text, { scanLimit: 500, timeout: 50 }).map(({ fromA, toA, fromB, toB }) => {
      return { from: fromA, to: toA, insert: text.slice(fromB, toB) };
    });
    this.view.dispatch({ changes, annotations: cm.isolateHistory.of("full") });
  }

  undo() {
    cm.undo(this.view);
  }

  redo() {
    cm.redo(this.view);
  }

  get canUndo() {
    return cm.undoDepth(this.view.state) > 0;
  }

  get canRedo() {
    return cm.redoDepth(this.view.state) > 0;
  }

  get cursor() {
    return this.view.state.selection.main.from;
  }

  /** @param {string} text */
  type(text) {
    this.view.dispatch(this.view.state.replaceSelection(text), { userEvent: "input" });
    this.view.focus();
  }

  /** @param {import("./checker.js").Range} range */
  select({ from, to }) {
    const end = this.view.state.doc.length;
    this.view.dispatch({ selection: { anchor: Math.min(from, end), head: Math.min(to, end) }, scrollIntoView: true });
    this.view.focus();
  }

  /**
   * Moves the cursor, but neither the focus nor the page.
   * @param {number} at
   */
  point(at) {
    const anchor = Math.min(at, this.view.state.doc.length);
    this.view.dispatch({ selection: { anchor } });
    const { top, bottom } = this.view.lineBlockAt(anchor);
    const box = this.view.scrollDOM;
    if (top < box.scrollTop || bottom > box.scrollTop + box.clientHeight) box.scrollTop = top - box.clientHeight / 3;
  }

  /** @param {import("./checker.js").Message[]} messages */
  mark(messages) {
    const marks = messages.map(({ from, to, message, severity }) => {
      return { from, to, message, severity: /** @type {"error" | "warning"} */ (severity === "error" ? "error" : "warning") };
    });
    this.view.dispatch(cm.setDiagnostics(this.view.state, marks));
  }
}
