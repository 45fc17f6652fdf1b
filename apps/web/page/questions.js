// What a user can ask, and how each answer is shown. The engine does all the chemistry.
import { add, byId, counted } from "../../../lib/picture/page/dom.js";
import { scene, showMolecule } from "../../../lib/picture/page/viewer.js";
import { objectsOf } from "./engine.js";

/** @import {Molecule} from "../../../lib/picture/page/data.js" */
/** @import {Result} from "./engine.js" */
/**
 * @typedef {object} Asking one record, with the user's options
 * @property {string} name
 * @property {(format: string, more?: string[][], command?: string) => Promise<Result>} run throws a Failure
 */
/** @typedef {{smiles: string, caption: string}} Tile */
/**
 * @typedef {object} Question
 * @property {string} title
 * @property {string} command
 * @property {string[]} asked the options that are always in view
 * @property {string[]} options the rest
 * @property {Record<string, string>} [presets]
 * @property {(format: string, few: boolean) => string[][]} [inFull] further settings for the text or the table;
 *   `few` if all that they would list is drawn
 * @property {string} table the format for many records
 * @property {(asking: Asking) => Promise<Tile[] | void>} answer shows it, but for the tiles
 */

const MOST_TILES = 200; // as in a grid of the command's
const COUNT = [["count", ""]];
const MOTION = ["amides", "exchange", "hold", "free", "rings"];

/** @param {Result} result in HTML, which is one element of a page */
function entryOf(result) {
  const html = result.parts.join("");
  /** @type {Molecule} */
  const molecule = JSON.parse(html.slice(html.indexOf(">") + 1, html.lastIndexOf("<")));
  // What the picture cannot show is not in the entry, since the command says it on standard error.
  const views = molecule.space ? [molecule.space] : molecule.views;
  const known = views.flatMap(({ warnings }) => warnings);
  const more = warningsOf(result).filter((text) => !known.includes(text));
  for (const view of views) view.warnings.push(...more);
  return molecule;
}

/**
 * An answer in words alone.
 * @param {string} name
 * @param {string} text
 * @param {string[]} warnings
 */
function showWords(name, text, warnings = []) {
  showMolecule(name, /** @type {Molecule} */ ({ formula: text }));
  for (const warning of warnings) add(byId("warnings"), "li", {}, warning);
}

/** @param {Result} result */
const warningsOf = ({ messages }) => messages.map(({ text }) => text);

/** The model of stereo that the picture shows. */
const stereoInView = () => [
  ["stereo", scene?.view.name.replace("constitution", "ignore") ?? "ignore"],
];

/** @param {string | number} count */
const fewEnough = (count) => Number(count) <= MOST_TILES;
const TOO_MANY = `. Past ${MOST_TILES} they are not drawn`;

/** @type {Record<string, Question>} */
export const QUESTIONS = {
  atoms: {
    title: "Equivalent atoms",
    command: "classify",
    asked: [],
    options: ["bonds", "hydrogens", ...MOTION, "fix", "color"],
    inFull: stereoInView,
    table: "csv",
    async answer({ name, run }) {
      showMolecule(name, entryOf(await run("html", [], "depict")));
    },
  },
  nmr: {
    title: "NMR signals",
    command: "nmr",
    asked: [],
    options: ["nuclei", ...MOTION, "isomers", "max_bonds"],
    inFull: (format) =>
      format === "text" ? ["couplings", "correlations"].map((name) => [name, ""]) : [],
    table: "csv",
    async answer({ name, run }) {
      showMolecule(name, entryOf(await run("html")));
    },
  },
  check: {
    title: "Check a listing",
    command: "nmr",
    asked: ["check"],
    options: ["nuclei", ...MOTION, "isomers", "max_bonds"],
    table: "csv",
    async answer({ name, run }) {
      const [{ check }] = objectsOf(await run("jsonl"));
      showMolecule(name, entryOf(await run("html")));
      const verdict = byId("verdict");
      verdict.replaceChildren();
      add(
        verdict,
        "b",
        {},
        check
          ? check.consistent
            ? "The listing is consistent with this molecule."
            : "The listing does not pass:"
          : "For example, 13C NMR: 136.5, 129.6, 19.7",
      );
      for (const text of check?.reasons ?? []) add(verdict, "p", {}, text);
      for (const text of check?.assumes ?? []) add(verdict, "p", {}, `Assumed: ${text}`);
    },
  },
  isomers: {
    title: "Stereoisomers",
    command: "isomers",
    asked: [],
    options: ["stereo", "exchange"],
    inFull: (_, few) => (few ? [] : COUNT),
    table: "csv",
    async answer(asking) {
      let result = await asking.run("jsonl", COUNT);
      const [{ isomer_count: count, achiral_count: achiral, stereo_unspecified: open }] =
        objectsOf(result);
      if (fewEnough(count)) result = await asking.run("jsonl");
      /** @type {{smiles: string, chiral: boolean, enantiomer: string | null}[]} */
      const isomers = objectsOf(result)[0].isomers ?? [];
      const total = `${count} stereoisomer${Number(count) === 1 ? "" : "s"}, ${achiral} achiral`;
      const where = open.length ? `stereo is open at ${open.join(", ")}` : "no stereo is open";
      showWords(
        asking.name,
        `${total} · ${where}${fewEnough(count) ? "" : TOO_MANY}`,
        warningsOf(result),
      );
      return isomers.map(({ smiles, chiral, enantiomer }, index) => {
        const partner = isomers.findIndex((other) => other.smiles === enantiomer) + 1;
        const hand = !chiral ? "achiral" : partner ? `enantiomer of ${partner}` : "chiral";
        return { smiles, caption: `${index + 1}: ${hand}` };
      });
    },
  },
  sites: {
    title: "Substitution",
    command: "sites",
    asked: ["substituent", "k"],
    options: ["match", "stereo", "bonds"],
    presets: { substituent: "Cl" },
    inFull: (format, few) => (few || format === "smi" ? [] : COUNT),
    table: "smi",
    async answer(asking) {
      let result = await asking.run("jsonl", COUNT);
      const [{ pattern_count: count }] = objectsOf(result);
      if (fewEnough(count)) result = await asking.run("jsonl");
      /** @type {{smiles: string, atoms: number[], count: string}[]} */
      const patterns = objectsOf(result)[0].patterns ?? [];
      const total = `${count} distinct product${Number(count) === 1 ? "" : "s"}`;
      showWords(asking.name, total + (fewEnough(count) ? "" : TOO_MANY), warningsOf(result));
      return patterns.map(({ smiles, atoms, count: ways }) => ({
        smiles,
        caption: `at ${atoms.join(", ")}, in ${counted(Number(ways), "way")}`,
      }));
    },
  },
  symmetry: {
    title: "Point group",
    command: "symmetry",
    asked: [],
    options: ["tolerance"],
    table: "csv",
    async answer({ name, run }) {
      const result = await run("jsonl");
      const [{ point_group: group, symmetry_number: number }] = objectsOf(result);
      if (group) return showMolecule(name, entryOf(await run("html")));
      const advice =
        "A point group needs 3D coordinates: open an XYZ or SDF file, or a 3D example.";
      showWords(
        name,
        `Symmetry number ${number}, for the flexible molecule. ${advice}`,
        warningsOf(result),
      );
    },
  },
};

/**
 * Why the two picked atoms are equivalent in the view at hand, or why not.
 * @param {Asking} asking
 */
export async function explainPick({ run }) {
  const result = await run("jsonl", [["why", String(scene?.picked)], ...stereoInView()]);
  return /** @type {string} */ (objectsOf(result)[0].why.text);
}
