// The opening's problem: four pictures of low rank, whose strengths drift through the slices.
import { range } from "d3-array";
import { randomLcg } from "d3-random";
import type { Block, Recipe, Shape } from "../../engine/types";

const SIDE = 48;
const SLICES = 24;
const SHAPE: Shape = [SIDE, SIDE, SLICES];

/** Pixel art, with the entry at which it begins and the entries in one pixel, down and across. */
interface Drawing {
  corner: [top: number, left: number];
  pixel: [height: number, width: number];
  art: string;
}

/**
 * A picture's rank is the number of different columns in it. Each lies on a grid of its own: if two
 * shared their rows and columns, blends of them would have as low a rank as they have.
 */
const DRAWINGS: Drawing[] = [
  {
    corner: [0, 0],
    pixel: [3, 3],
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
    corner: [1, 21],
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
    corner: [23, 1],
    pixel: [4, 4],
    art: `
      .##.##.
      .##.##.
      .......
      #.....#
      #.....#
      .#####.`,
  },
  {
    corner: [21, 21],
    pixel: [9, 9],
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

/** Waves of different lengths, so that no two are alike. All begin midway, to blend in front. */
function blocksOf(seed: number): Block[] {
  const random = randomLcg(seed);
  const first = Math.floor(random() * DRAWINGS.length);
  return DRAWINGS.map((drawing, r) => {
    const turns = 1 + ((first + r) % DRAWINGS.length) * 0.7 + 0.2 * random();
    const swing = random() < 0.5 ? 0.9 : -0.9;
    const strength = (k: number) => 1 + swing * Math.sin((2 * Math.PI * turns * k) / SLICES);
    // Browsers differ in the last bit of a sine, and a link must give the same run in all of them.
    const rounded = (k: number) => Math.round(1000 * strength(k)) / 1000;
    return blockOf(drawing, Float64Array.from(range(SLICES), rounded));
  });
}

export function drawingsOf(seed: number): Pick<Recipe, "shape" | "ranks"> & { truth: Block[] } {
  const truth = blocksOf(seed);
  return { shape: SHAPE, ranks: truth.map(({ rank }) => rank), truth };
}
