// Cuts a figure's parts into boxes, and places each box in space.
import { range } from "d3-array";
import { isSmall } from "./entries";
import type { Part } from "./parts";
import { byMode, MODES, type Mode, type Triple } from "./view";

/** An entry, a fibre or a slice: the indices that are fixed, counted from 0. */
export type Pick = readonly [i?: number, j?: number, k?: number];

export interface Pose {
  /** How far the tensor is pulled apart along each mode, from 0 to 1. */
  apart: Triple;
  /** How far it is laid out as each mode's unfolding, from 0 to 1. */
  unfolded: Triple;
  pick?: Pick;
}

export interface Box {
  part: Part;
  /** The first entry that it holds, and how many along each mode. */
  first: Triple;
  count: Triple;
  corner: Triple;
  size: Triple;
  /** Whether it holds what was picked. With no pick, every box does. */
  picked: boolean;
}

export interface Scene {
  /** Whether each box is a single entry. */
  cells: boolean;
  boxes: Box[];
  /** The tensor's length along each mode, from its first entry's corner at the origin. */
  extent: Triple;
  /** How far a small tensor has become a row of thin cards, one for each frontal slice. */
  cards: number;
}

/** A large tensor comes apart into at most this many slabs along a mode. */
const MOST_SLABS = 8;
/** A large tensor's side is drawn at least this share of its longest, so that every face shows. */
const THINNEST = 0.35;
/** The thickness of a card, as a share of a cell. */
const CARD = 0.3;
/** The gap between slices, over their length along each mode, at which they clear one another. */
const CLEARANCE: Triple<Triple> = [
  [0, 0.2, 0.3],
  [0, 0, 0.58],
  [0, 1.8, 0],
];

/** The row and column of an entry in the unfolding whose columns are the fibres along `mode`. */
export function placeInUnfolding(shape: Triple, mode: Mode, index: Triple): [number, number] {
  const [fast, slow] = otherModes(mode);
  return [index[mode], index[fast] + shape[fast] * index[slow]];
}

export const otherModes = (mode: Mode): [Mode, Mode] => [mode === 0 ? 1 : 0, mode === 2 ? 1 : 2];

/** Every box between the cuts along each mode. */
function cut(shape: Triple, cuts: Triple<number[]>): { first: Triple; count: Triple }[] {
  const [rows, columns, slices] = byMode((mode) => {
    const starts = [...new Set([0, ...cuts[mode]])].filter((start) => start < shape[mode]);
    starts.sort((one, other) => one - other);
    return starts.map((start, n) => [start, (starts[n + 1] ?? shape[mode]) - start] as const);
  });
  return rows.flatMap((i) =>
    columns.flatMap((j) =>
      slices.map((k) => ({ first: [i[0], j[0], k[0]], count: [i[1], j[1], k[1]] }) as const),
    ),
  );
}

/** The gap between pieces along each mode: wide enough to see whole slices, narrow for fibres. */
function gapsOf(apart: Triple, sides: Triple, narrow: number): Triple {
  return byMode((mode) => {
    const wide = MODES.reduce<number>((sum, m) => sum + CLEARANCE[mode][m] * sides[m], narrow / 2);
    const others = Math.max(...otherModes(mode).map((other) => apart[other]));
    return apart[mode] * (others * narrow + (1 - others) * wide);
  });
}

export function sceneOf(tensor: Part, factors: Part[], { apart, unfolded, pick }: Pose): Scene {
  const { shape } = tensor;
  const cells = isSmall(shape);
  const longest = Math.max(...shape);
  const cards = cells && shape[2] > 1 ? apart[2] * (1 - Math.max(apart[0], apart[1])) : 0;
  const unit: Triple = cells
    ? [1, 1, 1 - cards * (1 - CARD)]
    : byMode((mode) => Math.max(1, (THINNEST * longest) / shape[mode]));
  const slab = byMode((mode) => (cells ? 1 : Math.ceil(shape[mode] / MOST_SLABS)));
  const sides = byMode((mode) => shape[mode] * unit[mode]);
  // A large tensor has too many slabs for each to stand clear, so they overlap like cards.
  const gaps = cells
    ? gapsOf(apart, sides, 0.9)
    : byMode((mode) => gapsOf(apart, sides, longest / 4)[mode] / 3);
  const along = (mode: Mode, index: number) =>
    index * unit[mode] + Math.floor(index / slab[mode]) * gaps[mode];
  const extent = byMode((mode) => along(mode, shape[mode] - 1) + unit[mode]);
  const margin = cells ? 0.5 : longest / 20;

  const cutsAlong = (mode: Mode) => {
    const at = pick?.[mode];
    const slabs = cells || apart[mode] > 0 ? range(0, shape[mode], slab[mode]) : [];
    return at === undefined ? slabs : [...slabs, at, at + 1];
  };
  const holds = (mode: Mode, first: Triple) => (pick?.[mode] ?? first[mode]) === first[mode];

  const cornerOf = (first: Triple): Triple => {
    const folded = byMode((mode) => along(mode, first[mode]));
    if (!cells) return folded;
    const moves = byMode((mode): Triple => {
      const [row, column] = placeInUnfolding(shape, mode, first);
      const flat = [row, column + first[otherModes(mode)[1]] * margin * 0.5, 0] as const;
      return byMode((m) => unfolded[mode] * (flat[m] - folded[m]));
    });
    return byMode((m) => folded[m] + moves[0][m] + moves[1][m] + moves[2][m]);
  };

  const body = cut(shape, byMode(cutsAlong)).map(({ first, count }) => ({
    part: tensor,
    first,
    count,
    corner: cornerOf(first),
    size: byMode((mode) => count[mode] * unit[mode]),
    picked: MODES.every((mode) => holds(mode, first)),
  }));

  // The factors lie along the three edges that are outermost at first sight, and so hide nothing.
  const edges = factors.flatMap((part) => {
    const { mode = 0 } = part;
    const columns = Math.max(...otherModes(mode).map((other) => part.shape[other]));
    const thickness = cells ? 1 : longest * Math.min(0.07, 0.25 / columns);
    // Beside a row of cards, each entry of c moves up over the card that it scales.
    const beside = (solid: number, over: number) => solid + cards * (over - solid);
    const origin = [
      [0, -margin - columns * thickness, 0],
      [extent[0] + margin, 0, 0],
      [
        beside(extent[0] + margin, -1 - margin / 2),
        beside(extent[1] + 1.5 * margin, (extent[1] - 1) / 2),
        0,
      ],
    ] as const;
    const cuts = byMode((m) => (m === mode ? cutsAlong(m) : cells ? range(part.shape[m]) : []));
    return cut(part.shape, cuts).map(({ first, count }) => ({
      part,
      first,
      count,
      corner: byMode((m) => origin[mode][m] + (m === mode ? along(m, first[m]) : first[m])),
      size: byMode((m) => count[m] * (m === mode || cells ? unit[m] : thickness)),
      picked: holds(mode, first),
    }));
  });

  return { cells, boxes: [...body, ...edges], extent, cards };
}
