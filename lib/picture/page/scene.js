import { add, byId, counted, inputById, rove, save } from "./dom.js";
import { paintMatrix } from "./matrix.js";
import { recall, remember } from "./state.js";
import { explain, fillClasses, fillSignals, signalHighlight } from "./tables.js";

/** @import {Highlight, Molecule, Pair, View} from "./data.js" */

const SVG = "http://www.w3.org/2000/svg";
const RED = "#b3261e";
// At this scale a mark is 24 pixels wide, which a finger can hit.
const LEAST_SCALE = 1.15;
const NEARLY = 0.85; // a picture that fits at this scale is better whole than scrolled
const FINGER = 26; // pixels from a tap to the atom that it means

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
    this.rows = new Map(view.atoms.map((atom, row) => [atom.number, row]));
    this.order = view.classes.flatMap(({ atoms }) => atoms);
    this.picked = (recall("picked").match(/\d+/g) ?? [])
      .map(Number)
      .filter((atom) => this.order.includes(atom))
      .slice(0, view.nucleus ? 1 : 2);
    /** @type {Pair} */
    this.cursor = [0, 0];
    /** @type {{element: Element, lit: (highlight: Highlight) => boolean}[]} */
    this.parts = [];

    const [x, y, width, height] = view.box;
    this.svg = document.createElementNS(SVG, "svg");
    this.svg.setAttribute("viewBox", view.box.join(" "));
    this.svg.setAttribute("font-family", "Helvetica, Arial, sans-serif");
    this.svg.setAttribute("aria-label", name);
    add(this.svg, "rect", { x, y, width, height, fill: "#fff" });
    this.under = add(this.svg, "g");
    // wlsym has made these two, and escaped any label in them.
    add(this.svg, "g", { id: "drawing" }).innerHTML = view.svg;
    this.numbers = add(this.svg, "g", { id: "atom-numbers" });
    this.over = add(this.svg, "g", { fill: "none" });
    this.addTargets(add(this.svg, "g", { id: "targets", fill: "none", "pointer-events": "all" }));
    byId("picture").replaceChildren(this.svg);

    fillClasses(this);
    fillSignals(this);
    byId("model").textContent = explain(molecule, view);
    byId("atom-classes").hidden = view.nucleus !== undefined;
    byId("pairs").hidden = view.matrix.length === 0;
    this.arrange();
    this.show();
  }

  /** Follows the check boxes. */
  arrange() {
    const [, , width, height] = this.view.box;
    const card = byId("picture");
    const nearlyFits = NEARLY * width <= card.clientWidth;
    const least = inputById("fit").checked || nearlyFits ? 0 : LEAST_SCALE;
    this.numbers.innerHTML = inputById("numbers").checked ? this.view.numbers : "";
    this.svg.style.cssText = `min-width:${least * width}px;min-height:${least * height}px;max-width:${2.2 * width}px`;
    card.scrollTo(
      (card.scrollWidth - card.clientWidth) / 2,
      (card.scrollHeight - card.clientHeight) / 2,
    );
  }

  /** @param {number} number */
  atom(number) {
    return this.view.atoms[this.rows.get(number) ?? 0];
  }

  /**
   * @param {number} a
   * @param {number} b
   */
  color(a, b) {
    return this.view.matrix[(this.rows.get(a) ?? 0) * this.rows.size + (this.rows.get(b) ?? 0)];
  }

  /**
   * @param {number} number
   * @returns {Highlight}
   */
  classOf(number) {
    const { name, atoms } =
      this.view.classes.find((each) => each.atoms.includes(number)) ?? this.view.classes[0];
    const signal = this.molecule.signals.find(
      (each) => each.nucleus === this.view.nucleus && each.letter === name,
    );
    if (signal) return signalHighlight(this, signal);
    const members = `${this.atom(number).symbol} ${atoms.join(", ")}`;
    const text = name ? `Class ${name}: ${members}` : `${members} is alone in its class`;
    return { atoms, pairs: atoms.map((atom) => [atom, atom]), text };
  }

  /**
   * @param {number} a
   * @param {number} b
   * @returns {Highlight}
   */
  pairClass(a, b) {
    if (a === b) return this.classOf(a);
    if (this.view.matrix.length === 0)
      return {
        atoms: [a, b],
        pairs: [],
        text: "This molecule is too large for pair classes here.",
      };
    const color = this.color(a, b);
    /** @type {Pair[]} */
    const pairs = [];
    for (const u of this.order) {
      for (const v of this.order) if (this.color(u, v) === color) pairs.push([u, v]);
    }
    const names = pairs
      .filter(([u, v]) => u < v || this.color(v, u) !== color)
      .map((pair) => pair.join("–"));
    return {
      atoms: pairs.flat(),
      pairs,
      text: `Pair class p${color}, ${counted(names.length, "pair")}: ${names.join(", ")}`,
    };
  }

  /**
   * Shows `highlight` while the mouse or the focus is on `element`.
   * @param {Element} element
   * @param {() => Highlight} highlight
   */
  connect(element, highlight) {
    element.addEventListener("focus", () => this.show(highlight()));
    element.addEventListener("blur", () => this.show());
    /** @type {(type: string, act: () => void) => void} */
    const onMouse = (type, act) =>
      element.addEventListener(
        type,
        (event) => /** @type {PointerEvent} */ (event).pointerType === "mouse" && act(),
      );
    onMouse("pointerenter", () => this.show(highlight()));
    onMouse("pointerleave", () => this.show());
  }

  /** @param {Element} group gets an unseen shape for each bond and atom */
  addTargets(group) {
    for (const bonds of this.view.bonds) {
      const pairs = bonds.flatMap(
        ([a, b]) =>
          /** @type {Pair[]} */ ([
            [a, b],
            [b, a],
          ]),
      );
      const text = `${bonds.length > 1 ? "Equivalent bonds:" : "No other bond is like"} ${bonds.map((bond) => bond.join("–")).join(", ")}`;
      for (const [a, b] of bonds) {
        const names = { class: "bond", "data-bond": `${a}-${b}`, "aria-label": `bond ${a}–${b}` };
        this.connect(this.addLine(group, a, b, { "stroke-width": 12, ...names }), () => ({
          atoms: [],
          pairs,
          text,
        }));
      }
    }
    for (const number of this.order) {
      const label = `${this.atom(number).symbol} ${number}`;
      const shape = this.addRing(group, number, {
        class: "atom",
        "data-atom": number,
        role: "button",
        "aria-label": label,
      });
      this.connect(shape, () =>
        this.picked.includes(number) ? this.selection() : this.classOf(number),
      );
      shape.addEventListener("keydown", (event) => {
        if (!["Enter", " "].includes(/** @type {KeyboardEvent} */ (event).key)) return;
        event.preventDefault();
        this.pick(number);
      });
    }
    for (const kind of [".atom", ".bond"]) rove([...group.querySelectorAll(kind)]);
    // A touch that scrolls is cancelled, and so never comes up.
    this.svg.addEventListener("pointerup", (event) => this.tap(event));
  }

  /**
   * @param {Element} parent
   * @param {number} number
   * @param {Record<string, string | number>} attributes
   */
  addRing(parent, number, attributes) {
    const [x, y, width, height] = this.atom(number).mark;
    const box = { x: x - 1.5, y: y - 1.5, width: width + 3, height: height + 3 };
    return add(parent, "rect", { ...box, rx: Math.min(width, height) / 2 + 1.5, ...attributes });
  }

  /**
   * @param {Element} parent
   * @param {number} a
   * @param {number} b
   * @param {Record<string, string | number>} attributes
   */
  addLine(parent, a, b, attributes) {
    const [[x1, y1], [x2, y2]] = [this.atom(a).at, this.atom(b).at];
    return add(parent, "line", { x1, y1, x2, y2, ...attributes });
  }

  /**
   * Picks the nearest atom, or far from all clears the selection.
   * @param {PointerEvent} event
   */
  tap({ clientX, clientY }) {
    const distances = [...this.svg.querySelectorAll(".atom")].map((shape) => {
      const { x, y, width, height } = shape.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY) - width / 4;
    });
    const least = Math.min(...distances);
    if (least < FINGER) this.pick(this.order[distances.indexOf(least)]);
    else this.select([]);
  }

  /** @param {number} number */
  pick(number) {
    const single = this.picked.length === 1;
    if (single && this.picked[0] === number) this.select([]);
    else this.select(single && !this.view.nucleus ? [...this.picked, number] : [number]);
  }

  /** @param {number[]} atoms */
  select(atoms) {
    this.picked = atoms;
    remember({ picked: atoms.join("-") });
    this.show();
    this.announce();
  }

  /** Tells the page around it that the view or the picked atoms have changed. */
  announce() {
    document.dispatchEvent(new Event("picked"));
  }

  /** @returns {Highlight} */
  selection() {
    const [a, b] = this.picked;
    if (b !== undefined) return this.pairClass(a, b);
    if (this.view.nucleus)
      return a === undefined
        ? { atoms: [], pairs: [], text: "Pick an atom to see its signal and what it couples to." }
        : this.classOf(a);
    if (a === undefined)
      return {
        atoms: [],
        pairs: [],
        text: "Pick an atom to see its class, and two to see all pairs like them.",
      };
    const own = this.classOf(a);
    return { ...own, text: `${own.text}. Pick a second atom for the pair.` };
  }

  /**
   * All that it draws has its look in attributes, so a download has it too.
   * @param {Highlight} highlight
   */
  show(highlight = this.selection()) {
    const { atoms, pairs, partners = [] } = highlight;
    const names = new Set(pairs.map(String));
    this.under.replaceChildren();
    this.over.replaceChildren();
    for (const [a, b] of pairs) {
      if (a === b || (a > b && names.has(`${b},${a}`))) continue;
      if (atoms.length)
        this.addLine(this.over, a, b, {
          class: "link",
          stroke: RED,
          "stroke-width": 2,
          "stroke-dasharray": "5 4",
        });
      else
        this.addLine(this.under, a, b, {
          class: "lit-bond",
          stroke: "#f5b642",
          "stroke-width": 12,
        });
    }
    for (const atom of new Set(partners))
      this.addRing(this.over, atom, {
        class: "partner",
        stroke: "#0b5c94",
        "stroke-width": 2.5,
        "stroke-dasharray": "4 3",
      });
    for (const atom of new Set(atoms)) {
      const stroke = this.picked.includes(atom) ? RED : "#1b1f24";
      this.addRing(this.over, atom, {
        class: "ring",
        "data-ring": atom,
        stroke,
        "stroke-width": 3,
      });
    }
    for (const { element, lit } of this.parts) element.classList.toggle("lit", lit(highlight));
    byId("status").textContent = highlight.text;
    inputById("clear").disabled = this.picked.length === 0;
    if (this.view.matrix.length) paintMatrix(this, names);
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
    if (select) this.select(a === b ? [a] : [a, b]);
    else this.show(this.pairClass(a, b));
  }

  download() {
    this.show();
    const copy = /** @type {Element} */ (this.svg.cloneNode(true));
    copy.querySelector("#targets")?.remove();
    copy.removeAttribute("style");
    copy.setAttribute("width", String(this.view.box[2]));
    copy.setAttribute("height", String(this.view.box[3]));
    copy.prepend(add(copy, "title", {}, this.name));
    save(`${this.name.slice(0, 60)} ${this.view.name}`, "svg", [
      new XMLSerializer().serializeToString(copy),
    ]);
  }
}
