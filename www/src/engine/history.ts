import type { Frame } from "./frames";
import type { Step } from "./types";

const FACTOR_BUDGET_BYTES = 48 * 2 ** 20;

function bytesOf({ factors = [] }: Frame): number {
  return factors.reduce(
    (sum, { a, b, c, aImag }) =>
      sum + (a.byteLength + b.byteLength + c.byteLength) * (aImag ? 2 : 1),
    0,
  );
}

/**
 * Drops factors evenly along the run until the rest fit in memory. The first and last frames keep theirs,
 * and so do those that take no more than their share.
 */
export function withinBudget(frames: Frame[], budget = FACTOR_BUDGET_BYTES): Frame[] {
  const total = (some: Frame[]) => some.reduce((sum, frame) => sum + bytesOf(frame), 0);
  const isSmall = (frame: Frame) => bytesOf(frame) <= budget / frames.length;
  let kept = frames;
  for (let stride = 2; total(kept) > budget && stride < 2 * frames.length; stride *= 2) {
    kept = kept.map((frame, n) =>
      n % stride === 0 || n === frames.length - 1 || isSmall(frame) ? frame : { step: frame.step },
    );
  }
  return kept;
}

/**
 * Gives each new block the lowest slot that no block alive beside it holds. The latest blocks
 * choose first, in the order of the truth, so that an answer keeps its colours from run to run.
 */
export function assignSlots(known: ReadonlyMap<number, number>, steps: Step[]) {
  const slots = new Map(known);
  for (const { blocks } of steps.toReversed()) {
    const ordered = blocks.toSorted(
      (x, y) => (x.match ?? blocks.length) - (y.match ?? blocks.length),
    );
    for (const { id } of ordered) {
      if (slots.has(id)) continue;
      const lifetime = steps.filter((step) => step.blocks.some((block) => block.id === id));
      const taken = new Set(lifetime.flatMap((step) => step.blocks.map((b) => slots.get(b.id))));
      let slot = 0;
      while (taken.has(slot)) slot++;
      slots.set(id, slot);
    }
  }
  return slots;
}
