// Where the molecule comes from: typed, drawn, an example, a file or a link.
import { add, byId, inputById } from "../../../lib/picture/page/dom.js";
import { linkWith, recall, remember } from "../../../lib/picture/page/state.js";
import { forgetAtoms, forgetOptions } from "./controls.js";
import { pack, part, unpack } from "./packed.js";

const MOST_LINKED_BYTES = 50_000; // packed, they make a link that mail and chat still carry
const FIRST = "CC(C)Cc1ccc(cc1)C(C)C(=O)O ibuprofen";

const field = inputById("smiles");
const examples = /** @type {HTMLSelectElement} */ (byId("examples"));

/** @type {string | File} */
export let source = "";
/** @type {(question?: string) => void} */
let changed;

/** @param {string | File} next */
function showSource(next) {
  source = next;
  if (field.value.trim() !== next) field.value = typeof next === "string" ? next : "";
  field.placeholder =
    typeof next === "string" ? "SMILES or InChI" : `${next.name}, or type a SMILES`;
}

/**
 * @param {string | File} next
 * @param {string} [question] to go with it
 */
export async function setSource(next, question) {
  showSource(next);
  if (!question) examples.selectedIndex = 0;
  forgetAtoms();
  forgetOptions(({ command }) => command === "read");
  const [smiles, file] = typeof next === "string" ? [next, ""] : ["", next.name];
  remember({ smiles, file, data: "", molecule: "", search: "" });
  changed(question);
  if (typeof next === "string" || next.size > MOST_LINKED_BYTES) return;
  // If the file cannot be read, its answer says so.
  const data = await pack(next).catch(() => "");
  if (source === next) remember({ data });
}

/** @type {string | File | null} */
let sketch = null;
export const isSketched = () => source === sketch;

/** @param {string} block empty for no atoms */
export const setSketch = (block) => setSource((sketch = block && new File([block], "sketch.mol")));

/**
 * A link to what is shown. Of a large file it can hold only the record, and then only its own text.
 * @param {() => Promise<{name: string, smiles?: string, block?: string}>} record
 */
export async function linkToSource(record) {
  if (typeof source === "string") return linkWith({});
  if (source.size <= MOST_LINKED_BYTES)
    return linkWith({ file: source.name, data: await pack(source) });
  const { name, smiles, block } = await record();
  const alone = { file: "", molecule: "", search: "" };
  if (smiles) return linkWith({ ...alone, smiles: name === smiles ? smiles : `${smiles} ${name}` });
  if (block && block.length <= MOST_LINKED_BYTES)
    return linkWith({ ...alone, file: "record.sdf", data: await pack(new Blob([block])) });
  throw new Error(
    `a link holds at most ${MOST_LINKED_BYTES / 1000} kB of a file; send the file itself`,
  );
}

async function offerExamples() {
  /** @type {{name: string, question: string, smiles?: string, file?: string, text?: string}[]} */
  const all = JSON.parse(await (await part("examples")).text());
  for (const { name } of all) add(examples, "option", {}, name);
  byId("examples").addEventListener("change", () => {
    const example = all[examples.selectedIndex - 1];
    if (!example) return;
    const { question, smiles, file = "", text = "" } = example;
    forgetOptions(() => true);
    remember({ view: "" });
    setSource(smiles ?? new File([text], file), question);
  });
}

/** @param {FileList | null | undefined} files */
const openFirst = (files) => files?.[0] && setSource(files[0]);

/**
 * Begins with what the address holds.
 * @param {typeof changed} onChange
 */
export async function watchSource(onChange) {
  changed = onChange;
  field.addEventListener("input", () => setSource(field.value.trim()));
  field.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (!text.trim().includes("\n")) return;
    event.preventDefault();
    setSource(new File([text], "pasted"));
  });
  const picker = inputById("file");
  byId("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    openFirst(picker.files);
    picker.value = "";
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFirst(event.dataTransfer.files);
  });
  addEventListener("hashchange", () => location.reload());
  offerExamples();

  if (recall("file") && !recall("data"))
    throw new Error(`${recall("file")} is too large to be kept in the address; open it again`);
  if (!recall("data")) return showSource(recall("smiles").trim() || field.value.trim() || FIRST);
  const bytes = await unpackLink();
  showSource(new File([bytes], recall("file") || "linked"));
}

async function unpackLink() {
  try {
    return await unpack(recall("data"));
  } catch {
    throw new Error("the link is cut short or damaged; ask for it again");
  }
}
