// Keeps the sketcher and the source in step.
import { byId, inputById } from "../../../lib/picture/page/dom.js";
import { remember } from "../../../lib/picture/page/state.js";
import { objectsOf } from "./engine.js";
import { engine, requestFor, session } from "./session.js";
import { startSketcher } from "./sketcher.js";
import { isSketched, setSketch, source } from "./source.js";

/** @import {Request} from "./engine.js" */

/** @type {ReturnType<typeof startSketcher> | undefined} */
let sketcher;
let latest = 0;

/** @type {(request: Request, command: string, settings: string[][]) => Promise<Record<string, any> | undefined>} */
const fieldsOf = async (request, command, settings) =>
  objectsOf(await engine.ask("run", { ...request, command, settings, format: "jsonl" }))[0];

/**
 * A record's canonical SMILES, which is its one product with no substitution.
 * @param {Request} request
 */
async function smilesOf(request) {
  const fields = await fieldsOf(request, "sites", [
    ["k", "0"],
    ["substituent", "F"],
  ]);
  return String(fields?.patterns?.[0].smiles ?? "");
}

/**
 * The same for two records only if they have one SMILES, and leave as much open or in doubt.
 * @param {Request} request
 */
async function identityOf(request) {
  const fields = await fieldsOf(request, "isomers", [["count", ""]]);
  return `${await smilesOf(request)} ${fields?.isomer_count} ${fields?.warning_codes}`;
}

/** @param {() => boolean} stale whether newer work has begun */
async function fillSketcher(stale) {
  const request = {
    ...requestFor("sdf"),
    command: "depict",
    settings: [],
    record: session.index + 1,
  };
  const [put, { parts, messages }] = await Promise.all([sketcher, engine.ask("run", request)]);
  if (!put || stale()) return;
  const failed = messages.some((each) => each.failed);
  const held = put(failed ? "" : parts.join(""));
  byId("unheld").hidden = true;
  if (failed) return;
  // An edit must change only what the user draws, so the sketcher has to give the molecule back whole.
  const before = await identityOf(request);
  const after = await identityOf({ input: new File([held], "held.mol") });
  if (stale() || before === after) return;
  put("");
  byId("unheld").hidden = false;
}

/** Shows a sketch as a SMILES, or else the record in hand as a sketch. */
export async function followSource() {
  const own = ++latest;
  const stale = () => own !== latest;
  if (byId("sketcher").hidden || !session.records.length) return;
  if (!isSketched()) return fillSketcher(stale);
  byId("unheld").hidden = true;
  const smiles = await smilesOf({ input: source });
  if (!stale() && isSketched()) inputById("smiles").value = smiles;
}

export function toggleSketcher() {
  const opens = Boolean(byId("sketcher").hidden);
  byId("sketcher").hidden = !opens;
  byId("draw").ariaExpanded = String(opens);
  remember({ draw: opens });
  sketcher ??= startSketcher(setSketch);
  followSource();
}

byId("draw").addEventListener("click", toggleSketcher);
