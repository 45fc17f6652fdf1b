// What a user takes away: a table, a picture of the tiles, or a link.
import { byId, counted, inputById, save } from "../../../lib/picture/page/dom.js";
import { Engine, objectsOf } from "./engine.js";
import { engine, question, questionKey, requestFor, session } from "./session.js";
import { linkToSource, source } from "./source.js";
import { Failure, Task } from "./task.js";
import { gridOf } from "./tiles.js";

/** @param {string} text */
const tell = (text) => (byId("notice").textContent = text);
const exporting = new Task("exporting", (failure) => failure && tell(failure.message));

/** @param {boolean} whole whether the file is of all records */
function fileName(whole) {
  const name =
    whole && typeof source !== "string" ? source.name : session.records[session.index].name;
  return `${name.slice(0, 60)} ${questionKey()}`;
}

/** @param {AbortSignal} signal */
async function saveTable(signal) {
  const { table, inFull } = question();
  const [name, { records, tiles }] = [fileName(true), session];
  const request = requestFor(table, inFull?.(table, records.length === 1 && tiles.length > 0));
  // An engine of its own, so that the user can go on meanwhile.
  const own = new Engine();
  const { parts, messages } = await own
    .ask("run", request, signal, exporting.showProgress)
    .finally(() => own.end());
  const errors = messages.filter(({ failed }) => failed);
  if (errors.length && !parts.join("")) throw new Failure(errors[0]);
  save(name, table, parts);
  const warnings = counted(messages.length - errors.length, "warning");
  const first = errors.length ? ` The first error is ${new Failure(errors[0]).message}` : "";
  tell(`Saved, with ${warnings} and ${counted(errors.length, "error")}.${first}`);
}

/** @param {AbortSignal} signal */
async function saveTiles(signal) {
  if (!session.tiles.length) throw new Error("Nothing is drawn.");
  save(fileName(false), "svg", await gridOf(session.tiles, signal));
}

async function copyLink() {
  const request = { ...requestFor(""), record: session.index + 1 };
  const link = await linkToSource(async () => objectsOf(await engine.ask("list", request))[0]);
  try {
    await navigator.clipboard.writeText(link);
    tell("The link is copied. It holds the molecule and this view.");
  } catch {
    tell("Copy the link from the field above.");
  }
  const field = inputById("link");
  [field.hidden, field.value] = [false, link];
  field.select();
}

/** Follows the question and the source. */
export function offerSharing() {
  const all = session.records.length > 1 ? ` of all ${session.records.length}` : "";
  byId("table").textContent = `Download ${question().table === "csv" ? "CSV" : "SMILES"}${all}`;
  byId("link").hidden = true;
  tell("");
}

for (const [id, act] of Object.entries({
  table: saveTable,
  "picture-of-tiles": saveTiles,
  copy: copyLink,
}))
  byId(id).addEventListener("click", () => session.records.length && exporting.start(act));
