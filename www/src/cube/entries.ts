// What a cube shows. Entries are worked out only when asked for, since few are ever in sight.
import type { Block, Shape, Tensor } from "../engine/types";
import { formatNumber } from "../text/format";
import type { Mode, Triple } from "./view";

export type Entry = readonly [re: number, im: number];

export interface Entries {
  shape: Triple;
  complex: boolean;
  at(i: number, j: number, k: number): Entry;
}

export const entriesOfTensor = ({ shape, data, imag }: Tensor): Entries => ({
  shape,
  complex: imag !== undefined,
  at(i, j, k) {
    const n = (i * shape[1] + j) * shape[2] + k;
    return [data[n] ?? Number.NaN, imag?.[n] ?? 0];
  },
});

export const shapeOfBlock = ({ rank, a, b, c }: Block): Shape => [
  a.length / rank,
  b.length / rank,
  c.length,
];

export const entriesOfSum = (shape: Triple, blocks: readonly Block[]): Entries => ({
  shape,
  complex: blocks.some(({ aImag, bImag, cImag }) => aImag ?? bImag ?? cImag),
  at(i, j, k) {
    let re = 0;
    let im = 0;
    for (const { rank, a, b, c, aImag, bImag, cImag } of blocks) {
      let mapRe = 0;
      let mapIm = 0;
      for (let m = i * rank, n = j * rank; m < (i + 1) * rank; m++, n++) {
        mapRe += (a[m] ?? 0) * (b[n] ?? 0) - (aImag?.[m] ?? 0) * (bImag?.[n] ?? 0);
        mapIm += (a[m] ?? 0) * (bImag?.[n] ?? 0) + (aImag?.[m] ?? 0) * (b[n] ?? 0);
      }
      re += mapRe * (c[k] ?? 0) - mapIm * (cImag?.[k] ?? 0);
      im += mapRe * (cImag?.[k] ?? 0) + mapIm * (c[k] ?? 0);
    }
    return [re, im];
  },
});

/** A block's factor as it lies beside the cube: A upright, B on its side, and c running away. */
export function entriesOfFactor(block: Block, mode: Mode): Entries {
  const { rank, a, b, c, aImag, bImag, cImag } = block;
  const [rows, columns, slices] = shapeOfBlock(block);
  if (mode === 0) return entriesOfTensor({ shape: [rows, rank, 1], data: a, imag: aImag });
  if (mode === 2) return entriesOfTensor({ shape: [1, 1, slices], data: c, imag: cImag });
  const upright = entriesOfTensor({ shape: [columns, rank, 1], data: b, imag: bImag });
  return { ...upright, shape: [rank, columns, 1], at: (l, j) => upright.at(j, l, 0) };
}

/** The number that is coloured. A complex entry gives its size, with the sign of its larger part. */
export const signedSize = ([re, im]: Entry): number =>
  im === 0 ? re : Math.hypot(re, im) * Math.sign(Math.abs(re) >= Math.abs(im) ? re : im);

/** "2", "−0.5", "i", "1−2i". */
export function formatEntry([re, im]: Entry): string {
  const short = (value: number) => formatNumber(value, 2);
  if (im === 0) return short(re);
  const imaginary = `${short(Math.abs(im)).replace(/^1$/, "")}i`;
  if (re === 0) return im < 0 ? `−${imaginary}` : imaginary;
  return `${short(re)}${im < 0 ? "−" : "+"}${imaginary}`;
}

/** Beyond this a cube is drawn as pictures on its faces, and no longer cell by cell. */
const MOST_CELLS = 9 ** 3;
const LONGEST_SIDE = 12;

export const isSmall = (shape: Triple): boolean =>
  shape[0] * shape[1] * shape[2] <= MOST_CELLS && Math.max(...shape) <= LONGEST_SIDE;

/** Every entry of a small cube, and about as many spread through a large one. */
export function sampleOf({ shape: [rows, columns, slices], at }: Entries): Entry[] {
  const count = rows * columns * slices;
  const golden = (Math.sqrt(5) - 1) / 2;
  return Array.from({ length: Math.min(count, MOST_CELLS) }, (_, n) => {
    // Equal strides could sample a single row or slice. Steps of the golden ratio cannot.
    const place = count > MOST_CELLS ? Math.floor(((n * golden) % 1) * count) : n;
    const pixel = Math.floor(place / slices);
    return at(Math.floor(pixel / columns), pixel % columns, place % slices);
  });
}

/** An entry this far below the largest is rounding error, and is shown as 0. */
const ROUNDING = 1e-9;

export function tidied(entries: Entries, largest: number): Entries {
  const tidy = (value: number) => (Math.abs(value) <= ROUNDING * largest ? 0 : value);
  return {
    ...entries,
    at(i, j, k) {
      const [re, im] = entries.at(i, j, k);
      return [tidy(re), tidy(im)];
    },
  };
}
