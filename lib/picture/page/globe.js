// Paints a geometry with some of its symmetry elements, as seen along z.
import { add, byId } from "./dom.js";

/** @import {ElementClass, Space} from "./data.js" */

export const globe = byId("globe");
const ELEMENT = "#b3261e";

/** @type {(a: number[], b: number[]) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @type {(a: number[], b: number[]) => number[]} */
export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
/** @type {(...terms: [number, number[]][]) => number[]} */
export const combine = (...terms) =>
  [0, 1, 2].map((i) => terms.reduce((sum, [weight, vector]) => sum + weight * vector[i], 0));

/** @type {(at: number[]) => number} what lies more than 1 Å behind the middle grows pale */
const fading = (at) => (at[2] > -1 ? 1 : Math.max(0.3, 1.25 + 0.35 * at[2]));

/** @param {ElementClass} elements */
export const isCenter = ({ order, reflects }) => order === 2 && reflects;

/**
 * @typedef {object} Sight
 * @property {Space} space
 * @property {number[][]} places of its balls just now
 * @property {number} zoom
 * @property {boolean} numbered
 * @property {ElementClass} [elements]
 * @property {number[][]} ways of those that are shown, with the one that plays first
 */

/** @param {Sight} sight */
export function paintGlobe({ space, places, zoom, numbered, elements, ways }) {
  const radius = space.reach + 0.45;
  const unit = (300 / radius) * zoom;
  /** @type {(at: number[]) => number[]} */
  const onPage = ([x, y]) => [unit * x, -unit * y];
  // All that lies behind the first plane comes before it.
  const facing = elements?.order === 1 ? combine([Math.sign(ways[0][2]) || 1, ways[0]]) : [0, 0, 0];
  /** @type {(at: number[]) => number} */
  const depth = (at) => at[2] + (dot(at, facing) < -0.01 ? -4 : 4) * radius;
  /** @type {[number, () => void][]} */
  const layers = [];
  /** @type {(from: number[], to: number[], look: Record<string, string | number>) => void} */
  const addRod = (from, to, look) => {
    const [[x1, y1], [x2, y2]] = [onPage(from), onPage(to)];
    layers.push([
      depth(combine([0.5, from], [0.5, to])),
      () => add(globe, "line", { x1, y1, x2, y2, "stroke-linecap": "round", ...look }),
    ]);
  };
  /** @type {(normal: number[], size: number, place: number, opacity: number) => void} */
  const addDisc = (normal, size, place, opacity) => {
    const ry = unit * size;
    const transform = `rotate(${(-Math.atan2(normal[1], normal[0]) * 180) / Math.PI})`;
    const look = {
      class: "mirror",
      fill: "#d9d6fb",
      "fill-opacity": opacity,
      stroke: "#40389c",
      "stroke-opacity": opacity ? 1 : 0.5,
    };
    layers.push([
      place,
      () =>
        add(globe, "ellipse", {
          rx: Math.max(0.5, ry * Math.abs(normal[2])),
          ry,
          transform,
          ...look,
        }),
    ]);
  };

  ways.forEach((way, index) => {
    if (!elements || isCenter(elements)) {
      // A dot would hide the symbol of an atom at the center, which is ringed instead.
      const central = space.balls.find((ball) => Math.hypot(...ball.at) < ball.radius);
      const look = central
        ? { r: unit * central.radius + 3, fill: "none", stroke: ELEMENT, "stroke-width": 5 }
        : { r: 9, fill: ELEMENT, stroke: "#fff", "stroke-width": 1 };
      layers.push([9 * radius, () => add(globe, "circle", { class: "center", ...look })]);
    } else if (elements.order === 1) {
      addDisc(way, space.reach + 0.15, index ? -9 * radius : 0, index ? 0 : 0.55);
    } else {
      // In stretches, so that the right atoms hide each. An improper axis is dashed.
      const stretches = 41;
      const at = (/** @type {number} */ i) =>
        combine([0.97 * radius * ((2 * i) / stretches - 1), way]);
      const look = {
        class: "axis",
        "data-way": index,
        stroke: index ? "#e59a94" : ELEMENT,
        "stroke-width": index ? 2.5 : 4.5,
      };
      for (let i = 0; i < stretches; i += elements.reflects ? 2 : 1) {
        const inside = space.balls.some(
          (ball) => Math.hypot(...combine([1, ball.at], [-1, at(i + 0.5)])) < ball.radius,
        );
        if (inside) continue;
        addRod(at(i), at(i + 1), look);
        layers[layers.length - 1][0] += 0.3; // or a bond along the axis would hide it
      }
      if (elements.reflects && index === 0) addDisc(way, space.reach + 0.15, -9 * radius, 0.3);
    }
  });
  for (const [a, b] of space.bonds) {
    const span = combine([1, places[b]], [-1, places[a]]);
    const length = Math.max(0.3, Math.hypot(...span));
    const from = combine([1, places[a]], [space.balls[a].radius / length, span]);
    addRod(from, combine([1, places[b]], [-space.balls[b].radius / length, span]), {
      stroke: "#59636e",
      "stroke-width": 0.07 * unit,
      opacity: fading(combine([0.5, places[a]], [0.5, places[b]])),
    });
  }
  space.balls.forEach(({ label, number, radius: size, fill, ink }, index) => {
    const [[x, y], r] = [onPage(places[index]), unit * size];
    const name =
      !numbered || /^\d+$/.test(label) ? label : r > 22 ? `${label}${number}` : String(number);
    const font = {
      "font-size": Math.min(26, (2.4 * r) / Math.max(2, name.length)),
      "text-anchor": "middle",
    };
    const paint = () => {
      const group = add(globe, "g", { opacity: fading(places[index]) });
      add(group, "circle", {
        class: "ball",
        "data-ball": number,
        cx: x,
        cy: y,
        r,
        fill,
        stroke: ink,
      });
      add(group, "text", { x, y, dy: "0.35em", fill: "#1b1f24", ...font }, name);
    };
    layers.push([depth(places[index]), paint]);
  });
  globe.replaceChildren();
  for (const [, paint] of layers.sort((a, b) => a[0] - b[0])) paint();
}
