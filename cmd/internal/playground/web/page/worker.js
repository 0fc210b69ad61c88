// Runs the checker as WebAssembly, away from the page, so that typing never waits for it.

/** @typedef {{importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} Go */
const scope = /** @type {typeof globalThis & {Go: new () => Go, derivAnswer(sheet: string, request: string): string}} */ (globalThis);

/** @param {string} path */
async function load(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} could not be loaded`);
  return response;
}

async function start() {
  await import(new URL("wasm_exec.js", import.meta.url).href);
  let program = await (await load("deriv.wasm.gz")).arrayBuffer();
  // Some web servers have the browser unpack it.
  if (new Uint8Array(program)[0] === 0x1f) {
    program = await new Response(new Blob([program]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  }
  const sheet = await (await load("sheet.json")).text();
  const go = new scope.Go();
  void go.run((await WebAssembly.instantiate(program, go.importObject)).instance);
  onmessage = (event) => postMessage(scope.derivAnswer(sheet, event.data));
  postMessage("ready");
}

start().catch((/** @type {Error} */ error) => postMessage(new Error(error.message)));
