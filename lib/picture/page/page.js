import { add, byId, counted, inputById, offer, typeset } from "./dom.js";
import { canvas } from "./matrix.js";
import { Scene } from "./scene.js";
import { showSpace } from "./space.js";
import { recall, remember } from "./state.js";

/** @import {Molecule, Pair, View} from "./data.js" */

const list = /** @type {HTMLSelectElement} */ (byId("list"));
const search = inputById("search");
const entries = [...byId("data").querySelectorAll("script")];

/** @type {Scene | null} */
let scene = null;
let current = entries[Number(recall("molecule"))] ? Number(recall("molecule")) : 0;

/**
 * Keeps the view that the user chose, where this molecule has it.
 * @param {Molecule} molecule
 */
function chooseView({ views, start }) {
  const names = views.map(({ name }) => name);
  const chosen = names.includes(recall("view")) ? names.indexOf(recall("view")) : start;
  offer(byId("views"), names, chosen, (index) => {
    remember({ view: names[index] });
    open();
  });
  return views[chosen];
}

/** @param {View} view */
function summarize({ count, order, exact, open }) {
  return [
    ...(count === undefined ? [] : [counted(count, "atom class"), `group order ${order}`]),
    exact ? "exact" : "not proven",
    ...(open.length ? [`stereo open at ${open.join(", ")}`] : []),
  ];
}

function open() {
  const name = entries[current].dataset.name ?? "";
  /** @type {Molecule} */
  const molecule = JSON.parse(entries[current].textContent ?? "");
  const { error, formula, space } = molecule;
  const view = molecule.views && chooseView(molecule);
  document.title = `${name} · wlsym`;
  byId("name").textContent = name;
  if (error === undefined)
    typeset(byId("summary"), [formula, ...(space ? [space.caption] : summarize(view))].join(" · "));
  else byId("summary").textContent = `Error: ${error}`;
  byId("warnings").replaceChildren();
  for (const warning of (space ?? view)?.warnings ?? []) add(byId("warnings"), "li", {}, warning);
  byId("result").hidden = !view;
  showSpace(space);
  scene = view ? new Scene(name, molecule, view) : null;
}

/** @param {number} index */
function goTo(index) {
  if (index !== current) remember({ molecule: index, picked: "", element: "", which: "" });
  current = index;
  open();
}

/** @param {boolean} typed whether the user has just changed the search */
function filter(typed) {
  const wanted = search.value.trim().toLowerCase();
  const names = entries.map((entry) => (entry.dataset.name ?? "").toLowerCase());
  const hits = [...names.keys()].filter((index) => names[index].includes(wanted));
  list.replaceChildren(
    ...hits.map((index) => {
      const { name, failed } = entries[index].dataset;
      return new Option(failed === undefined ? name : `⚠ ${name} (failed)`, String(index));
    }),
  );
  remember({ search: search.value });
  byId("found").textContent = hits.length
    ? `${hits.length} of ${entries.length} molecules`
    : "No molecule has that in its name.";
  const exact =
    typed && names[current] !== wanted ? hits.find((index) => names[index] === wanted) : undefined;
  const chosen = exact ?? (hits.includes(current) ? current : (hits[0] ?? current));
  list.value = String(chosen);
  if (chosen !== current || !typed) goTo(chosen);
}

/** @param {PointerEvent} event */
function onMatrix(event) {
  if (!scene) return;
  const cell = canvas.clientWidth / (scene.order.length + 1);
  scene.pointAt(
    Math.floor(event.offsetY / cell) - 1,
    Math.floor(event.offsetX / cell) - 1,
    event.type === "pointerup",
  );
}

/** @param {KeyboardEvent} event */
function onMatrixKey(event) {
  /** @type {Record<string, Pair | undefined>} */
  const steps = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
    Enter: [0, 0],
  };
  const step = steps[event.key];
  if (!scene || !step) return;
  event.preventDefault();
  scene.pointAt(scene.cursor[0] + step[0], scene.cursor[1] + step[1], event.key === "Enter");
}

canvas.addEventListener("pointermove", onMatrix);
canvas.addEventListener("pointerup", onMatrix);
canvas.addEventListener("keydown", onMatrixKey);
canvas.addEventListener("focus", () => scene?.pointAt(...scene.cursor, false));
for (const type of ["pointerleave", "blur"]) canvas.addEventListener(type, () => scene?.show());
for (const id of ["numbers", "fit"]) {
  const box = inputById(id);
  box.checked = Boolean(recall(id));
  box.addEventListener("change", () => {
    remember({ [id]: box.checked });
    scene?.arrange();
  });
}
byId("download").addEventListener("click", () => scene?.download());
byId("clear").addEventListener("click", () => scene?.select([]));
document.addEventListener("keydown", ({ key }) => key === "Escape" && scene?.select([]));
search.addEventListener("input", () => filter(true));
list.addEventListener("change", () => goTo(Number(list.value)));

// A phone has its own way to pick from a list, which takes one line.
const roomy = matchMedia("(min-width: 821px) and (min-height: 501px)");
const sizeList = () => (list.size = roomy.matches ? 20 : 1);
roomy.addEventListener("change", sizeList);
sizeList();
byId("batch").hidden = entries.length < 2;
search.value = recall("search");
if (entries.length) filter(false);
