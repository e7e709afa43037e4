import { sum } from "d3-array";
import { Figure } from "../../../charts/Figure";
import { LineChart } from "../../../charts/LineChart";
import { Results } from "../../../charts/Results";
import type { Axis } from "../../../charts/scale";
import type { Rung } from "../../../engine/types";
import { listRanks, structure } from "../../../run/verdict";
import { counted, formatNumber, formatPercent } from "../../../text/format";

interface LadderProps {
  rungs: Rung[];
  /** The index of the rung on show. */
  shown: number;
  onPick(index: number): void;
}

const twoPlaces = (value: number) => value.toFixed(2);

/** Models of growing size: how well each fits, and how well it replicates. A click shows another. */
export function Ladder({ rungs, shown, onPick }: LadderProps) {
  const isRankOne = rungs.every(({ fit }) => fit.ranks.every((rank) => rank === 1));
  const sizes = rungs.map(({ fit }) => sum(fit.ranks));
  const x: Axis = {
    label: isRankOne ? "blocks, R" : "sum of the ranks",
    whole: true,
    covers: [(sizes[0] ?? 0) - 0.5, (sizes.at(-1) ?? 0) + 0.5],
  };
  const chart = (label: string, measure: (rung: Rung) => number, y: Omit<Axis, "label">) => {
    const points = rungs.map((rung, n) => [sizes[n] ?? 0, measure(rung)] as const);
    const marks = points.flatMap((point, n) => {
      const words = [n === shown && "shown", rungs[n]?.chosen && "Auto’s choice"].filter(Boolean);
      const colour = n === shown ? "var(--ink)" : "var(--muted)";
      return words.length > 0 ? { point, label: words.at(-1) || "", colour } : [];
    });
    return (
      <div>
        <LineChart
          description={`The ${label} of each model on the ladder. The table lists them.`}
          series={[{ label, colour: "var(--accent)", points, dots: "all" }]}
          y={{ label, ...y }}
          onPick={(point) => onPick(points.indexOf(point))}
          {...{ x, marks }}
        />
      </div>
    );
  };
  return (
    <Figure
      class="ladder"
      title="The ladder of models"
      note="A larger model tends to fit better. Believe it only if it also replicates: at 1, separate parts of the data give the very same blocks. The gap is its weakest column over the strongest that it leaves. Click a model to see it."
    >
      <div class="side-by-side">
        {chart("error", ({ fit }) => fit.relativeError, { min: 0, format: formatPercent })}
        {chart("replication", ({ replication }) => replication, { max: 1.04, covers: [0.7] })}
      </div>
      <Results headings={["Model", "Ranks", "Error", "Replication", "Gap", "Verdict"]}>
        {rungs.map(({ fit, replication, chosen }, n) => (
          <tr key={n} class={n === shown ? "tinted" : undefined}>
            <th scope="row">
              <label>
                <input
                  type="radio"
                  name="rung"
                  aria-label={structure(fit.ranks)}
                  checked={n === shown}
                  onChange={() => onPick(n)}
                />
                {counted(fit.ranks.length, "block")}
              </label>
            </th>
            <td>{isRankOne ? "all 1" : listRanks(fit.ranks)}</td>
            <td>{formatPercent(fit.relativeError)}</td>
            <td>{twoPlaces(replication)}</td>
            <td>{formatNumber(fit.trust?.gap, 2)}</td>
            <td>
              {fit.trust?.verdict}
              {fit.trust?.reasons?.includes("cancellingBlocks") && ", blocks cancel"}
              {chosen && <strong>, Auto’s choice</strong>}
            </td>
          </tr>
        ))}
      </Results>
    </Figure>
  );
}
