import { extent } from "d3-array";
import type { Point } from "../../charts/axes";
import { Figure } from "../../charts/Figure";
import { LineChart } from "../../charts/LineChart";
import type { Step } from "../../engine/types";
import { formatNumber } from "../../text/format";
import { restartsIn, stepNoun } from "../phases";
import type { ViewProps } from "./view";

/** Below this an error is rounding, which a log axis would make look like progress. */
const FLOOR = 1e-16;
const MAX_POINTS = 1000;

/** NMSE against the truth, or with no truth the relative error against the data. */
export function ErrorView({ run, steps, position, step }: ViewProps) {
  const judged = step.nmse !== undefined;
  const label = judged ? "NMSE" : "relative error";
  const errorAt = ({ nmse, relativeError }: Step) => Math.max(FLOOR, nmse ?? relativeError);
  const oracle = run.outcome?.oracle === undefined ? [] : [Math.max(FLOOR, run.outcome.oracle)];
  const [low = 1, high = 1] = extent([...steps.map(errorAt), ...oracle]);
  // The lowest third of the chart is left for the label beneath the dashed line.
  const min = low / Math.max(1.5, Math.sqrt(high / low));
  const past = steps.slice(0, position + 1);
  const stride = Math.ceil(steps.length / MAX_POINTS);
  const points = past
    .filter((_, n) => n % stride === 0 || n === position)
    .map((at): Point => [at.iteration, errorAt(at)]);
  // Least squares is the best fit only where the noise is white, once its spikes are left out.
  const weighted = run.subject.noise?.parts?.some((part) => part !== "outliers");
  const noun = stepNoun(run.request.options.method);

  return (
    <Figure
      class="view-error"
      title={`${judged ? "Error (NMSE)" : "Distance to data"}: ${formatNumber(step.nmse ?? step.relativeError, 2)}`}
      note={judged && "0 is the truth"}
    >
      <LineChart
        description={`${label} by ${noun}: ${formatNumber(errorAt(steps[0] ?? step))} at first, ${formatNumber(errorAt(step))} at ${noun} ${position}.`}
        x={{ label: noun, whole: true, min: 0, max: steps.length - 1 }}
        y={{ label, log: true, min, max: high * 1.2 }}
        series={[{ label, colour: "var(--ink)", points, dots: "last" }]}
        rules={[
          ...oracle.map((y) => ({
            y,
            label: weighted ? "told the truth, not the noise" : "if told the truth",
            labelBelow: true,
            colour: "var(--good)",
          })),
          ...restartsIn(past).map(({ iteration }) => ({ x: iteration, colour: "var(--edge)" })),
        ]}
      />
    </Figure>
  );
}
