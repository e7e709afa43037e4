import { shapeOfBlock } from "../../cube/entries";
import { type Values, wholes } from "../../state/fields";
import { distance } from "../shared/algebra";
import { INDICES } from "../shared/indices";
import { filled, fromSlices, termOf } from "../shared/terms";

export const LARGEST = 4;

const vector = (label: string, initial: number[]) =>
  wholes({ label, initial, min: -LARGEST, max: LARGEST, count: { min: 1, max: 4 } });

export const TABLE = {
  a: vector("a", [1, 2, 3]),
  b: vector("b", [2, 1, -1, 3]),
  c: vector("c", [1, 2, -1]),
  ...INDICES,
};

export type Vectors = Pick<Values<typeof TABLE>, "a" | "b" | "c">;

export const termFrom = ({ a, b, c }: Vectors) => termOf(a, b, c);

/** The tensor that the student takes apart. */
export const TARGET = filled(termOf([1, 2], [3, -1], [1, -2]));

export function matchesTarget(vectors: Vectors): boolean {
  const term = termFrom(vectors);
  const sameSize = `${shapeOfBlock(term)}` === `${TARGET.shape}`;
  return sameSize && distance(filled(term).data, TARGET.data) === 0;
}

/** The same term twice: the second has a doubled and b halved. */
export const RESCALED = [termOf([1, 2], [4, -2], [1, 3]), termOf([2, 4], [2, -1], [1, 3])] as const;

/** Each slice is a multiplication table, but not the same one. */
// biome-ignore format: one slice to a line
export const IMPOSTOR = fromSlices(
  [[1, 2], [2, 4]],
  [[3, -3], [1, -1]],
);
