import { blockColour } from "../../charts/theme";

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
