import { mean, sum } from "d3-array";
import { Figure } from "../../../charts/Figure";
import { Results } from "../../../charts/Results";
import { MethodHeading } from "../../../run/methods";
import { formatDuration, formatNumber } from "../../../text/format";
import type { Study } from "./study";

/** "24.3 dB". A cube of zeros, or a perfect fit, has no such number. */
export const decibels = (value: number | undefined): string =>
  value !== undefined && Number.isFinite(value)
    ? `${value.toFixed(1).replace("-", "−")}\u00a0dB`
    : "–";

/** A row for each method, which fills in while it runs. */
export function Scores({ study: { noisy, restorations } }: { study: Study }) {
  const note = noisy
    ? "against the original, which no method sees; higher is better"
    : "against the data itself, whose own noise is unknown: higher means closer, not cleaner";
  return (
    <Figure title="Scores" note={note}>
      <Results
        class="scores"
        headings={["Method", "SNR", "Mean SSIM", "Blocks", "Columns", "Steps", "Time"]}
      >
        {restorations.map(({ options: { method = "auto" }, steps, fit, quality }) => {
          const last = steps.at(-1);
          const ranks = fit?.ranks ?? last?.ranks;
          return (
            <tr key={method}>
              <MethodHeading method={method} />
              <td>{decibels(quality?.snrDb)}</td>
              <td>{formatNumber(quality?.ssim && mean(quality.ssim))}</td>
              <td>{formatNumber(ranks?.length)}</td>
              <td>{formatNumber(ranks && sum(ranks))}</td>
              <td>
                {formatNumber(last?.iteration)}
                {fit?.stop === "maxIterations" && <span class="hint"> (the limit)</span>}
              </td>
              <td>{formatDuration(last?.elapsedMs)}</td>
            </tr>
          );
        })}
      </Results>
    </Figure>
  );
}
