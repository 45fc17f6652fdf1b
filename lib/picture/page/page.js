import { add, byId } from "./dom.js";
import { canvas } from "./matrix.js";
import { numbers, Scene } from "./scene.js";
import { showSpace } from "./space.js";

/** @import {Molecule, Pair} from "./data.js" */

const list = /** @type {HTMLSelectElement} */ (byId("list"));
const search = /** @type {HTMLInputElement} */ (byId("search"));
const entries = [...byId("data").querySelectorAll("script")];

/** @type {Scene | null} */
let scene = null;
let current = 0;
let wantedView = "";

/**
 * Keeps the view that the user chose, where this molecule has it.
 * @param {Molecule} molecule
 */
function chooseView(molecule) {
  const view =
    molecule.views.find(({ name }) => name === wantedView) ?? molecule.views[molecule.start];
  const hadFocus = byId("views").contains(document.activeElement);
  byId("views").replaceChildren();
  molecule.views.forEach((each, value) => {
    const label = add(byId("views"), "label");
    const radio = /** @type {HTMLInputElement} */ (
      add(label, "input", { type: "radio", name: "view", value })
    );
    label.append(` ${each.name}`);
    radio.checked = each === view;
    if (radio.checked && hadFocus) radio.focus();
    radio.addEventListener("change", () => {
      wantedView = each.name;
      open();
    });
  });
  return view;
}

function open() {
  const name = entries[current].dataset.name ?? "";
  /** @type {Molecule} */
  const molecule = JSON.parse(entries[current].textContent ?? "");
  document.title = `${name} · wlsym`;
  byId("name").textContent = name;
  byId("result").hidden = molecule.views === undefined;
  showSpace(molecule.space);
  if (molecule.views === undefined) {
    byId("summary").textContent = molecule.space
      ? `${molecule.formula} · ${molecule.space.caption}`
      : `Error: ${molecule.error}`;
    scene = null;
    return;
  }
  const view = chooseView(molecule);
  byId("summary").textContent = [
    molecule.formula,
    ...(view.nucleus
      ? []
      : [
          `${view.classes.length} atom ${view.classes.length === 1 ? "class" : "classes"}`,
          `group order ${view.order}`,
        ]),
    view.exact ? "exact" : "not proven",
    ...(view.open.length ? [`stereo open at ${view.open.join(", ")}`] : []),
    ...view.warnings,
  ].join(" · ");
  scene = new Scene(name, molecule, view);
}

function filter() {
  const wanted = search.value.trim().toLowerCase();
  const options = entries.map((entry, index) => new Option(entry.dataset.name, String(index)));
  list.replaceChildren(...options.filter((option) => option.text.toLowerCase().includes(wanted)));
  byId("found").textContent = `${list.length} of ${entries.length} molecules`;
  if (list.length === 0) return;
  list.value = String(current);
  if (list.selectedIndex < 0) list.selectedIndex = 0;
  current = Number(list.value);
  open();
}

/** @param {MouseEvent} event */
function onMatrix(event) {
  if (!scene) return;
  const cell = canvas.clientWidth / (scene.order.length + 1);
  scene.pointAt(
    Math.floor(event.offsetY / cell) - 1,
    Math.floor(event.offsetX / cell) - 1,
    event.type === "click",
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
canvas.addEventListener("click", onMatrix);
canvas.addEventListener("keydown", onMatrixKey);
for (const type of ["pointerleave", "blur"]) canvas.addEventListener(type, () => scene?.show());
numbers.addEventListener("change", open);
byId("download").addEventListener("click", () => scene?.download());
search.addEventListener("input", filter);
list.addEventListener("change", () => {
  current = Number(list.value);
  open();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || !scene) return;
  scene.picked = [];
  scene.show();
});
byId("batch").hidden = entries.length < 2;
filter();
