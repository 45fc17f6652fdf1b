import { add, byId, counted, rove } from "./dom.js";

/** @import {AtomClass, Highlight, Molecule, Signal, View} from "./data.js" */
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
    view.classes.flatMap(({ atoms }, index) => atoms.map((atom) => [atom, index])),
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
  const [parted, joined] = [
    mixed(
      view.classes.map(({ atoms }) => atoms),
      signalOf,
    ),
    mixed(drawn, classOf),
  ];
  return [
    about,
    parted &&
      `Atoms ${parted} share a class here, but stereo or a held bond gives them separate signals.`,
    joined && `Atoms ${joined} differ here, but share a signal in solution.`,
    molecule.views.some(({ nucleus }) => nucleus) &&
      "The NMR views draw the signals under their own letters.",
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * Its mark as the picture has it, and its name.
 * @param {Element} row
 * @param {Pick<AtomClass, "name" | "chip">} own
 */
function addChip(row, { name, chip }) {
  const cell = add(row, "td", { class: "chip" });
  // wlsym has made this shape.
  cell.innerHTML = `<svg viewBox="-9 -9 18 18" aria-hidden="true">${chip ?? ""}</svg>`;
  cell.append(name);
}

/** @param {Scene} scene */
export function fillClasses(scene) {
  byId("classes").replaceChildren();
  if (scene.view.nucleus) return;
  for (const own of scene.view.classes) {
    const { atoms } = own;
    const element = add(byId("classes"), "tr");
    addChip(element, own);
    for (const text of [scene.atom(atoms[0]).symbol, atoms.length, atoms.join(", ")])
      add(element, "td", {}, String(text));
    scene.connect(element, () => scene.classOf(atoms[0]));
    scene.parts.push({ element, lit: (highlight) => highlight.atoms.includes(atoms[0]) });
  }
  rove([...byId("classes").children]);
}

/**
 * The atoms of this picture that stand for a signal: each itself, or else the one that bears it.
 * @param {Scene} scene
 * @param {Signal} signal
 */
function drawnAtoms(scene, { nucleus, letter, atoms, parents }) {
  const own =
    nucleus === scene.view.nucleus && scene.view.classes.find(({ name }) => name === letter);
  if (own) return own.atoms;
  const drawn = atoms.map((atom, index) => (scene.rows.has(atom) ? atom : parents[index]));
  return [...new Set(drawn)].filter((atom) => scene.rows.has(atom));
}

/** @param {Signal} signal */
const multiplet = ({ multiplicity, second_order }) => multiplicity + (second_order ? "*" : "");

/**
 * @param {Scene} scene
 * @param {Signal} signal
 * @returns {Highlight}
 */
export function signalHighlight(scene, signal) {
  const { signals, couplings } = scene.molecule;
  /** @type {Map<Signal, Set<string>>} */
  const partners = new Map();
  for (const { bonds, nuclei, signals: letters } of couplings) {
    for (const end of [0, 1]) {
      if (nuclei[end] !== signal.nucleus || letters[end] !== signal.letter) continue;
      const other = signals.find(
        ({ nucleus, letter }) => nucleus === nuclei[1 - end] && letter === letters[1 - end],
      );
      if (other && other !== signal)
        partners.set(
          other,
          (partners.get(other) ?? new Set()).add(`${"⁰¹²³⁴⁵⁶⁷⁸⁹"[bonds] ?? bonds}J`),
        );
    }
  }
  const coupled = [...partners].map(
    ([{ nucleus, letter }, names]) =>
      `${nucleus === signal.nucleus ? "" : `${nucleus} `}${letter} (${[...names].sort().join(", ")})`,
  );
  const atoms = drawnAtoms(scene, signal);
  const own = `${signal.nucleus} signal ${signal.letter}: ${signal.group} at ${atoms.join(", ")}, ${multiplet(signal)}.`;
  return {
    atoms,
    pairs: atoms.map((atom) => [atom, atom]),
    text: coupled.length ? `${own} It couples to ${coupled.join(", ")}.` : own,
    signal,
    partners: [...partners.keys()].flatMap((other) => drawnAtoms(scene, other)),
  };
}

/** @param {Scene} scene */
export function fillSignals(scene) {
  const { signals, spins, remarks } = scene.molecule;
  /** @type {Map<string, number>} */
  const totals = new Map();
  byId("signals").replaceChildren();
  for (const signal of signals) {
    const { nucleus, letter, group, exchangeable } = signal;
    totals.set(nucleus, (totals.get(nucleus) ?? 0) + 1);
    const atoms = drawnAtoms(scene, signal);
    const element = add(byId("signals"), "tr");
    add(element, "td", {}, nucleus);
    const own = scene.view.classes.find(
      ({ name }) => nucleus === scene.view.nucleus && name === letter,
    );
    addChip(element, own ?? { name: letter });
    for (const text of [
      signal.atoms.length,
      multiplet(signal),
      group,
      atoms.join(", ") + (exchangeable ? " (exchanges)" : ""),
    ])
      add(element, "td", {}, String(text));
    scene.connect(element, () => signalHighlight(scene, signal));
    /** @param {Highlight} highlight */
    const lit = (highlight) =>
      highlight.signal
        ? highlight.signal === signal
        : atoms.length > 0 && atoms.every((atom) => highlight.atoms.includes(atom));
    scene.parts.push({ element, lit });
  }
  rove([...byId("signals").children]);
  byId("totals").textContent = [...totals]
    .map(([nucleus, count]) => `${nucleus}: ${counted(count, "signal")}`)
    .join(" · ");
  byId("spins").textContent = [
    ...(spins.length ? [`Spin systems: ${spins.join(", ")}.`] : []),
    ...remarks,
  ].join(" ");
}
