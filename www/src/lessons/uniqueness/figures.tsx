import { sum } from "d3-array";
import { Figure } from "../../charts/Figure";

import { blockColour } from "../../charts/theme";
import { Icon } from "../../controls/Icon";
import { SCENARIO_SHAPE } from "../../run/scenarios";
import type { Scene } from "../frame/lesson";
import { unit } from "../shared/algebra";
import { Curves } from "../shared/Curves";
import { percent } from "../shared/words";
import { Ranks } from "./Ranks";
import { type TABLE, type Turns, turnAt } from "./study";
import "./uniqueness.css";

type Here = Scene<typeof TABLE, Turns>;

export const UNIQUENESS_PARTS = { error: blockColour(6), misfit: "var(--muted)" };

function Condition({ met, yes, no }: { met: boolean; yes: string; no: string }) {
  return (
    <li class={met ? "met" : undefined}>
      <Icon name={met ? "right" : "wrong"} /> {met ? yes : no}
    </li>
  );
}

/** With `untold`, only the truth is shown, and not what the solver found. */
export function Columns({ result, values, untold }: Here & { untold?: boolean }) {
  const { ranks } = result;
  const turn = turnAt(result, values.angle);
  const columns = sum(ranks);
  return (
    <Figure
      class="laid-out"
      title="The columns"
      note="A brick for each, and a colour for each block."
    >
      <Ranks ranks={ranks} turn={untold ? undefined : turn} />
      <ul class="conditions">
        <Condition
          met={columns <= SCENARIO_SHAPE[0]}
          yes={`The ${columns} columns are independent`}
          no={`The ${columns} columns cannot be independent`}
        />
        <Condition
          met={turn.angle > 0}
          yes="No two profiles are parallel"
          no="Two profiles are parallel"
        />
      </ul>
    </Figure>
  );
}

export function Closing({ result, values }: Here) {
  const { turns } = result;
  const turn = turnAt(result, values.angle);
  return (
    <>
      <Figure class="half short" title="Two of the profiles">
        <Curves
          description={`The first two true profiles, ${turn.angle} degrees apart.`}
          x={{ label: "slice", whole: true }}
          y={{ label: "weight", min: -0.8, max: 0.8 }}
          series={turn.truth.slice(0, 2).map(({ c }, r) => ({
            label: r === 0 ? "c₁" : "c₂",
            colour: blockColour(r),
            part: r === 0 ? "first" : "second",
            dashed: r === 1,
            points: Array.from(unit(c), (weight, k) => [k + 1, weight]),
          }))}
        />
      </Figure>
      <Figure class="half short" title="Errors">
        <Curves
          description="As the angle closes, the misfit stays level while the blocks go wrong."
          x={{ label: "angle (degrees)" }}
          y={{
            label: "error",
            log: true,
            min: 0.01,
            max: 1,
            ticks: [0.01, 0.1, 1],
            format: percent,
          }}
          rules={[{ x: turn.angle }]}
          series={[
            {
              label: "In the blocks",
              colour: UNIQUENESS_PARTS.error,
              part: "error",
              points: turns.map((at) => [at.angle, at.error]),
            },
            {
              label: "Misfit",
              colour: UNIQUENESS_PARTS.misfit,
              part: "misfit",
              dashed: true,
              points: turns.map((at) => [at.angle, at.misfit]),
            },
          ]}
        />
      </Figure>
    </>
  );
}
