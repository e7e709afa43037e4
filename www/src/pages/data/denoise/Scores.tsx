import { mean, sum } from "d3-array";
import { Figure } from "../../../charts/Figure";
import { Results } from "../../../charts/Results";
import { Swatch } from "../../../charts/Swatch";
import { counted, formatDuration, formatNumber } from "../../../text/format";
import type { Restoration, Study } from "./study";

/** "24.3 dB". A cube of zeros, or a perfect fit, has no such number. */
export const decibels = (value: number | undefined): string =>
  value !== undefined && Number.isFinite(value)
    ? `${value.toFixed(1).replace("-", "−")}\u00a0dB`
    : "–";

/** What kind of thing a method gives, and how large it is. */
function modelOf({ entrant, steps, fit, cleaned }: Restoration): [kind: string, size: string] {
  if ("cleaning" in entrant) {
    const spectra = cleaned
      ? `${cleaned.spectra} spectr${cleaned.spectra === 1 ? "um" : "a"}, `
      : "";
    const maps = entrant.cleaning.method === "pca" ? "maps left whole" : "maps cleaned in patches";
    return ["No", spectra + maps];
  }
  const ranks = fit?.ranks ?? steps?.at(-1)?.ranks;
  const limit = fit?.stop === "maxIterations" ? ", at the limit of sweeps" : "";
  const size = ranks && `${counted(ranks.length, "block")}, ranks adding up to ${sum(ranks)}`;
  return ["Yes", (size ?? "") + limit];
}

/** A row for each method, which fills in while it runs. */
export function Scores({ study: { noisy, restorations } }: { study: Study }) {
  const note = noisy
    ? "against the original, which no method sees; higher is better"
    : "against the data itself, whose own noise is unknown: higher means closer, not cleaner";
  return (
    <Figure title="Scores" note={note}>
      <Results
        class="scores"
        headings={["Method", "SNR", "Mean SSIM", "Block-term model?", "Time"]}
      >
        {restorations.map((restoration) => {
          const { entrant, steps, cleaned, quality } = restoration;
          const [kind, size] = modelOf(restoration);
          return (
            <tr key={entrant.label}>
              <th scope="row">
                <Swatch colour={entrant.colour} />
                {entrant.label}
              </th>
              <td>{decibels(quality?.snrDb)}</td>
              <td>{formatNumber(quality?.ssim && mean(quality.ssim))}</td>
              <td>
                {kind} <span class="hint">{size}</span>
              </td>
              <td>{formatDuration((cleaned ?? steps?.at(-1))?.elapsedMs)}</td>
            </tr>
          );
        })}
      </Results>
    </Figure>
  );
}
