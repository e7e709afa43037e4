import type { Factor, Options } from "../../../engine/types";
import { optionsOf } from "../../../run/request";
import { SOLVER } from "../../../run/table";
import { ceiling, toggle, type Values } from "../../../state/fields";
import { FACTORS } from "../result/factors";

const nonnegative = (factor: string) => toggle({ label: `Non-negative ${factor}`, initial: false });

/** The keys appear in shared links, so they never change. */
export const DECOMPOSE = {
  ...SOLVER,
  nonnegativea: nonnegative("A"),
  nonnegativeb: nonnegative("B"),
  nonnegativec: nonnegative("c"),
  count: ceiling({ label: "Number of blocks", initial: Infinity, min: 1, max: 24 }),
  ladder: toggle({ label: "Always compare smaller and larger models", initial: false }),
};

export type DecomposeValues = Values<typeof DECOMPOSE>;

export const nonnegativeOf = (values: DecomposeValues): Factor[] =>
  FACTORS.filter((factor) => values.nonnegative || values[`nonnegative${factor}`]);

/** The settings that keep exactly these factors at zero or above. For all three, links use the released key `nonnegative`. */
export function keepingNonnegative(factors: Factor[]) {
  const all = factors.length === FACTORS.length;
  const has = (factor: Factor) => !all && factors.includes(factor);
  return {
    nonnegative: all,
    ...{ nonnegativea: has("a"), nonnegativeb: has("b"), nonnegativec: has("c") },
  };
}

export function decomposing(values: DecomposeValues): Options {
  const factors = nonnegativeOf(values);
  const { nonnegative } = keepingNonnegative(factors);
  const some = !nonnegative && factors.length > 0;
  const isCounted = values.method === "auto" && Number.isFinite(values.count);
  return {
    ...optionsOf({ ...values, nonnegative }),
    ...(some && { nonnegativeFactors: factors }),
    ...(isCounted && { blocks: values.count }),
  };
}
