// Two blocks, and a second pair made from them that adds up to the very same tensor.
import { mapOf } from "../../engine/slices";
import type { Block } from "../../engine/types";
import { plus } from "../shared/algebra";
import { blocksOf, CROSS, drawingOf, PROFILES, SMILE } from "../shared/drawings";
import { factored } from "../shared/factored";

type Pair = [Block, Block];

const inMiddle = (index: number) => index >= 6 && index < 10;
const inFrame = (index: number) => index >= 2 && index < 14;

/** The five of a die, made of the same stripes of rows and of columns as the cross. */
const DIE = drawingOf(
  (row, column) => inFrame(row) && inFrame(column) && inMiddle(row) === inMiddle(column),
);

export const UNLIKE: Pair = blocksOf(CROSS, SMILE);
export const ALIKE: Pair = blocksOf(CROSS, DIE);

/** (E₁ − t E₂) ∘ c₁ + E₂ ∘ (c₂ + t c₁), in which what the first block loses the second gains. */
export function traded([first, second]: Pair, t: number): Pair {
  const map = mapOf(first);
  return [
    factored({ ...map, data: plus(map.data, -t, mapOf(second).data) }, first.c),
    { ...second, c: plus(second.c, t, first.c) },
  ];
}

/** The cross and the smile, both with the cross's profile. */
export const PARALLEL: Pair = [UNLIKE[0], { ...UNLIKE[1], c: PROFILES[0] as Float64Array }];

/** The pair after each block has handed its first column to the other. */
export function swapped([first, second]: Pair): Pair {
  const taking = (own: Block, other: Block): Block => {
    const take = (factor: "a" | "b") =>
      own[factor].map((x, n) =>
        n % own.rank === 0 ? (other[factor][(n / own.rank) * other.rank] ?? 0) : x,
      );
    return { ...own, a: take("a"), b: take("b") };
  };
  return [taking(first, second), taking(second, first)];
}
