import { mean, median, range } from "d3-array";
import { useMemo } from "preact/hooks";
import type { Point } from "../../charts/axes";
import { Figure } from "../../charts/Figure";
import { Legend } from "../../charts/Legend";
import { LineChart, type Series } from "../../charts/LineChart";
import { Results } from "../../charts/Results";
import type { Method } from "../../engine/types";
import { ALL_METHODS, METHODS, MethodHeading } from "../../run/methods";
import { seed, slider, type Values } from "../../state/fields";
import { useSettings } from "../../state/settings";
import { counted, formatDuration, formatNumber } from "../../text/format";
import { BatchControls } from "./BatchControls";
import { BatchProgress } from "./BatchProgress";
import { Bench } from "./Bench";
import { TABLE_ONE, TABLE_SNRS } from "./published";
import { bestStarts, byMethod, type Finished, planDraws, type Trial, withStarts } from "./trials";
import { useBatch } from "./useBatch";

const SETTINGS = {
  draws: slider({ label: "Draws", initial: 10, min: 1, max: 30, step: 1 }),
  starts: slider({ label: "Starts in each", initial: 10, min: 1, max: 10, step: 1 }),
  seed: seed("Seed", 1),
};

const BLOCKS = 5;
const ENTRANTS: Trial["options"][] = [
  { method: "auto" },
  { method: "hirls", lambda: "paper" },
  { method: "als", maxBlocks: BLOCKS },
  { method: "agl" },
];

const plan = ({ draws, starts, seed }: Values<typeof SETTINGS>) =>
  planDraws(seed, draws, (seed, dice) => {
    const ranks = range(BLOCKS).map(() => dice(2, 10));
    return withStarts(ENTRANTS, starts).flatMap((options) =>
      TABLE_SNRS.map((snrDb) => ({ recipe: { shape: [60, 50, 55], ranks, snrDb, seed }, options })),
    );
  });

function rowOf(results: Finished[], method: Method) {
  const own = byMethod(results, method);
  const nmse = TABLE_SNRS.map((snr) =>
    median(bestStarts(own.filter(({ recipe }) => recipe.snrDb === snr)), (best) => best.nmse),
  );
  return { method, nmse, ms: mean(own, ({ ms }) => ms), paper: TABLE_ONE[method] };
}

type Row = ReturnType<typeof rowOf>;

function Comparison({ rows }: { rows: Row[] }) {
  return (
    <Results headings={["Method", ...TABLE_SNRS.map((snr) => `${snr} dB`), "Time a run"]}>
      {rows.map(({ method, nmse, ms, paper }) => (
        <tr key={method}>
          <MethodHeading method={method} />
          {TABLE_SNRS.map((snr, n) => (
            <td key={snr}>
              <strong>{nmse[n]?.toFixed(4) ?? "–"}</strong>{" "}
              {paper && <span class="hint">({paper.nmse[n]?.toFixed(4)})</span>}
            </td>
          ))}
          <td>
            <strong>{formatDuration(ms)}</strong>{" "}
            {paper && <span class="hint">({formatDuration(paper.ms)})</span>}
          </td>
        </tr>
      ))}
    </Results>
  );
}

function Curves({ rows }: { rows: Row[] }) {
  const along = (nmse: (number | undefined)[]) =>
    TABLE_SNRS.map((snr, n): Point => [snr, nmse[n] ?? Number.NaN]);
  const series = rows.flatMap(({ method, nmse, paper }): Series[] => {
    const { label, colour } = METHODS[method];
    const here: Series = { label, colour, points: along(nmse), dots: "all" };
    if (!paper) return [here];
    return [
      here,
      { label: `${label} in the paper`, colour, points: along(paper.nmse), dashed: true },
    ];
  });
  return (
    <>
      <LineChart
        description="Median NMSE by signal to noise, as in the table above."
        x={{ label: "signal to noise (dB)", ticks: TABLE_SNRS }}
        y={{ label: "median NMSE", log: true, format: formatNumber }}
        series={series.toReversed()}
        legend={false}
      />
      <Legend entries={Object.values(METHODS)} />
    </>
  );
}

/** The paper's Table I, run again. */
export function NoiseTable() {
  const settings = useSettings(SETTINGS);
  const { values } = settings;
  const batch = useBatch(useMemo(() => plan(values), [values]));
  const rows = ALL_METHODS.map((method) => rowOf(batch.results, method));
  return (
    <Bench
      question="Do the paper’s errors come out the same here?"
      summary="Each draw is a 60 × 50 × 55 tensor of five blocks, with random ranks from 2 to 9. NMSE is the distance from the true blocks: lower is better."
      panels={<BatchControls settings={settings} />}
      protocol={
        <>
          {values.starts > 1 ? (
            <p>
              <strong>The truth chooses the start</strong> for HIRLS, AGL and ALS: of{" "}
              {counted(values.starts, "start")}, the one nearest the true blocks counts. The paper
              does so with 10. With real data nobody can: set one start to see the difference.
            </p>
          ) : (
            <p>With one start, the truth chooses nothing. The paper lets it choose among 10.</p>
          )}
          <p>
            HIRLS and AGL begin with 10 blocks of rank 10, and HIRLS takes the paper’s λ. ALS is
            told that there are five blocks.
          </p>
          <p>
            <strong>Auto is told nothing</strong>, and runs once.
          </p>
        </>
      }
    >
      <BatchProgress name="table" batch={batch} />
      <Figure
        title="Median NMSE by signal to noise"
        note="In brackets, the paper’s figures; its times are from MATLAB on a 2.6 GHz laptop."
      >
        <Comparison rows={rows} />
      </Figure>
      <Figure title="The same as curves" note="Solid: here. Dashed: the paper.">
        <Curves rows={rows} />
      </Figure>
    </Bench>
  );
}
