import { add, byId } from "./dom.js";

/** @import {Space} from "./data.js" */

const globe = byId("globe");
/** @type {Space | null} */
let space = null;

function paintSpace() {
  if (!space) return;
  const { radius, balls, strokes } = space;
  const unit = 300 / radius;
  /** @type {(at: number[]) => number[]} */
  const onPage = ([x, y]) => [unit * x, -unit * y];
  /** @type {(at: number[], label: string, fill: string, size: number) => void} */
  const write = (at, label, fill, size) => {
    const [x, y] = onPage(at);
    add(
      globe,
      "text",
      { x, y, dy: "0.35em", fill, "font-size": size, "text-anchor": "middle" },
      label,
    );
  };
  const planes = strokes.filter(({ corners }) => corners.length > 2).length;
  /** @type {[number, () => void][]} */
  const layers = [];
  for (const { corners, color, width, label } of strokes) {
    const plane = corners.length > 2;
    const look = {
      class: plane ? "mirror" : "rod",
      points: corners.map(onPage).join(" "),
      fill: color,
      "fill-opacity": 0.25 / (planes + 2),
      stroke: color,
      "stroke-opacity": plane ? 0.45 : 1,
      "stroke-width": unit * width,
      "stroke-linejoin": "round",
    };
    layers.push([
      plane ? -radius : (corners[0][2] + corners[1][2]) / 2,
      () => add(globe, "polygon", look),
    ]);
    const past = corners[1].map((value) => value * (1 + 0.3 / Math.hypot(...corners[1])));
    if (label) layers.push([radius, () => write(past, label, color, 14)]);
  }
  for (const ball of balls) {
    const [[cx, cy], r] = [onPage(ball.at), unit * ball.radius];
    const paint = () => {
      add(globe, "circle", { cx, cy, r, fill: ball.fill, stroke: ball.ink });
      write(ball.at, ball.label, "#1b1f24", Math.min(18, 1.1 * r));
    };
    layers.push([ball.at[2], paint]);
  }
  globe.replaceChildren();
  for (const [, paint] of layers.sort((a, b) => a[0] - b[0])) paint();
}

/**
 * @param {number} right in radians, about the screen's upright
 * @param {number} down
 */
function turnSpace(right, down) {
  if (!space) return;
  for (const at of [
    ...space.balls.map((ball) => ball.at),
    ...space.strokes.flatMap((s) => s.corners),
  ]) {
    for (const [axis, angle] of [
      [0, right],
      [1, -down],
    ]) {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      [at[axis], at[2]] = [cos * at[axis] + sin * at[2], cos * at[2] - sin * at[axis]];
    }
  }
  paintSpace();
}

/** @param {Space | undefined} scene */
export function showSpace(scene) {
  space = scene ?? null;
  byId("space").hidden = !space;
  paintSpace();
}

/** @type {number[] | null} */
let grip = null;
globe.addEventListener("pointerdown", (event) => {
  globe.setPointerCapture(event.pointerId);
  grip = [event.clientX, event.clientY];
});
globe.addEventListener("lostpointercapture", () => (grip = null));
globe.addEventListener("pointermove", ({ clientX, clientY }) => {
  if (!grip) return;
  turnSpace((clientX - grip[0]) / 120, (clientY - grip[1]) / 120);
  grip = [clientX, clientY];
});
globe.addEventListener("keydown", (event) => {
  /** @type {Record<string, [number, number] | undefined>} */
  const turns = {
    ArrowLeft: [-0.1, 0],
    ArrowRight: [0.1, 0],
    ArrowUp: [0, -0.1],
    ArrowDown: [0, 0.1],
  };
  const turn = turns[event.key];
  if (!turn) return;
  event.preventDefault();
  turnSpace(...turn);
});
