import { max } from "d3-array";
import { Figure } from "../../charts/Figure";
import { blockColour } from "../../charts/theme";
import { formatNumber } from "../../text/format";
import { Part } from "../frame/Part";
import { Caption } from "../shared/Tile";
import type { Sweep } from "./study";
import "./pruning.css";

/** A bar for each column, grouped by block. With `weighed`, each block shows its weight. */
export function Lengths({
  run,
  sweep,
  weighed,
}: {
  run: Sweep[];
  sweep: number;
  weighed?: boolean;
}) {
  const { n = [], blockWeights = [] } = run[sweep] ?? {};
  const tallest = max(run.flatMap((at) => at.n.flat())) ?? 1;
  return (
    <Figure
      title="The length of each column"
      note={sweep === 0 ? "at the random start" : `after sweep ${sweep}`}
    >
      <div class="lengths">
        {n.map((columns, r) => (
          <div key={r}>
            <Part name="length">
              {columns.map((length, l) => (
                <div key={l}>
                  {length.toFixed(1)}
                  <div
                    class="tinted"
                    style={{
                      height: `${(88 * length) / tallest}%`,
                      backgroundColor: blockColour(r),
                    }}
                  />
                </div>
              ))}
            </Part>
            <Caption>block {r + 1}</Caption>
            {weighed && (
              <Part name="block">
                <Caption>d = {formatNumber(blockWeights[r]?.[0], 2)}</Caption>
              </Part>
            )}
          </div>
        ))}
      </div>
    </Figure>
  );
}
