import { cross, range } from "d3-array";
import { expect, test } from "vitest";
import {
  entriesOfFactor,
  entriesOfSum,
  entriesOfTensor,
  formatEntry,
} from "../../src/cube/entries";
import { type Camera, faceAt, facesOf } from "../../src/cube/faces";
import { factorOf, partOf } from "../../src/cube/parts";
import { type Pose, sceneOf } from "../../src/cube/scene";
import { HOME, MODES, project, stepsOf, type Triple, turned, type View } from "../../src/cube/view";
import { entryInWords, partsInWords } from "../../src/cube/words";
import type { Shape } from "../../src/engine/types";

const WHOLE: Pose = { apart: [0, 0, 0], unfolded: [0, 0, 0] };

function counting(shape: Shape) {
  const data = Float64Array.from(range(shape[0] * shape[1] * shape[2]));
  return partOf("tensor", entriesOfTensor({ shape, data }), {});
}

function cameraAt(view: View): Camera {
  const steps = stepsOf(view);
  return { steps, at: (place) => project(steps, place) };
}

const BLOCK = {
  rank: 2,
  a: Float64Array.of(1, 2, 3, 4),
  b: Float64Array.of(1, 0, 0, 1, 1, 1),
  c: Float64Array.of(1, -2),
};

test("a block's entries and edges are those of (A Bᵀ) ∘ c", () => {
  expect(entriesOfSum([2, 3, 2], [BLOCK, BLOCK]).at(1, 2, 1)[0]).toBe(2 * (3 + 4) * -2);
  expect(MODES.map((mode) => entriesOfFactor(BLOCK, mode).shape)).toEqual([
    [2, 2, 1],
    [2, 3, 1],
    [1, 1, 2],
  ]);
  expect(entriesOfFactor(BLOCK, 1).at(1, 0, 0)[0]).toBe(0);
});

test("complex factors multiply as complex numbers", () => {
  const [zero, one] = [Float64Array.of(0), Float64Array.of(1)];
  const term = { rank: 1, a: zero, aImag: one, b: one, bImag: one, c: zero, cImag: one };
  expect(formatEntry(entriesOfSum([1, 1, 1], [term]).at(0, 0, 0))).toBe("−1−i");
});

test.each([[[3, 4, 2]], [[60, 50, 55]]] as [Shape][])(
  "from any side of a %j cube, the pointer finds the entry that is nearest the eye",
  (shape) => {
    const scene = sceneOf(counting(shape), [], WHOLE);
    for (const [yaw, pitch] of cross([0.5, 2, -0.7, -2.6], [0.4, -0.9])) {
      const camera = cameraAt({ yaw, pitch });
      const index = shape.map((side, mode) => (camera.steps[mode].near > 0 ? side - 1 : 0));
      const centre = index.map((n) => n + 0.5) as unknown as Triple;
      expect(faceAt(facesOf(scene, camera), camera.at(centre))?.index).toEqual(index);
    }
  },
);

test.each([[[2, 2, 2]], [[3, 4, 3]], [[4, 4, 4]]] as [Shape][])(
  "pulled into slices, every number of a %j cube is in sight",
  (shape) => {
    const camera = cameraAt(HOME);
    const scene = sceneOf(counting(shape), [], { ...WHOLE, apart: [0, 0, 1] });
    const faces = facesOf(scene, camera);
    for (const { corner, first } of scene.boxes) {
      const front = camera.at([corner[0] + 0.5, corner[1] + 0.5, corner[2]]);
      expect(faceAt(faces, front)?.index).toEqual(first);
    }
  },
);

test("a large cube is a few boxes, and reads only the entries in sight", () => {
  let reads = 0;
  const at = () => [reads++, 0] as const;
  const part = partOf("tensor", { shape: [500, 500, 500], complex: false, at }, {});
  expect(reads).toBeLessThan(1000);
  expect(sceneOf(part, [], WHOLE).boxes).toHaveLength(1);
  expect(sceneOf(part, [], { ...WHOLE, apart: [1, 1, 0] }).boxes).toHaveLength(64);
});

test("a pick keeps exactly its fibre, in a large cube too", () => {
  const { boxes } = sceneOf(counting([40, 30, 20]), [], { ...WHOLE, pick: [7, undefined, 19] });
  const picked = boxes.filter((box) => box.picked);
  expect(picked.map(({ first, count }) => [first, count])).toEqual([
    [
      [7, 0, 19],
      [1, 30, 1],
    ],
  ]);
});

test("unfolded, each fibre along the mode stands in a column of its own", () => {
  const { boxes } = sceneOf(counting([3, 4, 2]), [], { ...WHOLE, unfolded: [0, 1, 0] });
  for (const { first, corner } of boxes) expect([corner[0], corner[2]]).toEqual([first[1], 0]);
  expect(new Set(boxes.map(({ corner }) => corner[1].toFixed(6))).size).toBe(6);
});

test("it turns all the way round, but never over the top", () => {
  expect(turned(HOME, 2 * Math.PI, 0).yaw).toBeCloseTo(HOME.yaw);
  expect(turned(HOME, 0, 10).pitch).toBeLessThan(Math.PI / 2);
});

test("its words give every entry of a small cube, and never NaN", () => {
  const data = Float64Array.of(1, 1e-14, Number.NaN, -2);
  const part = partOf("tensor", entriesOfTensor({ shape: [2, 1, 2], data }), {});
  expect(partsInWords(part, [], formatEntry)).toBe(
    "Its size is 2 by 1 by 2. Slice 1, row by row: 1; missing. Slice 2, row by row: 0; −2.",
  );
  expect(entryInWords(part, [1, 0, 0], formatEntry)).toBe("Row 2, column 1, slice 1: missing");
  expect(entryInWords(factorOf(BLOCK, 1), [1, 2, 0], formatEntry)).toBe("B, row 3, column 2: 1");
});
