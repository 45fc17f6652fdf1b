// Shows one molecule's entry. The page of a file and the page that computes both use it.
import { add, byId, counted, inputById, offer, typeset } from "./dom.js";
import { canvas } from "./matrix.js";
import { Scene } from "./scene.js";
import { showSpace } from "./space.js";
import { recall, remember } from "./state.js";

/** @import {Molecule, Pair, View} from "./data.js" */

/** @type {Scene | null} */
export let scene = null;

/**
 * Keeps the view that the user chose, where this molecule has it.
 * @param {Molecule} molecule
 * @param {() => void} reopen
 */
function chooseView({ views, start }, reopen) {
  const names = views.map(({ name }) => name);
  const chosen = names.includes(recall("view")) ? names.indexOf(recall("view")) : start;
  offer(byId("views"), names, chosen, (index) => {
    remember({ view: names[index] });
    reopen();
  });
  return views[chosen];
}

/** @param {View} view */
function summarize({ count, order, exact, open, nucleus, classes }) {
  return [
    ...(nucleus ? [`^${nucleus}: ${counted(classes.length, "signal")}`] : []),
    ...(count === undefined ? [] : [counted(count, "atom class"), `group order ${order}`]),
    exact ? "exact" : "not proven",
    ...(open.length ? [`stereo open at ${open.join(", ")}`] : []),
  ];
}

/**
 * @param {string} name
 * @param {Molecule} molecule
 */
export function showMolecule(name, molecule) {
  const { error, formula, space } = molecule;
  const view = molecule.views && chooseView(molecule, () => showMolecule(name, molecule));
  document.title = `${name} · wlsym`;
  byId("name").textContent = name;
  const facts = space ? [space.caption] : view ? summarize(view) : [];
  if (error === undefined) typeset(byId("summary"), [formula, ...facts].join(" · "));
  else byId("summary").textContent = `Error: ${error}`;
  byId("warnings").replaceChildren();
  for (const warning of (space ?? view)?.warnings ?? []) add(byId("warnings"), "li", {}, warning);
  byId("result").hidden = !view;
  showSpace(space);
  scene = view ? new Scene(name, molecule, view) : null;
  scene?.announce();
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
