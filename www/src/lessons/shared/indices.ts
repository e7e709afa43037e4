// The settings by which a student chooses a mode, or an entry of a 3×4×3 tensor.
import type { Spot } from "../../cube/handling";
import type { Mode, Triple } from "../../cube/view";
import { slider, type Values } from "../../state/fields";

export const MODE = slider({ label: "Mode", initial: 1, min: 1, max: 3, step: 1 });

/** People count modes from 1, and the cube from 0. */
export const modeOf = ({ mode }: { mode: number }): Mode => (mode - 1) as Mode;

export const INDICES = {
  i: slider({ label: "Row i", initial: 2, min: 1, max: 3, step: 1 }),
  j: slider({ label: "Column j", initial: 3, min: 1, max: 4, step: 1 }),
  k: slider({ label: "Slice k", initial: 1, min: 1, max: 3, step: 1 }),
};

type Indices = Values<typeof INDICES>;

export const indexOf = ({ i, j, k }: Indices): Triple => [i - 1, j - 1, k - 1];

/** The settings that choose the entry which was clicked. A factor's entry sets its own index only. */
export function indicesAt({ part, index: [i, j, k] }: Spot): Partial<Indices> {
  const each = { a: { i: i + 1 }, b: { j: j + 1 }, c: { k: k + 1 } };
  return part === "tensor" ? { ...each.a, ...each.b, ...each.c } : each[part];
}
