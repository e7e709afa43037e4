import { blockColour } from "../../charts/theme";
import type { Block } from "../../engine/types";

/** A block's factors, in the colours that the cube gives them, and its map. */
export const FACTOR_PARTS = {
  a: "var(--mode-a)",
  b: "var(--mode-b)",
  c: "var(--mode-c)",
  map: "var(--block-4)",
};

export const BLOCK_NAMES = ["first", "second", "third"] as const;

export const BLOCK_PARTS = Object.fromEntries(BLOCK_NAMES.map((name, r) => [name, blockColour(r)]));

/** How to mark a found block: as the true one that it belongs to, or in grey if there is none. */
export const lookOfBlock = (owner?: number) =>
  owner === undefined
    ? { colour: "var(--muted)" }
    : { colour: blockColour(owner), part: BLOCK_NAMES[owner] };

/** Block `r` of a sum, for a row of cubes. */
export const asCube = (block: Block, r: number) => ({
  ...lookOfBlock(r),
  of: block,
  edges: false,
  outline: blockColour(r),
  sign: r > 0 ? "+" : undefined,
});
