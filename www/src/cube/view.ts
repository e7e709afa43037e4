// How a cube is looked at. Space is measured along the modes: i runs down, j across, and k away.
import { useState } from "preact/hooks";

export type Mode = 0 | 1 | 2;
export const MODES = [0, 1, 2] as const;

/** One value for each mode. */
export type Triple<T = number> = readonly [T, T, T];

export const byMode = <T>(value: (mode: Mode) => T): Triple<T> => [value(0), value(1), value(2)];

/** Where the eye is, in radians: to the right of the front face, and above it. */
export interface View {
  yaw: number;
  pitch: number;
}

/** The front face stays the largest, since it carries the picture or the numbers. */
export const HOME: View = { yaw: 0.52, pitch: 0.36 };

/** The pitch stops short of straight down, where turning sideways would only spin the picture. */
const STEEPEST = 1.3;

export const turned = ({ yaw, pitch }: View, right: number, up: number): View => ({
  yaw: Math.atan2(Math.sin(yaw + right), Math.cos(yaw + right)),
  pitch: Math.max(-STEEPEST, Math.min(STEEPEST, pitch + up)),
});

/** A place on the screen, with y downwards, and how near it is to the eye. */
export interface Projected {
  x: number;
  y: number;
  near: number;
}

/** Where one step along each mode goes. There is no perspective, so a face is a parallelogram. */
export function stepsOf({ yaw, pitch }: View): Triple<Projected> {
  const [sin, cos, rise, level] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
  return [
    { x: 0, y: level, near: -rise },
    { x: cos, y: sin * rise, near: sin * level },
    { x: sin, y: -cos * rise, near: -cos * level },
  ];
}

export const project = ([i, j, k]: Triple<Projected>, at: Triple): Projected => ({
  x: at[0] * i.x + at[1] * j.x + at[2] * k.x,
  y: at[0] * i.y + at[1] * j.y + at[2] * k.y,
  near: at[0] * i.near + at[1] * j.near + at[2] * k.near,
});

export type Turn = readonly [view: View, setView: (view: View) => void];

/** A view to hand to several cubes, so that they turn together. */
export const useTurn = (initial = HOME): Turn => useState(initial);
