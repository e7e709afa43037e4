import { sum } from "d3-array";
import { Figure } from "../../../charts/Figure";
import { Results } from "../../../charts/Results";
import type { Step } from "../../../engine/types";
import { listRanks } from "../../../run/verdict";
import { counted, formatPercent } from "../../../text/format";

/** The rungs of the ladder, while the solver is still climbing it. */
export function Climbing({ steps }: { steps: Step[] }) {
  const climbing = steps.filter(({ phase, ranks }) => phase === "ladder" && ranks.length > 0);
  // A rung stays on show for many steps, while the next is being fitted.
  const rungs = new Map(climbing.map((step) => [sum(step.ranks), step]));
  if (rungs.size === 0) return null;
  return (
    <Figure
      class="ladder"
      title="The ladder so far"
      note="Each model has one column more than the last."
    >
      <Results headings={["Model", "Ranks", "Error"]}>
        {Array.from(rungs, ([columns, { ranks, relativeError }]) => (
          <tr key={columns}>
            <th scope="row">{counted(ranks.length, "block")}</th>
            <td>{listRanks(ranks)}</td>
            <td>{formatPercent(relativeError)}</td>
          </tr>
        ))}
      </Results>
    </Figure>
  );
}
