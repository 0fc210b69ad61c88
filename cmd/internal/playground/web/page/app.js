// Joins the editors, the checker and the views.

import { ask } from "./checker.js";
import { arrowKeys, button, find, make, part, sentence, show, tabStop } from "./dom.js";
import { Editor } from "./editor.js";
import { Menus } from "./menus.js";
import { Results } from "./results.js";
import { Store } from "./storage.js";
import { download, link, upload } from "./transfer.js";
import { listVersions } from "./versions.js";

/** @import {Work} from "./storage.js" */

/** So many milliseconds without an edit are a pause in typing. */
const pause = 60;

const ownRules = `system unit "the simply typed λ-calculus with a unit type"
extends stlc

extend t ::= "unit"
extend T ::= "Unit"

--------------- T-Unit
Γ ⊢ unit : Unit
`;

const systemLine = /^([ \t]*(?:%+[ \t]*deriv:[ \t]*)?)system[ \t]+("[^"\n]*"|[^\s"]+)/gm;

/**
 * @param {string} words
 * @param {HTMLElement[]} offers
 */
const say = (words, ...offers) => part("notice").replaceChildren(...(words ? [sentence(words), ...offers] : []));

const { menu, error } = await ask({ action: "menu" });
if (!menu) {
  part("verdict").textContent = sentence(error ?? "");
  throw new Error(error);
}
const { sheet } = menu;
const store = new Store(sheet?.text ?? "", { work, take, warn: say, listed });
const saved = (await store.load()) ?? { text: sheet?.text ?? menu.tour, rules: sheet ? "" : ownRules, other: "" };

const editor = new Editor(part("editor"), "Your derivation", saved.text, { changed, moved, left });
const other = new Editor(part("other"), "A second derivation, to compare with yours", saved.other, { changed });
const rules = new Editor(part("rule-file"), "A rule file of your own", saved.rules, { changed });
const results = new Results({ editor, hints: !sheet || sheet.hints, ask: current, refresh });
const menus = new Menus(menu, { chooseSystem, chooseExample: replaceText });
rules.holdRules();

let version = 0;
let timer = 0;
let tab = "tree";
let rulesShown = "";

/** @type {import("./checker.js").Checked | undefined} */
let checked;
let taking = false;
let spreadDue = false;

function work() {
  return { text: editor.text, rules: rules.text, other: other.text };
}

/**
 * Shows work that is saved already, or that the caller will save.
 * @param {Work} given
 */
function take(given) {
  taking = true;
  editor.text = given.text;
  rules.text = given.rules;
  other.text = given.other;
  taking = false;
}

function listed() {
  part("unsaved").hidden = !store.unsaved;
  listVersions(store, (chosen) => {
    if (!setAside()) return;
    take(chosen.work);
    store.save();
    if (!store.unsaved) store.discard(chosen);
  });
}

function changed() {
  version++;
  if (!taking) {
    say("");
    store.save();
    part("unsaved").hidden = !store.unsaved;
  }
  part("undo").toggleAttribute("disabled", !editor.canUndo);
  part("redo").toggleAttribute("disabled", !editor.canRedo);
  refreshSoon();
}

function refreshSoon() {
  part("verdict").setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(refresh, pause);
}

/** @param {boolean} supplied */
function left(supplied) {
  spreadDue ||= supplied;
  if (supplied || checked?.unfinished) refreshSoon();
}

/** Supplies the copies of a ? that was typed over. If typing goes on meanwhile, that waits for the next pause. */
async function spread() {
  const response = await current("spread");
  if (response) spreadDue = false;
  if (response?.text) editor.text = response.text;
}

/** @param {number} at */
function moved(at) {
  results.follow(at, editor.text);
  void showRules();
}

/**
 * Returns nothing if the work has changed by the time that the answer comes.
 * @param {string} action
 * @param {Partial<import("./checker.js").Request>} more
 */
async function current(action, more = {}) {
  const asked = version;
  const response = await ask({ action, ...work(), ...more }, () => asked === version);
  return asked === version ? response : undefined;
}

async function refresh() {
  if (spreadDue) await spread();
  clearTimeout(timer);
  const response = await current("check", { view: results.tree.view, line: editor.lineTyped });
  if (!response) return;
  checked = response.checked;
  editor.mark(response.checked?.messages ?? []);
  if (response.checked) results.draw(response.checked);
  else results.fail(sentence(response.error ?? ""));
  part("verdict").setAttribute("aria-busy", "false");
  moved(editor.cursor);
  await showTab();
}

/** Returns the system line that is in force at the cursor. */
function lineInForce() {
  const lines = [...editor.text.matchAll(systemLine)];
  return lines.findLast((line) => line.index <= editor.cursor) ?? lines.at(0);
}

/** Returns the system at the cursor: the one that is named, or else that was chosen for a document's tree. */
function systemInForce() {
  const chosen = checked?.systems.findLast(({ from }) => from <= editor.cursor) ?? checked?.systems.at(0);
  return lineInForce()?.[2] ?? chosen?.name ?? "";
}

async function showRules() {
  const system = systemInForce();
  const request = { action: "rules", text: system && `system ${system}`, rules: rules.text };
  const key = JSON.stringify([request, checked?.ending]);
  if (key === rulesShown) return;
  rulesShown = key;
  menus.show(system);
  const response = await ask(request, () => key === rulesShown);
  if (key !== rulesShown) return;
  show("rules", response);
  const { symbols = [], vocabulary = { rules: [], words: [] } } = response;
  other.holdDerivations(symbols, vocabulary);
  if (checked?.ending === "tex") editor.holdDocument();
  else editor.holdDerivations(symbols, vocabulary);
  results.tree.symbols = symbols;
  part("palette").replaceChildren(...symbols.map(({ text, ascii }) => {
    const key = make("button", "", text === "\u0302" ? "x\u0302" : text);
    key.title = `Or type ${ascii}`;
    key.onclick = () => editor.type(text);
    return key;
  }));
  tabStop(part("palette"));
}

async function showTab() {
  const shown = tab;
  if (shown === "tree") return;
  if (shown === "diff" && other.text.trim() === "") return show("diff", {});
  const response = await current(shown, { format: find("#package", HTMLSelectElement).value });
  if (!response) return;
  if (shown === "own" && response.text) response.notice = `The system ${response.text} is ready.`;
  if (shown === "latex") find("#source", HTMLTextAreaElement).value = response.text ?? "";
  show(shown, response);
}

/** @param {HTMLElement} chosen */
function chooseTab(chosen) {
  for (const button of part("tabs").querySelectorAll("button")) {
    button.setAttribute("aria-selected", String(button === chosen));
    part(button.id.slice("tab-".length)).hidden = button !== chosen;
  }
  tabStop(part("tabs"), chosen);
  tab = chosen.id.slice("tab-".length);
  void showTab();
}

/** @param {string} name */
function useSystem(name) {
  const line = lineInForce();
  const text = editor.text;
  if (line) editor.text = text.slice(0, line.index) + `${line[1]}system ${name}` + text.slice(line.index + line[0].length);
  else editor.text = checked?.ending === "tex" ? `% deriv: system ${name}\n${text}` : `system ${name}\n\n${text}`;
}

/** Reports whether the text is only what the page gave. */
function untouched() {
  return editor.text.trim() === "" || editor.text === sheet?.text || menus.offers(editor.text);
}

/** Keeps the work as a version, unless there is nothing of the student's in it. It reports whether the work is safe. */
function setAside() {
  const nothing = untouched() && other.text === "" && ["", ownRules].includes(rules.text);
  if (nothing || store.setAside(work())) return true;
  say("There is no room to keep the present work. Download it, or delete a version.");
  return false;
}

/**
 * Undo brings the old text back, and so does the list of versions, which outlasts the tab.
 * @param {string} text
 */
function replaceText(text) {
  const worth = !untouched() && text !== editor.text;
  if (worth) store.setAside(work());
  editor.text = text;
  editor.point(0);
  if (worth) say("Your text was replaced.", button("Undo", () => editor.undo()));
}

/** @param {string} name */
function chooseSystem(name) {
  const example = menus.firstExample(name);
  if (example && untouched()) return replaceText(example);
  useSystem(name);
  if (example) say(`Your text is now read in ${name}.`, button(`Open an example of ${name}`, () => replaceText(example)));
}

async function format() {
  const response = await current("format");
  if (response?.text) editor.text = response.text;
  if (response?.error) say(`Not formatted: ${response.error}`);
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) return;
  const { text, error } = await upload(file);
  if (text) replaceText(text);
  else say(`${file.name} was not opened: ${error ?? "it is empty"}`);
}

/**
 * Undo works from a menu or a button too. The editors and the tree see to their own keys.
 * @param {KeyboardEvent} event
 */
function undoKey(event) {
  const key = event.key?.toLowerCase();
  const typing = event.target instanceof Element && event.target.closest("input, textarea, dialog, .cm-editor");
  if (event.defaultPrevented || typing || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) editor.redo();
  else editor.undo();
}

/**
 * @param {string} text
 * @param {string} done
 */
async function copy(text, done) {
  try {
    await navigator.clipboard.writeText(text);
    say(done);
  } catch {
    // Only a secure page may use the clipboard.
    say(text);
    getSelection()?.selectAllChildren(part("notice"));
  }
}

/** @param {string} action */
async function help(action) {
  say("Searching…");
  const response = await current(action, { line: results.stepAt(editor.cursor, editor.text)?.line });
  if (response?.text) editor.text = response.text;
  say(response?.error ?? response?.notice ?? "");
}

const file = find("#file", HTMLInputElement);
part("open").onclick = () => file.click();
file.onchange = async () => {
  await openFile(file.files?.[0]);
  file.value = "";
};
// A dropped file is opened, where the browser would leave the page for it, or an editor insert it as UTF-8.
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  event.stopPropagation();
  void openFile(event.dataTransfer.files[0]);
}, true);
addEventListener("keydown", undoKey);
part("undo").onclick = () => editor.undo();
part("redo").onclick = () => editor.redo();
part("format").onclick = format;
part("download").onclick = () => (tab === "own" ? download("own.rules", rules.text) : download(`work.${checked?.ending ?? "deriv"}`, editor.text));
part("share").onclick = async () => copy(await link(work()), "A link that holds your work is copied.");
part("copy").onclick = () => copy(find("#source", HTMLTextAreaElement).value, "The LaTeX is copied.");
part("package").onchange = showTab;
part("hint").onclick = () => help("hint");
part("fill").onclick = () => help("fill");
part("use").onclick = async () => {
  const name = (await current("own"))?.text;
  if (name) useSystem(name);
};
for (const each of part("tabs").querySelectorAll("button")) each.onclick = () => chooseTab(each);
arrowKeys(part("tabs"), chooseTab);
arrowKeys(part("palette"));
addEventListener("hashchange", () => location.reload());

if (sheet) {
  for (const element of document.querySelectorAll(".free")) element.toggleAttribute("hidden", true);
  part("fresh").onclick = () => replaceText(sheet.text);
  part("hint").hidden = !sheet.hints;
  part("fill").hidden = !sheet.fill;
}
chooseTab(part("tab-tree"));
store.watch();
await refresh();
