// The page that computes: each change of the source, the question or an option leads to an answer.
import { offerRecords } from "../../../lib/picture/page/batch.js";
import { add, byId, offer } from "../../../lib/picture/page/dom.js";
import { recall, remember } from "../../../lib/picture/page/state.js";
import { scene } from "../../../lib/picture/page/viewer.js";
import { addControls, flagsOf, forgetAtoms, forgetOptions, learnOptions } from "./controls.js";
import { followSource, toggleSketcher } from "./drawing.js";
import { objectsOf } from "./engine.js";
import { explainPick, QUESTIONS } from "./questions.js";
import {
  askingFor,
  engine,
  question,
  questionKey,
  READING,
  requestFor,
  session,
} from "./session.js";
import { offerSharing } from "./sharing.js";
import { isSketched, source, watchSource } from "./source.js";
import { Failure, Task } from "./task.js";
import { showTiles } from "./tiles.js";

const MOST_FILE_BYTES = 256 * 2 ** 20; // the engine has 2 GiB, and a file is in them several times

/** @type {(id: string) => (failure: Error | null) => void} */
const tellIn = (id) => (failure) => failure && (byId(id).textContent = failure.message);
const answering = new Task("answering", (failure) =>
  enter(failure ? "failed" : "answered", failure),
);
const explaining = new Task("explaining", tellIn("why"));
const reporting = new Task("reporting", tellIn("report"));

/**
 * An answer that is not of the input at hand stays only faintly.
 * @param {"working" | "drawing" | "answered" | "failed"} state
 * @param {Error | null} failure
 */
function enter(state, failure = null) {
  document.body.dataset.state = state;
  if (state === "working") return;
  byId("error").replaceChildren(failure?.message ?? "");
  if (failure instanceof Failure && failure.excerpt) add(byId("error"), "pre", {}, failure.excerpt);
  document.body.classList.toggle("stale", failure !== null);
  for (const id of ["result", "space", "tiles", "in-full"]) byId(id).inert = failure !== null;
}

function answer() {
  if (!session.records.length) return;
  enter("working");
  session.tiles = [];
  offerSharing();
  const flags = flagsOf(question().command, question().options);
  byId("flags").textContent = flags;
  byId("in-force").hidden = !flags;
  answering.start(async (signal) => {
    session.tiles = (await question().answer(askingFor(signal))) ?? [];
    document.body.dataset.question = questionKey();
    enter("drawing");
    showReport();
    await showTiles(session.tiles, signal);
  });
}

function showReport() {
  byId("report").textContent = "";
  reporting.start(async (signal) => {
    if (!byId("in-full").hasAttribute("open") || !session.records.length) return;
    const { parts } = await askingFor(signal).run(
      "text",
      question().inFull?.("text", session.tiles.length > 0),
    );
    byId("report").textContent = parts.join("");
  });
}

function showWhy() {
  byId("why").textContent = "";
  explaining.start(async (signal) => {
    if (scene?.picked.length === 2 && questionKey() === "atoms" && session.records.length)
      byId("why").textContent = await explainPick(askingFor(signal));
  });
}

function showControls() {
  const { command, asked, options, presets = {} } = question();
  const keys = Object.keys(QUESTIONS);
  const titles = keys.map((key) => QUESTIONS[key].title);
  offer(byId("questions"), titles, keys.indexOf(questionKey()), (index) => {
    remember({ question: keys[index], picked: "" });
    showControls();
    answer();
  });
  for (const [id, names] of Object.entries({ asked, options }))
    addControls(byId(id), command, names, presets, answer);
}

/** Cuts the source into records, and answers for one. */
function readSource() {
  session.records = [];
  enter("working");
  answering.start(async (signal) => {
    try {
      session.records = await listRecords(signal);
    } finally {
      if (!signal.aborted) offerRecords(session.records, openRecord);
    }
  });
}

/** @param {AbortSignal} signal */
async function listRecords(signal) {
  if (source === "") throw new Error("Type a SMILES, draw a molecule, or drop a file.");
  // What is typed is one record, and asking the engine for its name would take as long as a frame.
  if (typeof source === "string")
    return [{ name: source.replace(/^\S+(\s+\|[^|]*\|)?\s*/, "") || source, failed: false }];
  if (isSketched()) return [{ name: "Your sketch", failed: false }];
  if (source.size > MOST_FILE_BYTES)
    throw new Error(
      `${source.name}: the page takes files of up to ${MOST_FILE_BYTES >> 20} MiB; use the command`,
    );
  const result = await engine.ask("list", requestFor(""), signal);
  if (result.messages.length) throw new Failure(result.messages[0]);
  return objectsOf(result);
}

/** @type {(index: number, chosen: boolean) => void} */
function openRecord(index, chosen) {
  if (chosen) forgetAtoms();
  session.index = index;
  answer();
  followSource();
}

/** @param {string} [asked] a question that goes with the source */
function onSource(asked) {
  if (asked) {
    remember({ question: asked });
    showControls();
  }
  const isFile = typeof source !== "string" && !isSketched();
  addControls(byId("reading"), "read", isFile ? READING : [], {}, readSource);
  readSource();
}

byId("reset-options").addEventListener("click", () => {
  const { command, options } = question();
  forgetOptions((each) => each.command === command && options.includes(each.name));
  answer();
});
byId("in-full").addEventListener("toggle", showReport);
document.addEventListener("picked", showWhy);
byId("views").addEventListener("change", showReport);
answering.start(async () => {
  learnOptions(JSON.parse((await engine.ask("describe", { input: "" })).parts[0]));
  showControls();
  await watchSource(onSource);
  onSource();
  if (recall("draw")) toggleSketcher();
});
