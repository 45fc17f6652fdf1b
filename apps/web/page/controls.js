// Controls for the jobs' options, made from the tables that the command's flags come from.
import { add } from "../../../lib/picture/page/dom.js";
import { recall, remember } from "../../../lib/picture/page/state.js";

/**
 * @typedef {object} Option as engine.cpp describes it
 * @property {string} command
 * @property {string} name
 * @property {string} flag
 * @property {string} help
 * @property {string} syntax empty for a switch
 * @property {string} shown its default
 * @property {string[]} choices
 * @property {boolean} repeats
 * @property {boolean} namesAtoms
 */

/** @type {Record<string, string | undefined>} where the command's help does not suit a field */
const HINTS = {
  check: "Paste the NMR data as a journal prints them. For a table, name the column that has them.",
  substituent: "a SMILES that joins by its first atom, such as O, C or C#N; a space parts several",
  color: "these atoms go only to each other, as in 1-6; a space parts several sets",
};

/** @type {Option[]} */
let described = [];

/** @param {Option[]} options */
export const learnOptions = (options) => void (described = options);

/** @param {Pick<Option, "command" | "name">} option */
const keyOf = ({ command, name }) => `${command}.${name}`;

/** @type {(command: string, names: string[]) => Option[]} */
const optionsOf = (command, names) =>
  names.flatMap((name) =>
    described.filter((each) => each.command === command && each.name === name),
  );

/**
 * Those that the user has set. An option that repeats has its values parted by spaces.
 * @param {string} command
 * @param {string[]} names
 * @param {Record<string, string>} presets for those that the user has not
 */
export const settingsOf = (command, names, presets = {}) =>
  optionsOf(command, names).flatMap((option) => {
    const text = recall(keyOf(option)).trim() || presets[option.name];
    if (!text) return [];
    return (option.repeats ? text.split(/\s+/) : [text]).map((value) => [option.name, value]);
  });

/**
 * The same as the command's flags.
 * @param {string} command
 * @param {string[]} names
 */
export const flagsOf = (command, names) =>
  settingsOf(command, names)
    .map(([name, value]) => `${optionsOf(command, [name])[0].flag} ${value}`)
    .join(" ");

/** @param {(option: Option) => boolean} which */
export function forgetOptions(which) {
  const keys = described.filter(which).map(keyOf).filter(recall);
  for (const key of keys) {
    for (const control of document.getElementsByName(key))
      /** @type {HTMLInputElement} */ (control).value = "";
  }
  remember(Object.fromEntries(keys.map((key) => [key, ""])));
}

/** Atom numbers mean nothing for the next molecule. */
export function forgetAtoms() {
  forgetOptions(({ namesAtoms }) => namesAtoms);
  remember({ picked: "", element: "", which: "" });
}

/**
 * Fills an element with a control for each option.
 * @param {Element} parent
 * @param {string} command
 * @param {string[]} names
 * @param {Record<string, string>} presets
 * @param {() => void} onChange
 */
export function addControls(parent, command, names, presets, onChange) {
  parent.replaceChildren();
  for (const option of optionsOf(command, names)) {
    const key = keyOf(option);
    const label = add(parent, "label", { class: "option" });
    add(label, "b", {}, option.flag.replace(/^-+/, ""));
    const tag = option.choices.length ? "select" : option.syntax === "TEXT" ? "textarea" : "input";
    const placeholder =
      presets[option.name] ?? (tag === "textarea" ? "" : option.shown || option.syntax);
    const control = /** @type {HTMLInputElement} */ (
      add(label, tag, { name: key, placeholder, autocapitalize: "off", spellcheck: "false" })
    );
    for (const choice of option.choices)
      add(control, "option", { value: choice === option.shown ? "" : choice }, choice);
    control.value = recall(key);
    add(label, "span", { class: "muted" }, HINTS[option.name] ?? option.help);
    control.addEventListener("input", () => {
      remember({ [key]: control.value });
      onChange();
    });
  }
}
