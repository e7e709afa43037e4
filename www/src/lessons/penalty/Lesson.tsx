import { least } from "d3-array";
import { Figure } from "../../charts/Figure";
import { LineChart } from "../../charts/LineChart";
import { blockColour } from "../../charts/theme";
import { Control } from "../../controls/Control";
import { useSettings } from "../../state/settings";
import { counted } from "../../text/format";
import { Tex } from "../../text/Tex";
import { Lab } from "../frame/Lab";
import { Predict } from "../frame/Predict";
import { Story } from "../frame/Story";
import { useStudy } from "../shared/useStudy";
import { percent, ranksInWords } from "../shared/words";
import { RankPath } from "./RankPath";
import { GUESS, LAMBDA_AXIS, type Path, PROBLEM, SWEEPS, study, TABLE } from "./study";

function finding(path: Path, lambda: number): string {
  const fit = least(path, (at) => Math.abs(Math.log(at.lambda / lambda)));
  if (!fit?.ranks.length) return "No block survives: the penalty has crushed the signal too.";
  const found = `${counted(fit.ranks.length, "block")}, of ${ranksInWords(fit.ranks)}`;
  return `${found}: ${fit.right ? "the true ranks" : "not the true ranks"}. It is ${percent(fit.error)} from the truth.`;
}

export function Lesson() {
  const settings = useSettings(TABLE);
  const { lambda, snr } = settings.values;
  const task = useStudy(study, snr);

  return (
    <>
      <Story>
        <p>
          HIRLS strikes a bargain between fitting the data and keeping few columns. Each of its
          updates minimises
          <Tex block>
            {"\\text{misfit}^2 + \\lambda \\sum \\text{weight} \\times \\text{length}^2"}
          </Tex>
          so <Tex>{"\\lambda"}</Tex> sets the exchange rate. The figure shows a whole fit for every{" "}
          <Tex end=",">{"\\lambda"}</Tex> each from five blocks of rank 5. The truth has ranks 4, 3
          and 2.
        </p>
        <p>
          When <Tex>{"\\lambda"}</Tex> is small, even a column of noise earns its keep. When it is
          large, true columns die too. Between the two lies a <strong>plateau</strong>, where the
          ranks hold still because every true column is far stronger than any column of noise.
        </p>
        <p>
          The misfit cannot choose <Tex end=",">{"\\lambda"}</Tex> since it always favours a small
          one. With real data, look for the plateau. Favour its left end, because the penalty also
          shrinks the columns that it spares.
        </p>
      </Story>
      <Predict prompt="Add noise, by lowering the signal to noise. Which end of the plateau moves?">
        <p>
          The left end. Stronger noise takes a larger <Tex>{"\\lambda"}</Tex> to prune. The right
          end is set by the weakest true column, and hardly moves. So the plateau narrows, and a
          good <Tex>{"\\lambda"}</Tex> gets harder to hit.
        </p>
      </Predict>
      <Lab
        task={task}
        controls={
          <>
            <Control settings={settings} name="lambda" />
            <Control settings={settings} name="snr" />
          </>
        }
        finding={(path) => finding(path, lambda)}
        playground={() => ({
          values: {
            ...{ ...PROBLEM, snr, lambda, method: "hirls", penalty: "manual" },
            ...{ blocks: GUESS, columns: GUESS, sweeps: SWEEPS },
          },
        })}
      >
        {(path) => (
          <>
            <Figure
              title="Ranks along the path"
              note="A brick for each column, a colour for each block. Shaded: every rank is right."
            >
              <RankPath path={path} lambda={lambda} />
            </Figure>
            <Figure class="short" title="Errors along the path">
              <LineChart
                description="The misfit to the data grows with λ. The distance from the truth first falls, then grows."
                x={LAMBDA_AXIS}
                y={{
                  label: "distance",
                  log: true,
                  ticks: [0.01, 0.1, 1],
                  min: 0.01,
                  max: 1,
                  format: percent,
                }}
                rules={[{ x: lambda, colour: "var(--ink)" }]}
                series={[
                  {
                    label: "From the noisy data",
                    colour: "var(--muted)",
                    dashed: true,
                    points: path.map((fit) => [fit.lambda, fit.misfit]),
                  },
                  {
                    label: "From the clean truth",
                    colour: blockColour(6),
                    points: path.map((fit) => [fit.lambda, fit.error]),
                  },
                ]}
              />
            </Figure>
          </>
        )}
      </Lab>
    </>
  );
}
