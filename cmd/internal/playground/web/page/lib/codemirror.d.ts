// The parts of CodeMirror that the page uses. `npm run bundle` makes codemirror.js from this list.
export { defaultKeymap, history, historyKeymap, isolateHistory, redo, undo } from "@codemirror/commands";
export { bracketMatching } from "@codemirror/language";
export { lintGutter, setDiagnostics } from "@codemirror/lint";
export { EditorView, highlightActiveLine, keymap, lineNumbers, placeholder } from "@codemirror/view";
