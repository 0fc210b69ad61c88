// The way to the checker: the server, or WebAssembly in a worker. The types are those of the Go package playground.

/** @typedef {{from: number, to: number}} Range */
/** @typedef {"valid" | "incomplete" | "invalid"} Verdict */
/** @typedef {Range & {line: number, judgment: string, rule: string, verdict: Verdict, premises: Step[], shown: string[], holes: number[], open: boolean, assumed?: boolean, discharges?: number}} Step */
/** @typedef {Range & {severity: "error" | "note", line: number, step: number, message: string, full: string}} Message */
/** @typedef {{name: string, points: number, status: string, objections: string[]}} Exercise */
/** @typedef {{name: string, root: Step, legend: string[], hypothetical: boolean}} Tree */
/** @typedef {{columns: number, gentzen: boolean}} View */
/** @typedef {{conclusion: string, premises: string[]}} Way */
/** @typedef {{rule: string, ascii: string, why: string, ways: Way[]}} Choice */
/** @typedef {{verdict: Verdict, system: string, steps: number, errors: number, open: number, unfinished: number, ending: string, systems: {from: number, name: string}[], plain: boolean, trees: Tree[], messages: Message[], exercises: Exercise[]}} Checked */
/** @typedef {{text: string, rules: string, hints: boolean, fill: boolean}} Sheet */
/** @typedef {{system: string, name: string, text: string}} Example */
/** @typedef {{rules: Key[], words: string[]}} Vocabulary */
/** @typedef {{systems: string[], groups: {name: string, systems: {name: string, title: string}[]}[], examples: Example[], tour: string, sheet: Sheet | null}} Menu */
/** @typedef {{text: string, ascii: string}} Key */
/** @typedef {{action: string, text?: string, rules?: string, other?: string, format?: string, line?: number, view?: View, at?: number, rule?: string, way?: number, value?: string, file?: string}} Request */
/** @typedef {{error?: string, menu?: Menu, checked?: Checked, html?: string, text?: string, notice?: string, choices?: Choice[], symbols?: Key[], vocabulary?: Vocabulary}} Response */

const timeLimit = 20;

/** @type {Promise<Worker> | undefined} */
let worker;
/** @type {Promise<Response>} */
let last = Promise.resolve({});

/**
 * @param {Worker} from
 * @returns {Promise<string>}
 */
function nextMessage(from) {
  return new Promise((resolve, reject) => {
    from.onmessage = (event) => (typeof event.data === "string" ? resolve(event.data) : reject(event.data));
    from.onerror = () => reject(new Error("the checker stopped"));
  });
}

async function startWorker() {
  const started = new Worker("worker.js", { type: "module" });
  await nextMessage(started);
  return started;
}

/** @param {string} body */
async function askWorker(body) {
  /** @type {Worker | undefined} */
  let running;
  let timer = 0;
  try {
    running = await (worker ??= startWorker());
    running.postMessage(body);
    /** @type {Promise<string>} */
    const late = new Promise((_, reject) => {
      timer = setTimeout(() => reject(new Error(`it took over ${timeLimit} seconds`)), timeLimit * 1000);
    });
    return await Promise.race([nextMessage(running), late]);
  } catch (error) {
    running?.terminate();
    worker = undefined;
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** @param {string} body */
async function askServer(body) {
  return (await fetch("api", { method: "POST", headers: { "Content-Type": "application/json" }, body })).text();
}

/**
 * Requests go one at a time. One that is no longer wanted when its turn comes is dropped.
 * @param {Request} request
 * @param {() => boolean} wanted
 * @returns {Promise<Response>}
 */
export function ask(request, wanted = () => true) {
  const send = document.documentElement.dataset.checker === "wasm" ? askWorker : askServer;
  last = last
    .then(async () => (wanted() ? JSON.parse(await send(JSON.stringify(request))) : {}))
    .catch((/** @type {Error} */ error) => ({ error: `the checker gave no answer: ${error.message}` }));
  return last;
}
