// The question and the record in hand, and the requests that follow from them.
import { recall } from "../../../lib/picture/page/state.js";
import { settingsOf } from "./controls.js";
import { Engine } from "./engine.js";
import { QUESTIONS } from "./questions.js";
import { source } from "./source.js";
import { Failure } from "./task.js";

/** @import {Request} from "./engine.js" */
/** @import {Asking, Tile} from "./questions.js" */

export const READING = ["smiles_column", "name_column", "ligand"];
export const engine = new Engine();

export const session = {
  /** @type {{name: string, failed: boolean}[]} none while the source is being read */
  records: [],
  index: 0,
  /** @type {Tile[]} of the answer that is shown */
  tiles: [],
};

export const questionKey = () =>
  Object.hasOwn(QUESTIONS, recall("question")) ? recall("question") : "atoms";
export const question = () => QUESTIONS[questionKey()];

/**
 * For all records of the source, with the user's options.
 * @param {string} format
 * @param {string[][]} more settings
 */
export function requestFor(format, more = []) {
  const { command, asked, options, presets } = question();
  const settings = [...settingsOf(command, [...asked, ...options], presets), ...more];
  return { input: source, command, format, settings, reading: settingsOf("read", READING) };
}

/**
 * @param {Request} request
 * @param {AbortSignal} signal
 */
export async function runOrThrow(request, signal) {
  const result = await engine.ask("run", request, signal);
  const error = result.messages.find(({ failed }) => failed);
  // What is typed stands right above its message.
  if (error)
    throw new Failure({ ...error, place: typeof request.input === "string" ? "" : error.place });
  return result;
}

/** @type {(signal: AbortSignal) => Asking} */
export const askingFor = (signal) => ({
  name: session.records[session.index].name,
  run: (format, more, command = question().command) =>
    runOrThrow({ ...requestFor(format, more), command, record: session.index + 1 }, signal),
});
