// The page's side of the worker. Work cannot be interrupted there, so to stop it is to end the
// worker, and the next request starts another.
import { part, scriptAddress } from "./packed.js";

/**
 * @typedef {object} Request as the command would have it
 * @property {string | File} input a SMILES or an InChI, or a file
 * @property {string} [command]
 * @property {string} [format]
 * @property {string[][]} [settings] the name and the value of each option
 * @property {string[][]} [reading] the same for the options of a file
 * @property {number} [record] from 1, or else all
 */
/** @typedef {{failed: boolean, place: string, text: string, excerpt: string}} Message */
/** @typedef {{parts: string[], messages: Message[]}} Result */
/** @typedef {{records: number, share: number}} Progress */
/** @typedef {Result | {progress: Progress} | {crash: string}} Reply */
/** @typedef {"run" | "list" | "describe"} Call */
/** @typedef {{call: Call, request: {input: string}, file?: File | null}} Job */

// Work that is no longer wanted gets this long to end by itself, which is about what a new worker costs.
const MILLISECONDS_OF_GRACE = 150;

const script = scriptAddress("worker");
const binary = part("engine").then((blob) => blob.arrayBuffer());

/** @param {File} file has its name, as far as that can be a file's in the engine */
const nameOf = ({ name }) => name.replace(/[/\0]|^[-.]{0,2}$/g, "_").slice(-60);

export class Engine {
  /** @type {Worker | null} */
  #worker = null;
  /** @type {File | null} the one that the worker has */
  #file = null;
  /** @type {Promise<unknown>} */
  #turn = Promise.resolve();

  /**
   * Requests take turns. One whose `signal` is aborted throws.
   * @param {Call} call
   * @param {Request} request
   * @param {AbortSignal} [signal]
   * @param {(progress: Progress) => void} [onProgress]
   */
  async ask(call, request, signal, onProgress) {
    const result = this.#turn.then(() => this.#send(call, request, signal, onProgress));
    this.#turn = result.catch(() => {});
    const value = await result;
    signal?.throwIfAborted();
    return value;
  }

  end() {
    this.#worker?.terminate();
    this.#worker = this.#file = null;
  }

  /** @type {(...values: Parameters<Engine["ask"]>) => Promise<Result>} */
  async #send(call, { input, ...rest }, signal, onProgress) {
    if (!this.#worker) {
      this.#worker = new Worker(await script);
      this.#worker.postMessage(await binary);
    }
    signal?.throwIfAborted();
    const worker = this.#worker;
    const file = typeof input === "string" ? null : input;
    const defaults = { settings: [], reading: [], record: 0 };
    const request = { ...defaults, ...rest, input: file ? nameOf(file) : input };
    worker.postMessage({ call, request, file: file === this.#file ? undefined : file });
    this.#file = file;

    let timer = 0;
    const done = new AbortController();
    try {
      return await new Promise((resolve, reject) => {
        /** @param {unknown} reason */
        const abandon = (reason) => {
          this.end();
          reject(reason);
        };
        const onAbort = () =>
          (timer = setTimeout(() => abandon(signal?.reason), MILLISECONDS_OF_GRACE));
        signal?.addEventListener("abort", onAbort, { signal: done.signal });
        worker.onerror = ({ message }) =>
          abandon(new Error(`this browser cannot run wlsym (${message})`));
        worker.onmessage = (/** @type {MessageEvent<Reply>} */ { data }) => {
          if ("progress" in data) onProgress?.(data.progress);
          else if ("parts" in data) resolve(data);
          else abandon(new Error(data.crash));
        };
      });
    } finally {
      clearTimeout(timer);
      done.abort();
    }
  }
}

/**
 * The objects of a result in JSON Lines.
 * @param {Result} result
 */
export const objectsOf = ({ parts }) =>
  parts
    .join("")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
