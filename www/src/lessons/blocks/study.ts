import { pictureOf } from "../../engine/pictures";
import { mapOf } from "../../engine/slices";
import type { Block, Score } from "../../engine/types";
import { type Field, slider, type Values } from "../../state/fields";
import { norm, singleSlice } from "../shared/algebra";
import { blocksOf, CROSS, type Drawing, NOTES, SIDE, SLICES, SMILE } from "../shared/drawings";
import type { Solver } from "../shared/solver";

const PIXELS = SIDE * SIDE;
const DIGITS = PIXELS / 4;

/** A link holds a drawing as hexadecimal digits, four pixels to each. */
const drawing = (label: string, initial: Drawing): Field<Drawing> => ({
  label,
  initial,
  widget: { kind: "text" },
  allowed: `${DIGITS} hexadecimal digits`,
  parse: (text) =>
    text.length === DIGITS && /^[\da-f]+$/i.test(text)
      ? BigInt(`0x${text}`).toString(2).padStart(PIXELS, "0")
      : undefined,
  format: (pixels) => BigInt(`0b${pixels}`).toString(16).padStart(DIGITS, "0"),
});

export const PADS = ["first", "second", "third"] as const;

export const TABLE = {
  snr: slider({ label: "Signal to noise", initial: 20, min: 0, max: 60, step: 1, unit: "dB" }),
  first: drawing("Picture 1", CROSS),
  second: drawing("Picture 2", SMILE),
  third: drawing("Picture 3", NOTES),
};

async function rankOf(solver: Solver, block: Block): Promise<number> {
  const [values = []] = await solver.singularValues(singleSlice(mapOf(block)));
  return values.filter((value) => value > 1e-9).length;
}

/** Mixes the drawings into slices, and asks the solver to find them again. */
export async function study(solver: Solver, values: Values<typeof TABLE>) {
  const drawn = blocksOf(PADS.map((pad) => values[pad]));
  const ranks = await Promise.all(drawn.map((block) => rankOf(solver, block)));
  const clean = await solver.compose({ shape: [SIDE, SIDE, SLICES], blocks: drawn });
  const { tensor } = await solver.addNoise(clean, values.snr, 1);
  const { blocks } = await solver.fit(tensor);

  const truth = drawn.filter(({ a }) => norm(a) > 0);
  const { nmse, matches }: Omit<Score, "exact"> =
    truth.length > 0 ? await solver.score(truth, blocks) : { nmse: 0, matches: [] };
  const found = blocks.map((block, n) => {
    const source = truth[matches.indexOf(n)];
    const pad = source && drawn.indexOf(source);
    return { pad, rank: block.rank, picture: pictureOf(block, source) };
  });
  found.sort((x, y) => (x.pad ?? PADS.length) - (y.pad ?? PADS.length));
  return { tensor, ranks, found, recovered: found.length === truth.length && nmse < 0.1 };
}

export type Unmixed = Awaited<ReturnType<typeof study>>;
