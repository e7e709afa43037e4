import { max, min, sum } from "d3-array";
import { expect, test } from "vitest";
import { MOST_BLOCKS, study, TABLE, type Versions } from "../../../src/lessons/denoising/study";
import { full, shipped } from "./full";
import { settingsOf } from "./solver";

const original = shipped("lessons/shared/pines-patch.npy");
const cleaner = full as unknown as Parameters<typeof study>[0];
const at = async (snr: number) =>
  (await study(cleaner, original, settingsOf(TABLE, { snr }))) as Required<Versions>;
const [heavy, slight] = [await at(5), await at(40)];

test("at 5 dB a blank scores over 15 dB, blocks beat the blank, and patches beat the blocks", () => {
  const { noisy, mean, blocks, patches } = heavy;
  expect(noisy.score).toBeCloseTo(5, 6);
  expect(mean.score).toBeGreaterThan(15);
  expect(blocks.score).toBeGreaterThan(mean.score + 2);
  expect(patches.score).toBeGreaterThan(blocks.score);
});

test("some blocks are negative in places, so they are not materials", () => {
  const { tensor, blocks = [] } = heavy.blocks;
  const lowest = blocks.map((block) =>
    min(full.compose({ shape: tensor.shape, blocks: [block] }).data),
  );
  expect(min(lowest, (value) => value)).toBeLessThan(-0.02 * (max(tensor.data) ?? 0));
});

test("at 40 dB the blocks do harm", () => {
  expect(slight.blocks.blocks?.length).toBeLessThanOrEqual(MOST_BLOCKS);
  expect(slight.blocks.score).toBeLessThan(slight.noisy.score);
});

test("with more noise the solver keeps fewer columns", () => {
  const columns = ({ blocks }: typeof heavy) => sum(blocks.blocks ?? [], ({ rank }) => rank);
  expect(columns(heavy)).toBeLessThan(columns(slight));
});
