import { add, byId, rove } from "./dom.js";
import { paintMatrix } from "./matrix.js";
import { explain, fillClasses, fillSignals } from "./tables.js";

/** @import {Highlight, Molecule, Pair, View} from "./data.js" */

const SVG = "http://www.w3.org/2000/svg";
const HINT =
  "Point at an atom, a bond, a row or a cell. Click two atoms to see all pairs like them.";

export const numbers = /** @type {HTMLInputElement} */ (byId("numbers"));
/** @type {[string, string][]} */
const tones = JSON.parse(byId("tones").textContent ?? "");

/** One molecule under one notion of equivalence. */
export class Scene {
  /**
   * @param {string} name
   * @param {Molecule} molecule
   * @param {View} view
   */
  constructor(name, molecule, view) {
    this.name = name;
    this.molecule = molecule;
    this.view = view;
    this.drawing = molecule.drawings[view.drawing];
    this.rows = new Map(this.drawing.atoms.map((atom, row) => [atom.number, row]));
    this.order = view.classes.flat();
    /** @type {number[]} */
    this.picked = [];
    /** @type {Pair} */
    this.cursor = [0, 0];
    /** @type {{element: Element, lit: (atoms: Set<number>, pairs: Set<string>) => boolean}[]} */
    this.parts = [];
    let next = 0;
    this.tones = view.classes.map((atoms) =>
      atoms.length > 1 || view.nucleus ? tones[next++ % tones.length] : null,
    );
    this.svg = this.drawMolecule();
    this.links = add(this.svg, "g", { id: "links", "pointer-events": "none" });
    fillClasses(this);
    fillSignals(this);
    byId("model").textContent = explain(molecule, view);
    byId("atom-classes").hidden = view.nucleus !== undefined;
    byId("pairs").hidden = view.matrix.length === 0;
    this.show();
  }

  /** @param {number} number */
  atom(number) {
    return this.drawing.atoms[this.rows.get(number) ?? 0];
  }

  /**
   * @param {number} a
   * @param {number} b
   */
  color(a, b) {
    return this.view.matrix[(this.rows.get(a) ?? 0) * this.rows.size + (this.rows.get(b) ?? 0)];
  }

  /**
   * @param {number} index
   * @returns {Highlight}
   */
  atomClass(index) {
    const atoms = this.view.classes[index];
    const text = `${this.view.nucleus ? "Signal" : "Class"} ${this.view.names[index]}: ${this.atom(atoms[0]).symbol} ${atoms.join(", ")}`;
    return { atoms, pairs: atoms.map((atom) => [atom, atom]), text };
  }

  /**
   * @param {number} a
   * @param {number} b
   * @returns {Highlight}
   */
  pairClass(a, b) {
    if (a === b) return this.atomClass(this.view.classes.findIndex((atoms) => atoms.includes(a)));
    if (this.view.matrix.length === 0) {
      return {
        atoms: [a, b],
        pairs: [],
        text: this.view.nucleus
          ? "The other views have the pair classes."
          : "This molecule is too large for pair classes here.",
      };
    }
    const color = this.color(a, b);
    /** @type {Pair[]} */
    const pairs = [];
    for (const u of this.order) {
      for (const v of this.order) if (this.color(u, v) === color) pairs.push([u, v]);
    }
    const distinct = pairs.filter(([u, v]) => u < v || this.color(v, u) !== color);
    const names = distinct.slice(0, 30).map(([u, v]) => `${u}–${v}`);
    const count = `${distinct.length} ${distinct.length === 1 ? "pair" : "pairs"}`;
    const text = `Pair class p${color}, ${count}: ${names.join(", ")}${distinct.length > 30 ? ", …" : ""}`;
    return { atoms: pairs.flat(), pairs, text };
  }

  /**
   * Lights `highlight` while the pointer or the focus is on `element`.
   * @param {Element} element
   * @param {() => Highlight} highlight
   * @param {(atoms: Set<number>, pairs: Set<string>) => boolean} lit
   */
  connect(element, highlight, lit) {
    for (const type of ["pointerenter", "focus"])
      element.addEventListener(type, () => this.show(highlight()));
    for (const type of ["pointerleave", "blur"]) element.addEventListener(type, () => this.show());
    this.parts.push({ element, lit });
  }

  drawMolecule() {
    const [x, y, width, height] = this.drawing.box;
    const svg = document.createElementNS(SVG, "svg");
    svg.setAttribute("viewBox", this.drawing.box.join(" "));
    svg.setAttribute("font-family", "Helvetica, Arial, sans-serif");
    svg.setAttribute("aria-label", this.name);
    add(svg, "rect", { x, y, width, height, fill: "#fff" });
    this.view.bonds.forEach((bonds) => this.drawBonds(svg, bonds));
    this.view.classes.forEach((_, index) => this.drawAtoms(svg, index));
    // Bonds and element symbols, which hold nothing that a user wrote.
    add(svg, "g", { "pointer-events": "none" }).innerHTML = this.drawing.svg;
    svg.style.maxWidth = `${2.2 * width}px`;
    for (const kind of [".atom", ".bond"]) rove([...svg.querySelectorAll(kind)]);
    byId("picture").replaceChildren(svg);
    return svg;
  }

  /**
   * @param {Element} svg
   * @param {Pair[]} bonds
   */
  drawBonds(svg, bonds) {
    /** @type {Pair[]} */
    const pairs = bonds.flatMap(([a, b]) => [
      /** @type {Pair} */ ([a, b]),
      /** @type {Pair} */ ([b, a]),
    ]);
    const text = `Equivalent bonds: ${bonds.map((bond) => bond.join("–")).join(", ")}`;
    for (const [a, b] of bonds) {
      const [[x1, y1], [x2, y2]] = [this.atom(a).at, this.atom(b).at];
      const paint = { stroke: "#fff", "stroke-opacity": 0, "stroke-width": 12 };
      const names = { class: "bond", "data-bond": `${a}-${b}`, "aria-label": `bond ${a}–${b}` };
      const line = add(svg, "line", { x1, y1, x2, y2, ...paint, ...names });
      this.connect(
        line,
        () => ({ atoms: [], pairs, text }),
        (_, lit) => lit.has(`${a},${b}`) || lit.has(`${b},${a}`),
      );
    }
  }

  /**
   * @param {Element} svg
   * @param {number} index
   */
  drawAtoms(svg, index) {
    const tone = this.tones[index];
    const name = this.view.names[index];
    const named = tone || name.endsWith("'") || this.view.names.includes(`${name}'`);
    for (const number of this.view.classes[index]) {
      const { mark, label, symbol } = this.atom(number);
      const paint = tone ? { fill: tone[0], stroke: tone[1] } : { fill: "#fff", stroke: "none" };
      const names = { class: "atom", "data-atom": number, role: "button" };
      const [x, y, width, height] = mark;
      const shape = add(svg, "rect", {
        x,
        y,
        width,
        height,
        rx: Math.min(width, height) / 2,
        ...paint,
        ...names,
      });
      shape.setAttribute("aria-label", `${symbol} ${number}, class ${name}`);
      this.connect(
        shape,
        () =>
          this.picked.length === 2 && this.picked.includes(number)
            ? this.selection()
            : this.atomClass(index),
        (atoms) => atoms.has(number),
      );
      shape.addEventListener("click", () => this.pick(number));
      shape.addEventListener("keydown", (event) => {
        if (!["Enter", " "].includes(/** @type {KeyboardEvent} */ (event).key)) return;
        event.preventDefault();
        this.pick(number);
      });
      const text = numbers.checked ? String(number) : named ? name : "";
      const font = { "font-size": 12, "font-weight": "bold", "text-anchor": "middle" };
      add(
        svg,
        "text",
        { x: label[0], y: label[1] + 4, fill: tone?.[1] ?? "#59636e", ...font },
        text,
      );
    }
  }

  /** @param {number} number */
  pick(number) {
    const again = this.picked.length === 1 && this.picked[0] === number;
    this.picked = again ? [] : this.picked.length === 1 ? [...this.picked, number] : [number];
    this.show();
  }

  /** @returns {Highlight} */
  selection() {
    const [a, b] = this.picked;
    if (b !== undefined) return this.pairClass(a, b);
    if (a === undefined) return { atoms: [], pairs: [], text: HINT };
    const own = this.pairClass(a, a);
    return { ...own, text: `${own.text}. Click a second atom.` };
  }

  /** @param {Highlight} highlight */
  show(highlight = this.selection()) {
    const atoms = new Set(highlight.atoms);
    const pairs = new Set(highlight.pairs.map(String));
    for (const { element, lit } of this.parts) {
      element.classList.toggle("lit", lit(atoms, pairs));
      element.classList.toggle(
        "picked",
        this.picked.includes(Number(element.getAttribute("data-atom"))),
      );
    }
    this.links.replaceChildren();
    for (const [a, b] of atoms.size ? highlight.pairs : []) {
      if (a === b || (a > b && pairs.has(`${b},${a}`))) continue;
      const [[x1, y1], [x2, y2]] = [this.atom(a).at, this.atom(b).at];
      add(this.links, "line", {
        x1,
        y1,
        x2,
        y2,
        stroke: "#b3261e",
        "stroke-width": 2,
        "stroke-dasharray": "5 4",
      });
    }
    byId("status").textContent = highlight.text;
    if (this.view.matrix.length) paintMatrix(this, pairs);
  }

  /**
   * @param {number} row
   * @param {number} column
   * @param {boolean} select
   */
  pointAt(row, column, select) {
    const last = this.order.length - 1;
    this.cursor = [Math.max(0, Math.min(last, row)), Math.max(0, Math.min(last, column))];
    const [a, b] = this.cursor.map((index) => this.order[index]);
    if (select) this.picked = a === b ? [a] : [a, b];
    this.show(this.pairClass(a, b));
  }

  download() {
    const copy = /** @type {Element} */ (this.svg.cloneNode(true));
    copy.setAttribute("width", String(this.drawing.box[2]));
    copy.setAttribute("height", String(this.drawing.box[3]));
    copy.prepend(add(copy, "title", {}, this.name));
    const file = new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
    const link = document.createElement("a");
    link.href = URL.createObjectURL(file);
    link.download = `${this.name.replace(/[^\p{L}\p{N}-]+/gu, "_").slice(0, 60)}.svg`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }
}
