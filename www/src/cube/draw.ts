// Fits a scene to its canvas, paints it, and names its edges.
import type { Surface } from "../charts/Canvas";
import { boundsOf, type Camera, type Face, facesOf } from "./faces";
import { type Finish, paintFaces } from "./paint";
import { modeColour } from "./parts";
import type { Scene } from "./scene";
import { byMode, HOME, MODES, type Mode, project, stepsOf, type Triple, type View } from "./view";

export interface Drawing extends Omit<Finish, "cells"> {
  view: View;
  /** How far the tensor is unfolded. The eye moves to the front as it is. */
  flatness: number;
  /** What is written beside each edge. */
  labels?: Triple<string>;
  /** Whether the factors are painted, or only have room left for them. */
  factors: boolean;
}

/** The scale suits both the first view and this one, so that the cube never swells as it turns. */
function cameraFor({ width, height, theme }: Surface, scene: Scene, drawing: Drawing): Camera {
  const { view, flatness, labels } = drawing;
  const flattened = ({ yaw, pitch }: View) =>
    stepsOf({ yaw: yaw * (1 - flatness), pitch: pitch * (1 - flatness) });
  const unit = flattened(view);
  const [now, home] = [boundsOf(scene.boxes, unit), boundsOf(scene.boxes, flattened(HOME))];
  const border = labels ? 2.2 * theme.em : 2;
  const scale = Math.max(
    0,
    Math.min(
      (width - 2 * border) / Math.max(now.x.length, home.x.length),
      (height - border - 2) / Math.max(now.y.length, home.y.length),
    ),
  );
  const steps = byMode((m) => ({ ...unit[m], x: scale * unit[m].x, y: scale * unit[m].y }));
  const left = width / 2 - scale * now.x.middle;
  const top = (height - border + 2) / 2 - scale * now.y.middle;
  return {
    steps,
    at(place) {
      const { x, y } = project(steps, place);
      return { x: left + x, y: top + y };
    },
  };
}

/** The line in space beside which a mode is named: the outer edge of its factor, or of the tensor. */
function edgeOf({ boxes, extent }: Scene, mode: Mode, factors: boolean): [Triple, Triple] {
  const own = factors ? boxes.filter(({ part }) => part.mode === mode) : [];
  const bottom = Math.max(extent[0], ...own.map(({ corner, size }) => corner[0] + size[0]));
  const left = Math.min(0, ...own.map(({ corner }) => corner[1]));
  const right = Math.max(extent[1], ...own.map(({ corner, size }) => corner[1] + size[1]));
  const start: Triple = [mode === 0 ? 0 : bottom, mode === 2 ? right : left, 0];
  return [start, byMode((m) => (m === mode ? extent[m] : start[m]))];
}

function label(surface: Surface, scene: Scene, camera: Camera, drawing: Drawing, mode: Mode): void {
  const { context, theme } = surface;
  const text = drawing.labels?.[mode];
  const [start, end] = edgeOf(scene, mode, drawing.factors);
  const [from, to] = [camera.at(start), camera.at(end)];
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (!text || length < theme.em) return;
  const along = { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
  const centre = camera.at(byMode((m) => scene.extent[m] / 2));
  const outward = Math.sign((from.x - centre.x) * along.y - (from.y - centre.y) * along.x) || 1;
  /** The point `ahead` pixels along the edge, and `out` ems away from the tensor. */
  const beside = (ahead: number, out: number): [number, number] => [
    from.x + ahead * along.x + outward * out * theme.em * along.y,
    from.y + ahead * along.y - outward * out * theme.em * along.x,
  ];

  context.save();
  context.globalAlpha = Math.max(0, 1 - 4 * drawing.flatness);
  context.fillStyle = context.strokeStyle = theme.colour(modeColour(mode));
  if (!drawing.factors) {
    const tip = length - 0.2 * theme.em;
    context.beginPath();
    context.moveTo(...beside(0.2 * theme.em, 0.5));
    context.lineTo(...beside(tip, 0.5));
    context.moveTo(...beside(tip - 0.45 * theme.em, 0.25));
    context.lineTo(...beside(tip, 0.5));
    context.lineTo(...beside(tip - 0.45 * theme.em, 0.75));
    context.lineWidth = 1.5;
    context.stroke();
  }
  const symbol = text.length <= 2;
  context.translate(...beside(length / 2, drawing.factors ? 1 : 1.35));
  // A symbol stands upright, and a word runs along its edge.
  if (!symbol) context.rotate(along.x === 0 ? -Math.PI / 2 : Math.atan(along.y / along.x));
  context.font = `650 ${theme.font.replace(/^\S+/, `${(symbol ? 1.45 : 1.05) * theme.em}px`)}`;
  context.textAlign = "center";
  context.strokeStyle = theme.surface;
  context.lineWidth = 3;
  context.strokeText(text, 0, 0);
  context.fillText(text, 0, 0);
  context.restore();
}

/** Returns the faces painted, by which a pointer is placed. */
export function drawScene(surface: Surface, scene: Scene, drawing: Drawing): Face[] {
  const camera = cameraFor(surface, scene, drawing);
  const shown = ({ box }: Face) => drawing.factors || box.part.name === "tensor";
  const faces = facesOf(scene, camera).filter(shown);
  paintFaces(surface, faces, camera, { ...drawing, cells: scene.cells });
  for (const mode of MODES) label(surface, scene, camera, drawing, mode);
  return faces;
}
