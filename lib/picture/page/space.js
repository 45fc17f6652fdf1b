// Lets the user turn a geometry, pick one of its symmetry elements, and play its operation.
import { byId, counted, inputById, offer, typeset } from "./dom.js";
import { combine, cross, dot, globe, isCenter, paintGlobe } from "./globe.js";
import { recall, remember } from "./state.js";

/** @import {ElementClass, Space} from "./data.js" */

const MILLISECONDS = 1400; // for a turn, and again for a reflection

/** @type {Space | undefined} */
let given;
/** @type {Space | undefined} as it is turned, and as the operations have left its atoms */
let space;
let zoom = 1;
let playing = 0; // the frame that is asked for
let progress = 0; // of the operation, from 0 to 1

/** @returns {{elements?: ElementClass, which: number}} */
function chosenElement() {
  const elements = space?.classes[Number(recall("element"))] ?? space?.classes[0];
  return { elements, which: elements?.ways[Number(recall("which"))] ? Number(recall("which")) : 0 };
}

/**
 * @param {number[]} at
 * @param {number[]} axis of length 1
 * @param {number} angle
 */
function rotated(at, axis, angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return combine([cos, at], [sin, cross(axis, at)], [(1 - cos) * dot(axis, at), axis]);
}

/**
 * Where a point is after a share of the operation. An improper one turns first, and then reflects.
 * @param {number[]} at
 * @param {number} share
 */
function operated(at, share) {
  const { elements, which } = chosenElement();
  if (!elements) return at;
  /** @type {(part: number) => number} */
  const eased = (part) => (1 - Math.cos(Math.PI * Math.min(1, Math.max(0, part)))) / 2;
  if (isCenter(elements)) return combine([1 - 2 * eased(share), at]);
  const { order, reflects, ways } = elements;
  const both = reflects && order > 1;
  const angle = order === 1 ? 0 : ((2 * Math.PI) / (order || 3)) * eased(both ? 2 * share : share);
  const mirrored = reflects ? eased(both ? 2 * share - 1 : share) : 0;
  return combine(
    [1, rotated(at, ways[which], angle)],
    [-2 * mirrored * dot(at, ways[which]), ways[which]],
  );
}

function paintSpace() {
  if (!space) return;
  const { elements, which } = chosenElement();
  const ways = (elements?.ways ?? []).filter((_, index) => index !== which && recall("all"));
  if (elements) ways.unshift(elements.ways[which]);
  const places = space.balls.map(({ at }) => operated(at, progress));
  paintGlobe({ space, places, zoom, numbered: Boolean(elements), elements, ways });
}

/** @param {ElementClass} elements */
function inWords(elements) {
  const { name, order, reflects } = elements;
  const turn = `a turn by ${order ? `${Number((360 / order).toFixed(1))}°` : "any angle"} about the axis`;
  if (isCenter(elements)) return `${name} takes each atom through the center.`;
  if (order === 1) return `${name} is a reflection in the plane.`;
  return `${name} is ${turn}${reflects ? ", and then a reflection in the plane across it" : ""}.`;
}

/** Says what is chosen, and paints it at rest. */
function describeSpace() {
  cancelAnimationFrame(playing);
  playing = progress = 0;
  const { elements, which } = chosenElement();
  const balls = space?.balls ?? [];
  const moves = balls.filter(
    ({ at }) => Math.hypot(...combine([1, operated(at, 1)], [-1, at])) > 0.05,
  ).length;
  typeset(
    byId("operation"),
    elements
      ? `${inWords(elements)} It moves ${counted(moves, "atom")}, and leaves ${balls.length - moves} in place.`
      : "This geometry has no symmetry but the identity.",
  );
  byId("player").hidden = byId("elements").hidden = !elements;
  const count = elements?.ways.length ?? 0;
  byId("which").textContent = `${which + 1} of ${count}`;
  for (const id of ["previous", "next", "whole-class"]) inputById(id).disabled = count < 2;
  paintSpace();
}

function play() {
  const { elements } = chosenElement();
  if (!elements || playing) return;
  const steps = elements.reflects && elements.order > 2 ? 2 : 1;
  const duration = matchMedia("(prefers-reduced-motion: reduce)").matches
    ? 1
    : steps * MILLISECONDS;
  const start = performance.now();
  const step = () => {
    progress = (performance.now() - start) / duration;
    if (progress < 1) {
      playing = requestAnimationFrame(step);
      return paintSpace();
    }
    for (const ball of space?.balls ?? []) ball.at = operated(ball.at, 1);
    describeSpace();
  };
  step();
}

/**
 * @param {number} right in radians, about the screen's upright
 * @param {number} down
 */
function turnSpace(right, down) {
  if (!space) return;
  /** @param {number[]} at */
  const turned = (at) => rotated(rotated(at, [0, 1, 0], right), [1, 0, 0], down);
  for (const ball of space.balls) ball.at = turned(ball.at);
  for (const each of space.classes) each.ways = each.ways.map(turned);
  paintSpace();
}

/** @param {number} factor */
function zoomSpace(factor) {
  zoom = Math.min(8, Math.max(0.5, zoom * factor));
  paintSpace();
}

/** @param {Space | undefined} scene */
export function showSpace(scene) {
  [given, space, zoom] = [scene, structuredClone(scene), 1];
  byId("space").hidden = !space;
  if (!space) return;
  const { classes, near } = space;
  const { elements } = chosenElement();
  offer(
    byId("elements"),
    classes.map(({ title }) => title),
    classes.findIndex((each) => each === elements),
    (element) => {
      remember({ element, which: "" });
      describeSpace();
    },
  );
  inputById("whole-class").checked = Boolean(recall("all"));
  typeset(byId("near"), near.length ? `It is near to ${near.join(", and ")}.` : "");
  describeSpace();
}

/** @param {number} step */
function stepElement(step) {
  const { elements, which } = chosenElement();
  const count = elements?.ways.length ?? 1;
  remember({ which: (which + step + count) % count });
  describeSpace();
}

/** @type {Map<number, number[]>} where each finger, or the mouse, holds it */
const grips = new Map();
globe.addEventListener("pointerdown", (event) => {
  globe.setPointerCapture(event.pointerId);
  grips.set(event.pointerId, [event.clientX, event.clientY]);
});
for (const type of ["pointerup", "pointercancel"])
  globe.addEventListener(type, (event) =>
    grips.delete(/** @type {PointerEvent} */ (event).pointerId),
  );
globe.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
  const before = grips.get(pointerId);
  if (!before) return;
  const other = [...grips].find(([id]) => id !== pointerId)?.[1];
  /** @type {(x: number, y: number) => number} */
  const apart = (x, y) => (other ? Math.hypot(x - other[0], y - other[1]) + 1 : 1);
  if (other) zoomSpace(apart(clientX, clientY) / apart(before[0], before[1]));
  else turnSpace((clientX - before[0]) / 120, (clientY - before[1]) / 120);
  grips.set(pointerId, [clientX, clientY]);
});
globe.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    zoomSpace(Math.exp(-event.deltaY / (event.deltaMode ? 20 : 500)));
  },
  { passive: false },
);
globe.addEventListener("keydown", (event) => {
  /** @type {Record<string, (() => void) | undefined>} */
  const acts = {
    ArrowLeft: () => turnSpace(-0.1, 0),
    ArrowRight: () => turnSpace(0.1, 0),
    ArrowUp: () => turnSpace(0, -0.1),
    ArrowDown: () => turnSpace(0, 0.1),
    "+": () => zoomSpace(1.25),
    "-": () => zoomSpace(0.8),
    Enter: play,
  };
  const act = acts[event.key];
  if (!act || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  act();
});
for (const [id, act] of Object.entries({
  play,
  previous: () => stepElement(-1),
  next: () => stepElement(1),
  "zoom-in": () => zoomSpace(1.25),
  "zoom-out": () => zoomSpace(0.8),
  reset: () => showSpace(given),
}))
  byId(id).addEventListener("click", act);
inputById("whole-class").addEventListener("change", () => {
  remember({ all: inputById("whole-class").checked });
  paintSpace();
});
