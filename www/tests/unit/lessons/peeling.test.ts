import { least, range } from "d3-array";
import { expect, test } from "vitest";
import { isExact } from "../../../src/engine/exact";
import { sliceOf } from "../../../src/engine/slices";
import { bestAlong, compare, termsOf } from "../../../src/lessons/peeling/study";
import { distance } from "../../../src/lessons/shared/algebra";
import { exactRank } from "../../../src/lessons/shared/factored";
import { filled } from "../../../src/lessons/shared/terms";
import { answerAt } from "./course";
import { full } from "./full";
import { solver } from "./solver";

const { tensor, matrix, peels, together } = await compare(solver, 1);

test("each peel lowers a matrix's rank by one", () => {
  expect(matrix.map(({ left }) => exactRank(sliceOf(left, 0)))).toEqual([1, 0]);
});

test("the best single term lies halfway between the true ones, and ALS agrees", () => {
  expect(least(range(-90, 91), (angle) => bestAlong(tensor, angle).misfit)).toBe(0);
  expect(distance(filled(peels[0].term).data, filled(bestAlong(tensor, 0).term).data)).toBeLessThan(
    1e-9,
  );
});

test("subtracting it raises the rank from 2 to 3, and leaves a tensor of border rank 2", () => {
  expect(full.tensorRank(tensor).rank).toBe(2);
  expect(full.tensorRank(peels[0].left)).toMatchObject({
    rank: Number(answerAt("peeling/subtract")),
    border: 2,
  });
});

test("two terms fitted together are exact, and no peel is a true term", () => {
  expect(isExact(together[1])).toBe(true);
  expect(peels[1].misfit).toBeGreaterThan(0.1);
  expect(peels.at(-1)?.misfit).toBeLessThan(peels[1].misfit);
  for (const { term } of peels) {
    for (const truth of termsOf(1)) {
      expect(distance(filled(term).data, filled(truth).data)).toBeGreaterThan(0.3);
    }
  }
});

test("two peels leave nothing only where the vectors are perpendicular", async () => {
  for (const spread of range(0.5, 3.1, 0.25)) {
    const compared = await compare(solver, spread);
    expect(isExact(compared.peels[1].misfit)).toBe(spread === 2);
    expect(isExact(compared.together[1])).toBe(true);
  }
});
