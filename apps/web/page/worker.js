// Runs engine.cpp off the page's thread. Emscripten's loader, `startEngine`, goes before this.

/** @import {Job, Message, Reply} from "./engine.js" */
/**
 * @typedef {object} Core
 * @property {(request: object, listener: object) => void} run
 * @property {(request: object, listener: object) => void} list
 * @property {() => string} describe
 * @property {Record<string, (...values: unknown[]) => void>} FS
 */

const MILLISECONDS_BETWEEN_COUNTS = 100;

/** @type {Promise<Core>} */
let starting;
let stored = ""; // the name of the one file that the engine can see

/** @param {Reply} reply */
const reply = (reply) => self.postMessage(reply);

/** @param {ArrayBuffer} binary */
async function start(binary) {
  const module = await WebAssembly.compile(binary);
  /** @type {(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) => void} */
  const instantiateWasm = (imports, done) =>
    void WebAssembly.instantiate(module, imports).then(done);
  const core = /** @type {Core} */ (
    await Reflect.get(self, "startEngine")({ instantiateWasm, print() {}, printErr() {} })
  );
  core.FS.mkdir("/input");
  core.FS.chdir("/input");
  return core;
}

/**
 * @param {Core} core
 * @param {Job} job
 */
async function work(core, { call, request, file }) {
  if (file !== undefined) {
    const buffer = await file?.arrayBuffer().catch(() => null);
    if (buffer === null)
      return reply({
        crash: `${request.input}: cannot read it; is it a folder, or has it changed?`,
      });
    const bytes = buffer && new Uint8Array(buffer);
    if (stored) core.FS.unlink(stored);
    stored = "";
    if (bytes) core.FS.writeFile(request.input, bytes, { canOwn: true });
    if (bytes) stored = request.input;
  }
  if (call === "describe") return reply({ parts: [core.describe()], messages: [] });
  /** @type {string[]} */
  const parts = [];
  /** @type {Message[]} */
  const messages = [];
  let counted = performance.now();
  core[call](request, {
    write: (/** @type {string} */ text) => parts.push(text),
    /** @type {(failed: boolean, place: string, text: string, excerpt: string) => void} */
    hear: (failed, place, text, excerpt) => void messages.push({ failed, place, text, excerpt }),
    /** @type {(records: number, share: number) => void} */
    count(records, share) {
      if (performance.now() - counted < MILLISECONDS_BETWEEN_COUNTS) return;
      counted = performance.now();
      reply({ progress: { records, share } });
    },
  });
  reply({ parts, messages });
}

self.onmessage = async ({ data }) => {
  if (data instanceof ArrayBuffer) return void (starting = start(data));
  try {
    await work(await starting, data);
  } catch (error) {
    reply({ crash: `the browser gave up on this input (${error}); try the command` });
  }
};
