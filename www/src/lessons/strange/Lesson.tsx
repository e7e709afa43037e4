import { least } from "d3-array";
import { Fragment } from "preact";
import { Figure } from "../../charts/Figure";
import { LineChart } from "../../charts/LineChart";
import { blockColour } from "../../charts/theme";
import { Control } from "../../controls/Control";
import { isExact } from "../../engine/exact";
import { useSettings } from "../../state/settings";
import { formatNumber } from "../../text/format";
import { Tex } from "../../text/Tex";
import { Lab } from "../frame/Lab";
import { Predict } from "../frame/Predict";
import { Story } from "../frame/Story";
import { useStudy } from "../shared/useStudy";
import { percent } from "../shared/words";
import { Entries } from "./Entries";
import { type Stop, study, TABLE } from "./study";
import "./strange.css";

/** The chart's floor: an exact fit is drawn on it. */
const FLOOR = 1e-7;

const stopAt = (stops: Stop[], sweeps: number) =>
  least(stops, (stop) => Math.abs(Math.log(stop.sweeps / sweeps))) as Stop;

function finding({ error, size }: Stop): string {
  const outcome = isExact(error) ? "fit exactly" : `miss by ${percent(error)}`;
  return `Two terms ${outcome}. The larger is ${formatNumber(size, 2)} times the size of the tensor.`;
}

export function Lesson() {
  const settings = useSettings(TABLE);
  const { sweeps, t, numbers } = settings.values;
  const task = useStudy(study, t, numbers);
  const chart = { x: { label: "sweeps", log: true }, rules: [{ x: sweeps }] };

  return (
    <>
      <Story>
        <p>
          Every matrix has a best fit of each rank. Now take the 2×2×2 tensor whose slices are
          <Tex block>
            {
              "Y_1 = \\begin{pmatrix} 1 & 0 \\\\ 0 & 1 \\end{pmatrix} \\qquad Y_2 = \\begin{pmatrix} 0 & 1 \\\\ t & 0 \\end{pmatrix}"
            }
          </Tex>
          Two terms can build it exactly when <Tex>Y_2</Tex> has two independent eigenvectors, one
          for each term. Otherwise it takes three. The eigenvalues are{" "}
          <Tex end=",">{"\\pm\\sqrt{t}"}</Tex> so every <Tex>{"t > 0"}</Tex> gives rank 2.
        </p>
        <p>
          At <Tex>{"t = 0"}</Tex> the eigenvectors merge, and the rank jumps to 3. Yet tensors of
          rank 2 lie as close as you like: just make <Tex>t</Tex> tiny. Their terms grow like{" "}
          <Tex end=",">{"1/\\sqrt{t}"}</Tex> and nearly cancel.
        </p>
        <p>
          So <strong>no fit of rank 2 is best</strong>. Add sweeps: the error keeps falling, and the
          terms keep growing. A penalty on their size, as in HIRLS, is what stops such a chase.
        </p>
      </Story>
      <Predict prompt="Set t to −1. Every entry is still real. Can complex numbers help two terms to fit it?">
        <p>
          Yes. The eigenvalues are now <Tex end=".">{"\\pm i"}</Tex> Two real terms stay far off,
          however long they run. Two complex terms fit exactly, and their imaginary parts cancel.
          This one tensor has rank 3 over the real numbers and rank 2 over the complex, which no
          matrix can do.
        </p>
      </Predict>
      <Lab
        task={task}
        controls={
          <>
            <Control settings={settings} name="sweeps" />
            <Control settings={settings} name="t" />
            <Control settings={settings} name="numbers" />
          </>
        }
        finding={({ stops }) => finding(stopAt(stops, sweeps))}
        playground={({ tensor }) => ({
          tensor,
          values: {
            method: "als",
            blocks: 2,
            columns: 1,
            sweeps: Math.min(2000, Math.round(sweeps)),
            tolerance: 1e-10,
          },
        })}
      >
        {({ tensor, stops }) => {
          const stop = stopAt(stops, sweeps);
          return (
            <>
              <Figure title="Two terms and their sum" note="The first slice above the second.">
                <div class="entries">
                  {stop.terms.map((term, r) => (
                    <Fragment key={r}>
                      {r > 0 && <span>+</span>}
                      <Entries name={`Term ${r + 1}`} tensor={term} />
                    </Fragment>
                  ))}
                  <span>=</span>
                  <Entries name="Their sum" tensor={stop.sum} />
                  <span>{isExact(stop.error) ? "=" : "≈"}</span>
                  <Entries name="The tensor" tensor={tensor} />
                </div>
              </Figure>
              <Figure class="half" title="The error">
                <LineChart
                  {...chart}
                  description={`The error by sweep. ${finding(stop)}`}
                  y={{
                    label: "relative error",
                    log: true,
                    min: FLOOR,
                    max: 1,
                    ticks: [FLOOR, 1e-4, 0.01, 1],
                    format: (error) => (isExact(error) ? "exact" : percent(error)),
                  }}
                  series={[
                    {
                      label: "Error",
                      colour: blockColour(0),
                      points: stops.map((at) => [at.sweeps, Math.max(FLOOR, at.error)]),
                    },
                  ]}
                />
              </Figure>
              <Figure class="half" title="The larger term">
                <LineChart
                  {...chart}
                  description={`The size of the larger term by sweep. ${finding(stop)}`}
                  y={{ label: "size ÷ the tensor’s", min: 0, covers: [2] }}
                  series={[
                    {
                      label: "Size",
                      colour: blockColour(4),
                      points: stops.map((at) => [at.sweeps, at.size]),
                    },
                  ]}
                />
              </Figure>
            </>
          );
        }}
      </Lab>
    </>
  );
}
