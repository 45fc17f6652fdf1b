import { add, byId, rove } from "./dom.js";

/** @import {Molecule, View} from "./data.js" */
/** @import {Scene} from "./scene.js" */

/**
 * What the picture shows, and where the table of signals sees the molecule otherwise.
 * @param {Molecule} molecule
 * @param {View} view
 */
export function explain(molecule, view) {
  if (view.nucleus)
    return `The picture shows the ${view.nucleus} signals, lettered as in the table.`;
  const about = {
    constitution: "The picture ignores stereo.",
    achiral: "The picture merges mirror images.",
    chiral: "The picture merges only what a rotation swaps.",
  }[view.name];
  const classOf = new Map(
    view.classes.flatMap((atoms, index) => atoms.map((atom) => [atom, index])),
  );
  const drawn = molecule.signals.map((signal) => signal.atoms.filter((atom) => classOf.has(atom)));
  const signalOf = new Map(drawn.flatMap((atoms, index) => atoms.map((atom) => [atom, index])));
  /** @type {(groups: number[][], labels: Map<number, number>) => string} */
  const mixed = (groups, labels) =>
    groups
      .filter((atoms) => new Set(atoms.map((atom) => labels.get(atom))).size > 1)
      .slice(0, 4)
      .map((atoms) => atoms.join(", "))
      .join("; ");
  const [parted, joined] = [mixed(view.classes, signalOf), mixed(drawn, classOf)];
  return [
    about,
    parted &&
      `Atoms ${parted} share a class here, but stereo or a held bond gives them separate signals.`,
    joined && `Atoms ${joined} differ here, but share a signal in solution.`,
    molecule.signals.length && "The NMR views draw the signals under their own letters.",
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {Scene} scene
 * @param {Element} row
 * @param {string} name
 * @param {number} index of the class whose color it takes, or -1
 */
function addChip(scene, row, name, index) {
  const tone = scene.tones[index];
  add(
    add(row, "td"),
    "span",
    { class: "chip", style: tone ? `background:${tone[0]};color:#1b1f24` : "" },
    name,
  );
}

/** @param {Scene} scene */
export function fillClasses(scene) {
  byId("classes").replaceChildren();
  if (scene.view.nucleus) return;
  scene.view.classes.forEach((atoms, index) => {
    const row = add(byId("classes"), "tr");
    addChip(scene, row, scene.view.names[index], index);
    for (const text of [scene.atom(atoms[0]).symbol, atoms.length, atoms.join(", ")])
      add(row, "td", {}, String(text));
    scene.connect(
      row,
      () => scene.atomClass(index),
      (lit) => lit.has(atoms[0]),
    );
  });
  rove([...byId("classes").children]);
}

/** @param {Scene} scene */
export function fillSignals(scene) {
  const { signals, spins, remarks } = scene.molecule;
  /** @type {Map<string, number>} */
  const totals = new Map();
  byId("signals").replaceChildren();
  for (const signal of signals) {
    totals.set(signal.nucleus, (totals.get(signal.nucleus) ?? 0) + 1);
    const index =
      signal.nucleus === scene.view.nucleus ? scene.view.names.indexOf(signal.letter) : -1;
    const parents = [...new Set(signal.parents)];
    const where = parents.length ? `on ${parents.join(", ")}` : signal.atoms.join(", ");
    const row = add(byId("signals"), "tr");
    add(row, "td", {}, signal.nucleus);
    addChip(scene, row, signal.letter, index);
    for (const text of [
      signal.atoms.length,
      signal.group,
      where + (signal.exchangeable ? " (exchangeable)" : ""),
    ])
      add(row, "td", {}, String(text));
    const atoms =
      scene.view.classes[index] ??
      (signal.atoms.every((atom) => scene.rows.has(atom)) ? signal.atoms : parents);
    const text = `${signal.nucleus} signal ${signal.letter}: ${where}`;
    const shown = index >= 0 || !scene.view.nucleus;
    scene.connect(
      row,
      () => ({ atoms, pairs: atoms.map((atom) => [atom, atom]), text }),
      (lit) => shown && atoms.every((atom) => lit.has(atom)),
    );
  }
  rove([...byId("signals").children]);
  byId("totals").textContent = [...totals]
    .map(([nucleus, count]) => `${nucleus}: ${count} ${count === 1 ? "signal" : "signals"}`)
    .join(" · ");
  byId("spins").textContent = [
    ...(spins.length ? [`Spin systems: ${spins.join(", ")}.`] : []),
    ...remarks,
  ].join(" ");
}
