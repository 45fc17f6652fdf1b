// Atoms go by their numbers from 1. Names reach the page only through textContent.

/** @typedef {[number, number]} Pair */
/** @typedef {{number: number, symbol: string, radius: number, at: Pair, label: Pair}} Atom */
/**
 * @typedef {object} View
 * @property {number[][]} classes
 * @property {string[]} names
 * @property {Pair[][]} bonds
 * @property {number[]} matrix row by row; empty for a large molecule
 * @property {string} order
 * @property {boolean} exact
 * @property {number[]} open
 * @property {string[]} warnings
 */
/**
 * @typedef {object} Molecule
 * @property {string} [error]
 * @property {string} formula
 * @property {string} svg
 * @property {Atom[]} atoms
 * @property {number[]} box
 * @property {number} start
 * @property {View[]} views
 * @property {{nucleus: string, atoms: number[], parents: number[], exchangeable: boolean}[]} signals
 * @property {string[]} spins
 */
/** @typedef {{atoms: number[], pairs: Pair[], text: string}} Highlight */

const SVG = "http://www.w3.org/2000/svg";
const HINT =
  "Point at an atom, a bond, a row or a cell. Click two atoms to see all pairs like them.";

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const list = /** @type {HTMLSelectElement} */ (byId("list"));
const search = /** @type {HTMLInputElement} */ (byId("search"));
const numbers = /** @type {HTMLInputElement} */ (byId("numbers"));
const canvas = /** @type {HTMLCanvasElement} */ (byId("matrix"));
const radios = [...byId("views").querySelectorAll("input")];
const entries = [...byId("data").querySelectorAll("script")];
/** @type {[string, string][]} */
const tones = JSON.parse(byId("tones").textContent ?? "");

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} text
 */
function add(parent, tag, attributes = {}, text = "") {
  const child = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, String(value));
  child.textContent = text;
  return parent.appendChild(child);
}

/** One molecule under one notion of equivalence. */
class Scene {
  /**
   * @param {string} name
   * @param {Molecule} molecule
   * @param {View} view
   */
  constructor(name, molecule, view) {
    this.name = name;
    this.molecule = molecule;
    this.view = view;
    this.rows = new Map(molecule.atoms.map((atom, row) => [atom.number, row]));
    this.order = view.classes.flat();
    /** @type {number[]} */
    this.picked = [];
    /** @type {Pair} */
    this.cursor = [0, 0];
    /** @type {{element: Element, lit: (atoms: Set<number>, pairs: Set<string>) => boolean}[]} */
    this.parts = [];
    let next = 0;
    this.tones = view.classes.map((atoms) =>
      atoms.length > 1 ? tones[next++ % tones.length] : null,
    );
    this.svg = this.drawMolecule();
    this.links = add(this.svg, "g", { id: "links", "pointer-events": "none" });
    this.fillTables();
    byId("pairs").hidden = view.matrix.length === 0;
    this.show();
  }

  /** @param {number} number */
  atom(number) {
    return this.molecule.atoms[this.rows.get(number) ?? 0];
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
    const text = `Class ${this.view.names[index]}: ${this.atom(atoms[0]).symbol} ${atoms.join(", ")}`;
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
        text: "This molecule is too large for pair classes here.",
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
    element.setAttribute("tabindex", "0");
    for (const type of ["pointerenter", "focus"])
      element.addEventListener(type, () => this.show(highlight()));
    for (const type of ["pointerleave", "blur"]) element.addEventListener(type, () => this.show());
    this.parts.push({ element, lit });
  }

  drawMolecule() {
    const [x, y, width, height] = this.molecule.box;
    const svg = document.createElementNS(SVG, "svg");
    svg.setAttribute("viewBox", this.molecule.box.join(" "));
    svg.setAttribute("font-family", "Helvetica, Arial, sans-serif");
    svg.setAttribute("aria-label", this.name);
    add(svg, "rect", { x, y, width, height, fill: "#fff" });
    this.view.bonds.forEach((bonds) => this.drawBonds(svg, bonds));
    this.view.classes.forEach((_, index) => this.drawAtoms(svg, index));
    // RDKit's paths, which hold nothing that a user wrote.
    add(svg, "g", { "pointer-events": "none" }).innerHTML = this.molecule.svg;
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
      const { at, label, radius, symbol } = this.atom(number);
      const paint = tone ? { fill: tone[0], stroke: tone[1] } : { fill: "#fff", stroke: "none" };
      const names = { class: "atom", "data-atom": number, role: "button" };
      const circle = add(svg, "circle", { cx: at[0], cy: at[1], r: radius, ...paint, ...names });
      circle.setAttribute("aria-label", `${symbol} ${number}, class ${name}`);
      this.connect(
        circle,
        () =>
          this.picked.length === 2 && this.picked.includes(number)
            ? this.selection()
            : this.atomClass(index),
        (atoms) => atoms.has(number),
      );
      circle.addEventListener("click", () => this.pick(number));
      circle.addEventListener("keydown", (event) => {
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

  fillTables() {
    byId("classes").replaceChildren();
    this.view.classes.forEach((atoms, index) => {
      const row = add(byId("classes"), "tr");
      const tone = this.tones[index];
      const style = tone ? `background:${tone[0]};color:#1b1f24` : "";
      add(add(row, "td"), "span", { class: "chip", style }, this.view.names[index]);
      for (const text of [this.atom(atoms[0]).symbol, atoms.length, atoms.join(", ")])
        add(row, "td", {}, String(text));
      this.connect(
        row,
        () => this.atomClass(index),
        (lit) => lit.has(atoms[0]),
      );
    });
    byId("signals").replaceChildren();
    for (const signal of this.molecule.signals) {
      const row = add(byId("signals"), "tr");
      const parents = [...new Set(signal.parents)];
      const where = parents.length ? `on ${parents.join(", ")}` : signal.atoms.join(", ");
      const note = signal.exchangeable ? " (exchangeable)" : "";
      for (const text of [signal.nucleus, signal.atoms.length, where + note])
        add(row, "td", {}, String(text));
      const atoms = signal.atoms.every((atom) => this.rows.has(atom)) ? signal.atoms : parents;
      const text = `${signal.nucleus} signal: ${where}`;
      this.connect(
        row,
        () => ({ atoms, pairs: atoms.map((atom) => [atom, atom]), text }),
        (lit) => atoms.every((atom) => lit.has(atom)),
      );
    }
    const { spins } = this.molecule;
    byId("spins").textContent = spins.length ? `Spin systems: ${spins.join(", ")}` : "";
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
    if (this.view.matrix.length) this.paintMatrix(pairs);
  }

  /** @param {Set<string>} lit */
  paintMatrix(lit) {
    const n = this.order.length;
    const cell = Math.max(4, Math.floor(920 / (n + 1)));
    canvas.width = canvas.height = cell * (n + 1);
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.font = `${0.4 * cell}px sans-serif`;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    /** @type {(row: number, column: number, fill: string, ink: string, text: number) => void} */
    const paint = (row, column, fill, ink, text) => {
      const gap = cell > 8 ? 1 : 0;
      pen.fillStyle = fill;
      pen.fillRect(column * cell + gap, row * cell + gap, cell - 2 * gap, cell - 2 * gap);
      pen.fillStyle = ink;
      if (n <= 36) pen.fillText(String(text), (column + 0.5) * cell, (row + 0.5) * cell);
    };
    const fills = this.view.classes.flatMap((atoms, index) =>
      atoms.map(() => this.tones[index]?.[0] ?? "#fff"),
    );
    this.order.forEach((a, row) => {
      paint(row + 1, 0, fills[row], "#1b1f24", a);
      paint(0, row + 1, fills[row], "#1b1f24", a);
      this.order.forEach((b, column) => {
        const color = this.color(a, b);
        const on = lit.has(`${a},${b}`);
        const fill = `hsl(210 45% ${74 + ((color * 7) % 23)}%)`;
        paint(row + 1, column + 1, on ? "#b3261e" : fill, on ? "#fff" : "#1b1f24", color);
      });
    });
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
    copy.setAttribute("width", String(this.molecule.box[2]));
    copy.setAttribute("height", String(this.molecule.box[3]));
    copy.prepend(add(copy, "title", {}, this.name));
    const file = new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
    const link = document.createElement("a");
    link.href = URL.createObjectURL(file);
    link.download = `${this.name.replace(/[^\p{L}\p{N}-]+/gu, "_").slice(0, 60)}.svg`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }
}

/** @type {Scene | null} */
let scene = null;
let current = 0;

function open() {
  const name = entries[current].dataset.name ?? "";
  /** @type {Molecule} */
  const molecule = JSON.parse(entries[current].textContent ?? "");
  document.title = `${name} · wlsym`;
  byId("name").textContent = name;
  byId("result").hidden = molecule.error !== undefined;
  if (molecule.error !== undefined) {
    byId("summary").textContent = `Error: ${molecule.error}`;
    scene = null;
    return;
  }
  if (!radios.some((radio) => radio.checked)) radios[molecule.start].checked = true;
  const view = molecule.views[radios.findIndex((radio) => radio.checked)];
  byId("summary").textContent = [
    molecule.formula,
    `${view.classes.length} atom ${view.classes.length === 1 ? "class" : "classes"}`,
    `group order ${view.order}`,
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
for (const control of [...radios, numbers]) control.addEventListener("change", open);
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
