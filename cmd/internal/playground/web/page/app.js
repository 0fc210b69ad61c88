// Joins the editors, the checker and the views.

import { ask } from "./checker.js";
import { arrowKeys, find, make, part, sentence, show, tabStop } from "./dom.js";
import { Editor } from "./editor.js";
import { Results } from "./results.js";
import { Store, download, link } from "./storage.js";

const welcome = {
  text: `system lambda-mu

// A step is   JUDGMENT by RULE { PREMISE; ... }
// ASCII works too:   |-   ->   \\x.
// "by ?" leaves a step open. Finish this one, or ask for a hint.

⊢ λf. λx. f x : (A → B) → A → B by →I {
  f : A → B ⊢ λx. f x : A → B by →I {
    f : A → B, x : A ⊢ f x : B by →E {
      f : A → B, x : A ⊢ f : A → B by Ax;
      f : A → B, x : A ⊢ x : A by ?
    }
  }
}
`,
  rules: `system unit "the simply typed λ-calculus with a unit type"
extends stlc

extend t ::= "unit"
extend T ::= "Unit"

--------------- T-Unit
Γ ⊢ unit : Unit
`,
  other: "",
};

const systemLine = /^[ \t]*system[ \t]+("[^"\n]*"|[^\s"]+)/gm;

/** @param {string} words */
const say = (words) => void (part("notice").textContent = sentence(words));

const { menu, error } = await ask({ action: "menu" });
if (!menu) {
  part("verdict").textContent = sentence(error ?? "");
  throw new Error(error);
}
const { sheet, examples } = menu;
const store = new Store(sheet?.text ?? "", say);
const saved = (await store.load()) ?? (sheet ? { text: sheet.text, rules: "", other: "" } : welcome);

const editor = new Editor(part("editor"), "Your derivation", saved.text, { changed, moved });
const other = new Editor(part("other"), "A second derivation, to compare with yours", saved.other, { changed });
const rules = new Editor(part("rule-file"), "A rule file of your own", saved.rules, { changed });
const results = new Results({ editor, hints: !sheet || sheet.hints, ask: current, refresh });
const systems = find("#system", HTMLSelectElement);
const work = () => ({ text: editor.text, rules: rules.text, other: other.text });

let version = 0;
let timer = 0;
let tab = "tree";
let rulesShown = "";

function changed() {
  version++;
  say("");
  store.save(work());
  part("verdict").setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(refresh, 200);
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
  clearTimeout(timer);
  const response = await current("check", { view: results.tree.view });
  if (!response) return;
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

async function showRules() {
  const line = lineInForce();
  const request = { action: "rules", text: line?.[0] ?? "", rules: rules.text };
  const key = JSON.stringify(request);
  if (key === rulesShown) return;
  rulesShown = key;
  systems.value = menu?.systems.includes(line?.[1] ?? "") ? (line?.[1] ?? "") : "";
  const response = await ask(request, () => key === rulesShown);
  if (key !== rulesShown) return;
  show("rules", response);
  results.tree.symbols = response.symbols ?? [];
  part("palette").replaceChildren(...(response.symbols ?? []).map(({ text, ascii }) => {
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
  editor.text = line ? text.slice(0, line.index) + `system ${name}` + text.slice(line.index + line[0].length) : `system ${name}\n\n${text}`;
}

/** @param {string} text */
function replaceWork(text) {
  const untouched = ["", welcome.text, sheet?.text, ...examples.map((e) => e.text)].includes(editor.text);
  if (untouched || confirm("Replace what is in the editor? Undo brings it back.")) editor.text = text;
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

systems.append(Object.assign(make("option", "", "Other"), { value: "", disabled: true }), ...menu.systems.map((name) => make("option", "", name)));
systems.onchange = () => useSystem(systems.value);

const exampleMenu = find("#example", HTMLSelectElement);
exampleMenu.append(...examples.map(({ system, name }) => make("option", "", `${system}: ${name}`)));
exampleMenu.onchange = () => exampleMenu.selectedIndex > 0 && replaceWork(examples[exampleMenu.selectedIndex - 1].text);

const file = find("#file", HTMLInputElement);
part("open").onclick = () => file.click();
file.onchange = async () => {
  const text = await file.files?.[0]?.text();
  if (text !== undefined) replaceWork(text.replace(/\r\n?/g, "\n"));
  file.value = "";
};
part("download").onclick = () => (tab === "own" ? download("own.rules", rules.text) : download("work.deriv", editor.text));
part("share").onclick = async () => copy(await link(work()), "A link that holds your work is copied.");
part("copy").onclick = () => copy(find("#source", HTMLTextAreaElement).value, "The LaTeX is copied.");
part("package").onchange = showTab;
part("hint").onclick = () => help("hint");
part("fill").onclick = () => help("fill");
part("use").onclick = async () => {
  const name = (await current("own"))?.text;
  if (name) useSystem(name);
};
for (const button of part("tabs").querySelectorAll("button")) button.onclick = () => chooseTab(button);
arrowKeys(part("tabs"), chooseTab);
arrowKeys(part("palette"));
addEventListener("hashchange", () => location.reload());

if (sheet) {
  for (const element of document.querySelectorAll(".free")) element.toggleAttribute("hidden", true);
  part("fresh").onclick = () => replaceWork(sheet.text);
  part("hint").hidden = !sheet.hints;
  part("fill").hidden = !sheet.fill;
}
chooseTab(part("tab-tree"));
await refresh();
