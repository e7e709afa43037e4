import type { Axis } from "../../charts/scale";
import { percent } from "./words";

/** A misfit on a chart, from none to `max`. */
export const misfitAxis = (max?: number): Axis => ({
  label: "misfit",
  min: 0,
  max,
  format: (share) => percent(Number(share.toFixed(5))),
});
