// Turns a scene into parallelograms on the screen, farthest first.
import type { Box, Scene } from "./scene";
import { byMode, MODES, type Mode, type Projected, project, type Triple } from "./view";

export interface Point {
  x: number;
  y: number;
}

/** From space to the canvas. */
export interface Camera {
  /** Where one step along each mode goes, in pixels. */
  steps: Triple<Projected>;
  at(place: Triple): Point;
}

/** The side of a box that `mode` runs into. Its points are `origin` + s `across` + t `down`. */
export interface Face {
  box: Box;
  mode: Mode;
  origin: Point;
  across: Point;
  down: Point;
  /** The index of the entry at s and t, each from 0 to 1. */
  indexAt(s: number, t: number): Triple;
}

/** The modes that run across and down each face. */
export const SPANS: Triple<readonly [Mode, Mode]> = [
  [1, 2],
  [2, 0],
  [1, 0],
];

/** The share of a cell left empty on each side, so that cells read as separate things. */
const JOINT = 0.035;

/** The smallest rectangle on the screen that holds the boxes. */
export function boundsOf(boxes: readonly Box[], steps: Triple<Projected>) {
  const span = (axis: "x" | "y") => {
    let [low, high] = [Infinity, -Infinity];
    for (const { corner, size } of boxes) {
      const start = project(steps, corner)[axis];
      const [i, j, k] = byMode((mode) => size[mode] * steps[mode][axis]);
      low = Math.min(low, start + Math.min(0, i) + Math.min(0, j) + Math.min(0, k));
      high = Math.max(high, start + Math.max(0, i) + Math.max(0, j) + Math.max(0, k));
    }
    return { middle: (low + high) / 2, length: high - low };
  };
  return { x: span("x"), y: span("y") };
}

/**
 * Sorts from back to front. A plane separates any two parts (the tensor and its factors a, b and c),
 * so the parts can be sorted first, and then the boxes within each, which lie on a grid.
 */
function farthestFirst({ boxes, cards }: Scene, steps: Triple<Projected>): Box[] {
  const [below, right] = [Math.sign(steps[0].near), Math.sign(steps[1].near) || 1];
  const layer = { a: -2 * right, tensor: 0, b: below, c: cards > 0.5 ? -below : 2 * right };
  return boxes
    .map((box) => ({ box, near: project(steps, box.corner).near }))
    .sort((p, q) => layer[p.box.part.name] - layer[q.box.part.name] || p.near - q.near)
    .map(({ box }) => box);
}

export function facesOf(scene: Scene, { steps, at }: Camera): Face[] {
  const joint = scene.cells ? JOINT : 0;
  const inSight = MODES.filter((mode) => Math.abs(steps[mode].near) > 1e-3);
  return farthestFirst(scene, steps).flatMap((box) =>
    inSight.map((mode): Face => {
      const { corner, size, first, count } = box;
      const [u, v] = SPANS[mode];
      const last = steps[mode].near > 0;
      const side = (m: Mode) => ({
        x: steps[m].x * (size[m] - 2 * joint),
        y: steps[m].y * (size[m] - 2 * joint),
      });
      const within = (m: Mode, share: number) =>
        first[m] + Math.min(count[m] - 1, Math.floor(share * count[m]));
      return {
        box,
        mode,
        origin: at(byMode((m) => corner[m] + (m === mode && last ? size[m] - joint : joint))),
        across: side(u),
        down: side(v),
        indexAt: (s, t) => byMode((m) => within(m, m === u ? s : m === v ? t : Number(last))),
      };
    }),
  );
}

/** The nearest face under a point, and the entry there. */
export function faceAt(faces: readonly Face[], { x, y }: Point) {
  for (const face of faces.toReversed()) {
    const { origin, across, down } = face;
    const area = across.x * down.y - across.y * down.x;
    const s = ((x - origin.x) * down.y - (y - origin.y) * down.x) / area;
    const t = ((y - origin.y) * across.x - (x - origin.x) * across.y) / area;
    if (s >= 0 && s <= 1 && t >= 0 && t <= 1) return { face, index: face.indexAt(s, t) };
  }
  return undefined;
}
