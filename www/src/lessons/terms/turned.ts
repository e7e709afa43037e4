import type { Block } from "../../engine/types";
import { plus, scaled } from "../shared/algebra";

/**
 * Two rank-one terms, with their a turned towards each other by `degrees` and their b likewise.
 * Their layers change, and the sum of their layers does not.
 */
export function turned(first: Block, second: Block, degrees: number): [Block, Block] {
  const angle = (degrees * Math.PI) / 180;
  const towards = (own: Block, other: Block, sign: number): Block => {
    const turn = (factor: "a" | "b") =>
      plus(scaled(own[factor], Math.cos(angle)), sign * Math.sin(angle), other[factor]);
    return { ...own, a: turn("a"), b: turn("b") };
  };
  return [towards(first, second, 1), towards(second, first, -1)];
}
