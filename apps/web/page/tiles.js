// Stereoisomers and products, each as a small picture of its own classes.
import { add, byId } from "../../../lib/picture/page/dom.js";
import { runOrThrow } from "./session.js";
import { setSource } from "./source.js";

/** @import {Tile} from "./questions.js" */

/** @type {(input: string | File, more: string[][], signal: AbortSignal) => Promise<string[]>} */
async function draw(input, more, signal) {
  const settings = [["stereo", "achiral"], ["hydrogens", "none"], ...more];
  return (await runOrThrow({ input, command: "depict", format: "svg", settings }, signal)).parts;
}

/**
 * Shows each as it comes. A tap makes it the molecule in hand.
 * @param {Tile[]} tiles
 * @param {AbortSignal} signal
 */
export async function showTiles(tiles, signal) {
  byId("tiles").replaceChildren();
  for (const { smiles, caption } of tiles) {
    const svg = (await draw(smiles, [["bare", ""]], signal)).join("");
    const tile = add(byId("tiles"), "button", { type: "button", class: "card", title: smiles });
    add(tile, "img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: smiles });
    add(tile, "span", {}, caption);
    tile.addEventListener("click", () => {
      setSource(smiles, "atoms");
      /** @type {HTMLElement} */ (byId("questions").querySelector(":checked")).focus();
    });
  }
}

/**
 * All in one SVG.
 * @param {Tile[]} tiles
 * @param {AbortSignal} signal
 */
export const gridOf = (tiles, signal) =>
  draw(
    new File(
      tiles.map(({ smiles, caption }) => `${smiles}\t${caption}\n`),
      "tiles.smi",
    ),
    [],
    signal,
  );
