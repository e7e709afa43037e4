import { Figure } from "../../charts/Figure";
import { LineChart, type Series } from "../../charts/LineChart";
import { blockColour } from "../../charts/theme";
import { Control } from "../../controls/Control";
import { IconButton } from "../../controls/Icon";
import { useKeys } from "../../state/keys";
import { type Settings, useSettings } from "../../state/settings";
import { counted } from "../../text/format";
import { Tex } from "../../text/Tex";
import { Lab } from "../frame/Lab";
import { Predict } from "../frame/Predict";
import { Story } from "../frame/Story";
import { useStudy } from "../shared/useStudy";
import { percent, ranksInWords } from "../shared/words";
import { Ledger } from "./Ledger";
import {
  GUESS,
  LAMBDA,
  LAST_STEP,
  MOVES,
  momentOf,
  PROBLEM,
  type Race,
  SWEEPS,
  study,
  TABLE,
} from "./study";
import "./pruning.css";

type Method = "als" | "hirls";

const MOVE_WORDS = {
  a: "A is refitted, with B and C held still.",
  b: "B is refitted, using the new A.",
  c: "C is refitted, using the new A and B.",
};

const WEIGHT_WORDS = {
  hirls: "new weights. The shorter a column, the heavier its weight.",
  als: "ALS has no weights, so a spare column costs nothing.",
};

function finding(race: Race, method: Method, step: number): string {
  const { sweep, move } = momentOf(race[method], step);
  if (!move) return `The start: ${GUESS} blocks, each of ${GUESS} random columns.`;
  if (step === LAST_STEP)
    return `The end: blocks of ${ranksInWords(race[method].at(-1)?.ranks ?? [])}.`;
  return `Sweep ${sweep}: ${move === "weights" ? WEIGHT_WORDS[method] : MOVE_WORDS[move]}`;
}

function Stepper({ settings }: { settings: Settings<typeof TABLE> }) {
  const by = (change: number) => () =>
    settings.set({ step: Math.min(LAST_STEP, Math.max(0, settings.values.step + change)) });
  useKeys({ ArrowLeft: by(-1), ArrowRight: by(1) });
  return (
    <div class="stepper">
      <IconButton icon="back" label="Previous step" shortcut="←" onClick={by(-1)} />
      <IconButton icon="forward" label="Next step" shortcut="→" onClick={by(1)} primary />
      <Control settings={settings} name="step" />
    </div>
  );
}

interface ChartProps {
  race: Race;
  measure: "misfit" | "error";
  sweep: number;
  floor?: number;
  extra?: Series[];
}

/** Both methods, up to the sweep on show. */
function Curves({ race, measure, sweep, floor = 0, extra = [] }: ChartProps) {
  const points = (method: Method) =>
    race[method].map((at, n) => [n, at[measure]] as const).slice(1, sweep + 1);
  const now = (method: Method) => percent(race[method][sweep]?.[measure] ?? 0);
  return (
    <LineChart
      description={`After ${counted(sweep, "sweep")}, ALS is at ${now("als")} and HIRLS at ${now("hirls")}.`}
      x={{ label: "sweep", min: 0, max: SWEEPS, whole: true }}
      y={{ label: measure, min: floor, max: 0.5, format: percent }}
      series={[
        ...extra,
        { label: "ALS", colour: blockColour(4), dashed: true, dots: "last", points: points("als") },
        { label: "HIRLS", colour: blockColour(6), dots: "last", points: points("hirls") },
      ]}
    />
  );
}

function Figures({ race, method, step }: { race: Race; method: Method; step: number }) {
  const sweep = Math.floor(step / MOVES.length);
  const truth = {
    label: "The truth",
    colour: "var(--muted)",
    width: 1,
    points: [0, SWEEPS].map((n) => [n, race.noise] as const),
  };
  return (
    <>
      <Figure
        title="Inside the solver"
        note="A row for each block, and a cell for each of its columns."
      >
        <Ledger {...momentOf(race[method], step)} />
      </Figure>
      <Figure class="half" title="Distance from the noisy data">
        <Curves measure="misfit" floor={0.25} extra={[truth]} {...{ race, sweep }} />
      </Figure>
      <Figure class="half" title="Distance from the clean truth">
        <Curves measure="error" {...{ race, sweep }} />
      </Figure>
    </>
  );
}

export function Lesson() {
  const settings = useSettings(TABLE);
  const { step, method } = settings.values;
  const task = useStudy(study);
  const { shape, ranks, snrDb: snr, seed } = PROBLEM;

  return (
    <>
      <Story>
        <p>
          Here the truth has ranks 3 and 2, but we guess four blocks of rank 4. Alternating least
          squares, <strong>ALS</strong>, refits <Tex end=",">A</Tex> <Tex>B</Tex> and the profiles{" "}
          <Tex>C</Tex> in turn. One round is a sweep.
        </p>
        <p>
          <strong>HIRLS</strong>, hierarchical iteratively reweighted least squares, does the same,
          but charges each column <Tex>{"\\lambda"}</Tex> times a weight times its squared length.
          Before each sweep it sets the weights on two levels. With{" "}
          <Tex>{"n_{rl}^2 = \\|a_{rl}\\|^2 + \\|b_{rl}\\|^2"}</Tex> for column <Tex>l</Tex> of block{" "}
          <Tex end=",">r</Tex>
          <Tex block>
            {
              "d_r = \\frac{1}{\\sqrt{(\\textstyle\\sum_l n_{rl})^2 + \\|c_r\\|^2}} \\qquad w_{rl} = \\frac{d_r}{n_{rl}}"
            }
          </Tex>
          The profile pays <Tex end=",">d_r</Tex> and the columns pay <Tex end=".">{"w_{rl}"}</Tex>{" "}
          A short column pays more, so it shrinks, so it pays more still. A weak block raises the
          price of all its columns at once. A tiny constant under each root keeps the weights
          finite.
        </p>
      </Story>
      <Predict prompt="Step to the end. Which method will be closer to the data? And which to the truth?">
        <p>
          ALS is closer to the data, far closer than the truth itself is: its eleven spare columns
          have learnt the noise. HIRLS drives them to zero, ends with ranks 3 and 2, and is closer
          to the truth.
        </p>
      </Predict>
      <Lab
        task={task}
        controls={
          <>
            {settings.shows("step") && <Stepper settings={settings} />}
            <Control settings={settings} name="method" />
          </>
        }
        finding={(race) => finding(race, method, step)}
        playground={() => ({
          values: {
            ...{ shape, ranks, snr, seed, method },
            ...{ blocks: GUESS, columns: GUESS, sweeps: SWEEPS, penalty: "manual", lambda: LAMBDA },
          },
        })}
      >
        {(race) => <Figures {...{ race, method, step }} />}
      </Lab>
    </>
  );
}
