import { byId } from "./dom.js";

/** @import {Scene} from "./scene.js" */

export const canvas = /** @type {HTMLCanvasElement} */ (byId("matrix"));

// Painting takes longer than all else on the page, so it waits until the matrix is in view.
let inView = false;
let repaint = () => {};
new IntersectionObserver((changes) => {
  inView = Boolean(changes.at(-1)?.isIntersecting);
  if (inView) repaint();
}).observe(canvas);

/**
 * @param {Scene} scene
 * @param {Set<string>} lit
 */
export function paintMatrix(scene, lit) {
  repaint = () => paintCells(scene, lit);
  if (inView) repaint();
}

/** @type {typeof paintMatrix} */
function paintCells(scene, lit) {
  const n = scene.order.length;
  const cell = Math.max(4, Math.floor(920 / (n + 1)));
  canvas.width = canvas.height = cell * (n + 1);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.font = `${0.5 * cell}px sans-serif`;
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  const legible = canvas.clientWidth / (n + 1) >= 18; // pixels, for digits of 9
  /** @type {(row: number, column: number, fill: string, ink: string, text: number) => void} */
  const paint = (row, column, fill, ink, text) => {
    const gap = cell > 8 ? 1 : 0;
    pen.fillStyle = fill;
    pen.fillRect(column * cell + gap, row * cell + gap, cell - 2 * gap, cell - 2 * gap);
    pen.fillStyle = ink;
    if (legible) pen.fillText(String(text), (column + 0.5) * cell, (row + 0.5) * cell);
  };
  const fills = scene.view.classes.flatMap(({ atoms, fill }) => atoms.map(() => fill ?? "#fff"));
  scene.order.forEach((a, row) => {
    paint(row + 1, 0, fills[row], "#1b1f24", a);
    paint(0, row + 1, fills[row], "#1b1f24", a);
    scene.order.forEach((b, column) => {
      const color = scene.color(a, b);
      const on = lit.has(`${a},${b}`);
      const fill = `hsl(210 45% ${74 + ((color * 7) % 23)}%)`;
      paint(row + 1, column + 1, on ? "#b3261e" : fill, on ? "#fff" : "#1b1f24", color);
    });
  });
  if (document.activeElement !== canvas) return;
  const [row, column] = scene.cursor;
  pen.lineWidth = Math.max(4, cell / 8);
  pen.strokeRect((column + 1) * cell, (row + 1) * cell, cell, cell);
}
