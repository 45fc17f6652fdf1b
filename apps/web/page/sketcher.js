// OpenChemLib's editor, which is unpacked when it is first wanted. Its own buttons are too small for
// a finger and closed to the keyboard, so they are hidden, and larger ones press them.
import { add, byId, rove } from "../../../lib/picture/page/dom.js";
import { scriptAddress } from "./packed.js";

/** @param {number} corners */
const ring = (corners) =>
  `M${Array.from({ length: corners }, (_, i) => (2 * Math.PI * i) / corners)
    .map((angle) => `${12 + 10 * Math.sin(angle)} ${12 - 10 * Math.cos(angle)}`)
    .join("L")}Z`;

/** @type {{name: string, place: number, text?: string, path?: string}[]} each with its place in the editor's toolbar */
const TOOLS = [
  { name: "Bond; tap a bond to double it", place: 5, path: "M4 18L20 6" },
  { name: "Chain", place: 22, path: "M2 16L9 8L15 16L22 8" },
  { name: "Wedge", place: 6, path: "M3 12L21 8V16ZM7 12L21 10M7 12H21M7 12L21 14" },
  { name: "Hash", place: 23, path: "M4 11V13M9 10V14M14 9V15M19 7V17" },
  { name: "Benzene", place: 26, path: `${ring(6)}M12 5.5L17.5 8.7M17.5 15.3L12 18.5M6.3 15V9` },
  { name: "Six-ring", place: 25, path: ring(6) },
  { name: "Five-ring", place: 8, path: ring(5) },
  { name: "Four-ring", place: 24, path: ring(4) },
  { name: "Three-ring", place: 7, path: ring(3) },
  ...Object.entries({ C: 11, N: 12, O: 13, S: 30, P: 29, F: 14, Cl: 31, Br: 15, I: 32, H: 16 }).map(
    ([name, place]) => ({ name, place }),
  ),
  { name: "Another atom", place: 33, text: "…" },
  { name: "More charge", place: 10, text: "+" },
  { name: "Less charge", place: 27, text: "−" },
  ...Object.entries({ Move: 2, Erase: 4, Undo: 17, Tidy: 1, Clear: 0 }).map(([name, place]) => ({
    name,
    place,
  })),
];
const ACTIONS = [0, 1, 17]; // which are done at once, and are no tool
const TOOLBAR = { rows: 17, button: 21, border: 2 }; // in pixels

/** The editor's own, in its shadow tree. */
const toolbar = () =>
  /** @type {HTMLCanvasElement} */ (
    byId("sketch").firstElementChild?.shadowRoot?.firstElementChild
  );

/** @param {number} place */
function press(place) {
  const { x, y, width } = toolbar().getBoundingClientRect();
  /** @param {number} cell */
  const middle = (cell) =>
    ((TOOLBAR.border + (cell + 0.5) * TOOLBAR.button) * width) / toolbar().offsetWidth;
  const at = {
    clientX: x + middle(Math.floor(place / TOOLBAR.rows)),
    clientY: y + middle(place % TOOLBAR.rows),
  };
  for (const type of ["pointerdown", "pointerup"])
    toolbar().dispatchEvent(
      new PointerEvent(type, { ...at, pointerId: 1, bubbles: true, composed: true }),
    );
}

/** Returns a function that marks one of them as the tool in hand. */
function addTools() {
  /** @param {Element} chosen */
  const mark = (chosen) =>
    buttons.forEach((each) => (each.ariaPressed &&= String(each === chosen)));
  const buttons = TOOLS.map(({ name, place, text, path }) => {
    const button = add(
      byId("tools"),
      "button",
      { type: "button", title: name, "aria-label": name },
      text ?? name,
    );
    if (path)
      button.innerHTML = `<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${path}"/></svg>`;
    if (!ACTIONS.includes(place)) button.ariaPressed = "false";
    button.addEventListener("click", () => {
      press(place);
      if (button.ariaPressed) mark(button);
    });
    return button;
  });
  rove(buttons);
  return mark;
}

/**
 * Returns a function that puts a MOL block into it, or nothing, and gives back what it then holds.
 * @param {(block: string) => void} onDraw gets what the user has drawn, which is empty for no atoms
 */
export async function startSketcher(onDraw) {
  /** @type {import("openchemlib")} */
  const { CanvasEditor, Molecule } = await import(await scriptAddress("sketcher"));
  const mark = addTools();
  /** @type {InstanceType<typeof CanvasEditor>} */
  let editor;
  let known = "";
  let used = true;
  const drawn = () =>
    editor.getMolecule().getAllAtoms() ? editor.getMolecule().toMolfileV3() : "";

  /** @param {string} block */
  function put(block) {
    // Only a new editor has nothing to undo, which would bring back another molecule.
    if (used) {
      editor?.destroy();
      editor = new CanvasEditor(byId("sketch"));
      toolbar().style.cssText += "position:absolute;visibility:hidden";
      mark(byId("tools").children[0]);
      editor.setOnChangeListener(({ type, isUserEvent }) => {
        used ||= isUserEvent;
        if (type === "molecule" && isUserEvent && drawn() !== known) onDraw((known = drawn()));
      });
    }
    used = false;
    editor.setMolecule(block ? Molecule.fromMolfile(block) : new Molecule(0, 0));
    return (known = drawn());
  }
  put("");
  return put;
}
