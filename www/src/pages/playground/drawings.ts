// The opening's problem: four pictures of low rank, whose strengths drift through the slices.
import { range } from "d3-array";
import type { Block, Recipe, Shape } from "../../engine/types";

const SIDE = 48;
const SLICES = 24;
const SHAPE: Shape = [SIDE, SIDE, SLICES];

interface Choice {
  seed: number;
  nonnegative?: boolean;
}

/** Pixel art, with the entry at which it begins and the entries in one pixel, down and across. */
interface Drawing {
  corner: [top: number, left: number];
  pixel: [height: number, width: number];
  art: string;
}

/**
 * A picture's rank is the number of different columns in it. Each keeps to its own corner: pictures
 * that fill the same rows and columns blend into matrices of nearly as low a rank, and take the
 * solver ten times as many steps to part.
 */
const DRAWINGS: Drawing[] = [
  {
    corner: [0, 15],
    pixel: [4, 3],
    art: `
      ..#.....#..
      ...#...#...
      ..#######..
      .##.###.##.
      ###########
      #.#######.#
      #.#.....#.#
      ...##.##...`,
  },
  {
    corner: [21, 0],
    pixel: [3, 3],
    art: `
      .###.###.
      #########
      #########
      #########
      #########
      .#######.
      ..#####..
      ...###...
      ....#....`,
  },
  {
    corner: [0, 0],
    pixel: [5, 4],
    art: `
      .##.##.
      .##.##.
      .......
      #.....#
      #.....#
      .#####.`,
  },
  {
    corner: [18, 18],
    pixel: [10, 10],
    art: `
      .#.
      ###
      .#.`,
  },
];

/** A holds the picture's different columns, and B says where each of them stands. */
function blockOf({ corner: [top, left], pixel: [height, width], art }: Drawing, c: Float64Array) {
  const rows = art.trim().split(/\s+/);
  const inked = (i: number, j: number) =>
    Number(rows[Math.floor((i - top) / height)]?.[Math.floor((j - left) / width)] === "#");
  const columns = range(SIDE).map((j) =>
    range(SIDE)
      .map((i) => inked(i, j))
      .join(""),
  );
  const kinds = [...new Set(columns)].filter((column) => column.includes("1"));
  const factor = (entry: (index: number, kind: string) => boolean) =>
    Float64Array.from(range(SIDE).flatMap((n) => kinds.map((kind) => Number(entry(n, kind)))));
  const a = factor((i, kind) => kind[i] === "1");
  const b = factor((j, kind) => columns[j] === kind);
  return { rank: kinds.length, a, b, c };
}

/**
 * The strengths are cosines of different periods, so all four pictures show in the first slice.
 * By default they swing below zero: positive ones are so alike that pruning alone leaves the pictures mixed.
 */
function blocksOf({ seed, nonnegative }: Choice): Block[] {
  return DRAWINGS.map((drawing, r) => {
    const halfTurns = 1 + ((seed + r) % DRAWINGS.length);
    const wave = (k: number) => Math.cos((Math.PI * halfTurns * k) / SLICES);
    const strength = (k: number) => (nonnegative ? Math.max(0, wave(k)) : wave(k));
    // Browsers differ in the last bit of a cosine, and a link must give the same run in all of them.
    const rounded = (k: number) => Math.round(1000 * strength(k)) / 1000;
    return blockOf(drawing, Float64Array.from(range(SLICES), rounded));
  });
}

export function drawingsOf(choice: Choice): Pick<Recipe, "shape" | "ranks"> & { truth: Block[] } {
  const truth = blocksOf(choice);
  return { shape: SHAPE, ranks: truth.map(({ rank }) => rank), truth };
}
