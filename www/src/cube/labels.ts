// Names a cube's three modes: an arrow and a word for each axis, or a symbol for each factor.
import type { Surface } from "../charts/Canvas";
import type { Camera, Point } from "./faces";
import { FACTORS, modeColour, type PartName } from "./parts";
import type { Scene } from "./scene";
import { byMode, type Mode, type Triple } from "./view";

interface Lettering {
  labels?: Triple<string>;
  factors: boolean;
  flatness: number;
  lit?: PartName;
  /** The size of the letters, in pixels. */
  em: number;
}

/** The line in space beside which a mode is named: the outer edge of its factor, or of the tensor. */
function edgeOf({ boxes, extent, cards }: Scene, mode: Mode, factors: boolean): [Triple, Triple] {
  const own = factors ? boxes.filter(({ part }) => part.mode === mode) : [];
  const [first] = own;
  if (first && mode === 2 && cards > 0.5) {
    // Over a row of cards, c is named to the left of its first entry.
    const [top, left] = first.corner;
    return [first.corner, [top + 1, left, 0]];
  }
  const bottom = Math.max(extent[0], ...own.map(({ corner, size }) => corner[0] + size[0]));
  const left = Math.min(0, ...own.map(({ corner }) => corner[1]));
  const right = Math.max(extent[1], ...own.map(({ corner, size }) => corner[1] + size[1]));
  const start: Triple = [mode === 0 ? 0 : bottom, mode === 2 ? right : left, 0];
  return [start, byMode((m) => (m === mode ? extent[m] : start[m]))];
}

/** Returns the middle of what it wrote. */
export function label(
  { context, theme }: Surface,
  scene: Scene,
  camera: Camera,
  { labels, factors, flatness, lit, em }: Lettering,
  mode: Mode,
): Point | undefined {
  const text = labels?.[mode];
  const [start, end] = edgeOf(scene, mode, factors);
  const [from, to] = [camera.at(start), camera.at(end)];
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (!text || length < em / 2) return undefined;
  const along = { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
  const centre = camera.at(byMode((m) => scene.extent[m] / 2));
  const outward = Math.sign((from.x - centre.x) * along.y - (from.y - centre.y) * along.x) || 1;
  /** The point `ahead` pixels along the edge, and `out` ems away from the tensor. */
  const beside = (ahead: number, out: number): [number, number] => [
    from.x + ahead * along.x + outward * out * em * along.y,
    from.y + ahead * along.y - outward * out * em * along.x,
  ];

  const bright = lit === FACTORS[mode];
  context.save();
  context.globalAlpha = Math.max(0, 1 - 4 * flatness) * (lit && !bright ? 0.35 : 1);
  context.fillStyle = context.strokeStyle = theme.colour(modeColour(mode));
  if (!factors) {
    const tip = length - 0.2 * em;
    context.beginPath();
    context.moveTo(...beside(0.2 * em, 0.5));
    context.lineTo(...beside(tip, 0.5));
    context.moveTo(...beside(tip - 0.45 * em, 0.25));
    context.lineTo(...beside(tip, 0.5));
    context.lineTo(...beside(tip - 0.45 * em, 0.75));
    context.lineWidth = bright ? 4 : 1.5;
    context.stroke();
  }
  const [x, y] = beside(length / 2, factors ? 0.9 : 1.3);
  const symbol = text.length <= 2;
  context.translate(x, y);
  // A symbol stands upright, and a word runs along its edge.
  if (!symbol) context.rotate(along.x === 0 ? -Math.PI / 2 : Math.atan(along.y / along.x));
  context.font = `650 ${theme.font.replace(/^\S+/, `${(symbol ? 1.45 : 1.05) * em}px`)}`;
  context.textAlign = "center";
  context.strokeStyle = theme.surface;
  context.lineWidth = 3;
  context.strokeText(text, 0, 0);
  context.fillText(text, 0, 0);
  context.restore();
  return { x, y };
}
