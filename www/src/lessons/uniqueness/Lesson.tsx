import { least, sum } from "d3-array";
import { Figure } from "../../charts/Figure";
import { LineChart } from "../../charts/LineChart";
import { blockColour } from "../../charts/theme";
import { Control } from "../../controls/Control";
import { Icon } from "../../controls/Icon";
import { SCENARIO_SHAPE } from "../../run/scenarios";
import { useSettings } from "../../state/settings";
import { counted } from "../../text/format";
import { Tex } from "../../text/Tex";
import { Lab } from "../frame/Lab";
import { Predict } from "../frame/Predict";
import { Story } from "../frame/Story";
import { unit } from "../shared/algebra";
import { useStudy } from "../shared/useStudy";
import { percent, ranksInWords } from "../shared/words";
import { Ranks } from "./Ranks";
import { study, TABLE, type Turn } from "./study";
import "./uniqueness.css";

const turnAt = (turns: Turn[], angle: number) =>
  least(turns, (turn) => Math.abs(turn.angle - angle)) as Turn;

function finding({ found, exact, misfit }: Turn): string {
  const blocks = `${counted(found.length, "block")}, of ${ranksInWords(found.toSorted((x, y) => y - x))}`;
  return `${blocks}: ${exact ? "the true ranks" : "not the true ranks"}. The misfit is ${percent(misfit)}.`;
}

function Condition({ met, yes, no }: { met: boolean; yes: string; no: string }) {
  return (
    <li class={met ? "met" : undefined}>
      <Icon name={met ? "right" : "wrong"} /> {met ? yes : no}
    </li>
  );
}

function Figures({ ranks, turns, turn }: { ranks: number[]; turns: Turn[]; turn: Turn }) {
  const columns = sum(ranks);
  // The curves grow as the angle closes, so that they do not give the answer away.
  const visited = turns.filter(({ angle }) => angle >= turn.angle);
  return (
    <>
      <Figure
        class="laid-out"
        title="The columns"
        note="A brick for each, a colour for each block."
      >
        <Ranks ranks={ranks} turn={turn} />
        <ul class="conditions">
          <Condition
            met={columns <= SCENARIO_SHAPE[0]}
            yes={`The ${columns} true columns are independent`}
            no={`The ${columns} true columns cannot be independent`}
          />
          <Condition
            met={turn.angle > 0}
            yes="No two profiles are parallel"
            no="Two profiles are parallel"
          />
        </ul>
      </Figure>
      <Figure class="half" title="The two profiles">
        <LineChart
          description={`The first two true profiles, ${turn.angle} degrees apart.`}
          x={{ label: "slice", whole: true }}
          y={{ label: "weight", min: -0.8, max: 0.8 }}
          series={turn.truth.slice(0, 2).map(({ c }, r) => ({
            label: r === 0 ? "c₁" : "c₂",
            colour: blockColour(r),
            dashed: r === 1,
            points: Array.from(unit(c), (weight, k) => [k + 1, weight]),
          }))}
        />
      </Figure>
      <Figure class="half" title="Errors as the angle closes">
        <LineChart
          description="As the angle closes, the misfit stays level while the blocks go wrong."
          x={{ label: "angle (degrees)", covers: turns.map(({ angle }) => angle) }}
          y={{ label: "error", log: true, min: 0.01, max: 1, format: percent }}
          series={[
            {
              label: "Error in the blocks",
              colour: blockColour(6),
              dots: "all",
              points: visited.map((at) => [at.angle, at.error]),
            },
            {
              label: "Misfit to the data",
              colour: "var(--muted)",
              dashed: true,
              points: visited.map((at) => [at.angle, at.misfit]),
            },
          ]}
        />
      </Figure>
    </>
  );
}

export function Lesson() {
  const settings = useSettings(TABLE);
  const { angle, scenario } = settings.values;
  const task = useStudy(study, scenario);

  return (
    <>
      <Story>
        <p>
          Blocks are worth reading only if no other blocks of the same ranks give the same tensor.
          We may always reorder them, or double a map and halve its profile. A theorem of De
          Lathauwer says that nothing else can change, provided that:
        </p>
        <ol class="provisos">
          <li>
            the columns of all the <Tex>A_r</Tex> together are independent, and so are those of the{" "}
            <Tex end=".">B_r</Tex> In <Tex>{"I \\times J"}</Tex> slices this needs{" "}
            <Tex end=",">{"L_1 + \\dots + L_R \\le \\min(I, J)"}</Tex> and
          </li>
          <li>no two profiles are parallel.</li>
        </ol>
        <p>
          These slices are 18×18. Scenario I just meets the first condition, and Scenario II breaks
          it. Closing the angle breaks the second: if <Tex end=",">{"c_1 = c_2 = c"}</Tex> then for
          any two maps
          <Tex block>{"E_1 \\circ c + E_2 \\circ c = (E_1 + E_2) \\circ c"}</Tex>
        </p>
      </Story>
      <Predict prompt="Break each condition in turn: choose Scenario II, then close the angle. Which does the solver survive?">
        <p>
          It survives Scenario II: the theorem is a guarantee, and answers can be unique without it.
          Nothing survives parallel profiles. The two blocks fuse into one with their ranks added,
          and the fit is as good as ever. With noise, the blocks blur even before the angle is zero.
        </p>
      </Predict>
      <Lab
        task={task}
        controls={
          <>
            <Control settings={settings} name="angle" />
            <Control settings={settings} name="scenario" />
          </>
        }
        finding={({ turns }) => finding(turnAt(turns, angle))}
        playground={({ turns }) => ({ tensor: turnAt(turns, angle).tensor, values: {} })}
      >
        {(result) => <Figures {...result} turn={turnAt(result.turns, angle)} />}
      </Lab>
    </>
  );
}
