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

/** Atom numbers mean nothing for the next molecule. */
export function forgetAtoms() {
  const keys = described.filter(({ namesAtoms }) => namesAtoms).map(keyOf);
  for (const key of keys) {
    for (const control of document.getElementsByName(key))
      /** @type {HTMLInputElement} */ (control).value = "";
  }
  remember(Object.fromEntries([...keys, "picked", "element", "which"].map((key) => [key, ""])));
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
    const placeholder = presets[option.name] ?? (option.shown || option.syntax);
    const control = /** @type {HTMLInputElement} */ (
      add(label, tag, { name: key, placeholder, autocapitalize: "off", spellcheck: "false" })
    );
    for (const choice of option.choices)
      add(control, "option", { value: choice === option.shown ? "" : choice }, choice);
    control.value = recall(key);
    add(
      label,
      "span",
      { class: "muted" },
      option.help.replace(/repeat it for more sets/, "a space parts the sets"),
    );
    control.addEventListener("input", () => {
      remember({ [key]: control.value });
      onChange();
    });
  }
}
