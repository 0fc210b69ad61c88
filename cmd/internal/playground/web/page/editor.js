import * as cm from "./lib/codemirror.js";

/** A text editor, with undo and with marks for messages. */
export class Editor {
  /**
   * @param {HTMLElement} parent
   * @param {string} label
   * @param {string} doc
   * @param {{changed(): void, moved?(at: number): void}} on
   */
  constructor(parent, label, doc, on) {
    this.view = new cm.EditorView({
      parent,
      doc,
      extensions: [
        cm.lineNumbers(),
        cm.lintGutter(),
        cm.history(),
        cm.bracketMatching(),
        cm.highlightActiveLine(),
        cm.placeholder(label),
        cm.keymap.of([...cm.defaultKeymap, ...cm.historyKeymap]),
        cm.EditorView.lineWrapping,
        cm.EditorView.contentAttributes.of({ "aria-label": label }),
        cm.EditorView.updateListener.of((update) => {
          if (update.docChanged) on.changed();
          else if (update.selectionSet) on.moved?.(this.cursor);
        }),
      ],
    });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** Replaces only what differs, so that the cursor and the scroll stay. */
  set text(text) {
    const old = this.text;
    let from = 0;
    let kept = 0;
    while (from < old.length && old[from] === text[from]) from++;
    while (from + kept < Math.min(old.length, text.length) && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    this.view.dispatch({
      changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) },
      annotations: cm.isolateHistory.of("full"),
    });
  }

  undo() {
    cm.undo(this.view);
  }

  redo() {
    cm.redo(this.view);
  }

  get cursor() {
    return this.view.state.selection.main.from;
  }

  /** @param {string} text */
  type(text) {
    this.view.dispatch(this.view.state.replaceSelection(text));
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
