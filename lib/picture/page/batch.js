// The list of a file's records, and the search in it.
import { byId, inputById } from "./dom.js";
import { recall, remember } from "./state.js";

const MOST_LISTED = 2000; // a longer list makes a browser stall

const list = /** @type {HTMLSelectElement} */ (byId("list"));
const search = inputById("search");

/** @type {{name: string, failed: boolean}[]} */
let records = [];
/** @type {(index: number, chosen: boolean) => void} `chosen` unless it is the one in the address */
let openRecord;
let current = 0;

/** @param {number} index */
function goTo(index) {
  const chosen = index !== current;
  if (chosen) remember({ molecule: index, picked: "", element: "", which: "" });
  current = index;
  openRecord(index, chosen);
}

/** @param {boolean} typed whether the user has just changed the search */
function filter(typed) {
  const wanted = search.value.trim().toLowerCase();
  const names = records.map(({ name }) => name.toLowerCase());
  const hits = [...names.keys()].filter((index) => names[index].includes(wanted));
  const exact =
    typed && names[current] !== wanted ? hits.find((index) => names[index] === wanted) : undefined;
  const chosen = exact ?? (hits.includes(current) ? current : (hits[0] ?? current));
  const listed = hits.filter((index, place) => place < MOST_LISTED || index === chosen);
  list.replaceChildren(
    ...listed.map((index) => {
      const { name, failed } = records[index];
      return new Option(failed ? `⚠ ${name} (failed)` : name, String(index));
    }),
  );
  remember({ search: search.value });
  const rest = listed.length < hits.length ? `; search for those past ${MOST_LISTED}` : "";
  byId("found").textContent = hits.length
    ? `${hits.length} of ${records.length} molecules${rest}`
    : "No molecule has that in its name.";
  list.value = String(chosen);
  if (chosen !== current || !typed) goTo(chosen);
}

/**
 * Opens the record that the address names, and each that the user then chooses.
 * @param {typeof records} all
 * @param {typeof openRecord} open
 */
export function offerRecords(all, open) {
  [records, openRecord] = [all, open];
  current = all[Number(recall("molecule"))] ? Number(recall("molecule")) : 0;
  byId("batch").hidden = all.length < 2;
  search.value = recall("search");
  if (all.length) filter(false);
}

search.addEventListener("input", () => filter(true));
list.addEventListener("change", () => goTo(Number(list.value)));

// A phone has its own way to pick from a list, which takes one line.
const roomy = matchMedia("(min-width: 821px) and (min-height: 501px)");
const sizeList = () => (list.size = roomy.matches ? 20 : 1);
roomy.addEventListener("change", sizeList);
sizeList();
