import { cross, group, range } from "d3-array";
import { useMemo } from "preact/hooks";
import { Figure } from "../../charts/Figure";
import type { Shape } from "../../engine/types";
import { choice, seed, slider, type Values } from "../../state/fields";
import { linkTo } from "../../state/link";
import { useSettings } from "../../state/settings";
import { counted, formatNumber, wholePercent } from "../../text/format";
import { PLAYGROUND } from "../playground/table";
import { BatchControls } from "./BatchControls";
import { BatchProgress } from "./BatchProgress";
import { Bench } from "./Bench";
import { type Finished, planDraws, shareOf } from "./trials";
import { useBatch } from "./useBatch";
import "../../charts/results.css";

const SETTINGS = {
  method: choice({
    label: "Method",
    initial: "auto",
    options: { auto: "Auto", hirls: "HIRLS", agl: "AGL" },
  }),
  blocks: slider({ label: "True blocks", initial: 3, min: 1, max: 6, step: 1 }),
  draws: slider({ label: "Draws in each cell", initial: 10, min: 1, max: 50, step: 1 }),
  seed: seed("Seed", 1),
};

const SHAPE: Shape = [18, 18, 10];
const SNRS = range(-10, 26, 5);
const RANKS = range(10, 0, -1);

const plan = ({ method, blocks, draws, seed }: Values<typeof SETTINGS>) =>
  planDraws(seed, draws, (seed) =>
    cross(RANKS.toReversed(), SNRS, (rank, snrDb) => ({
      recipe: { shape: SHAPE, ranks: range(blocks).map(() => rank), snrDb, seed },
      options: { method, seed: 0 },
    })),
  );

/** A rate, which links to one of its draws in the Playground: a failure, if there is one. */
function Cell({ results = [] }: { results?: Finished[] }) {
  const share = shareOf(results, ({ exact }) => exact);
  const example = results.find(({ exact }) => !exact) ?? results[0];
  if (share === undefined || !example) return <td class="tinted">–</td>;
  const { shape, ranks, snrDb, seed } = example.recipe;
  const { method } = example.options;
  const tally = `${Math.round(share * results.length)} of ${counted(results.length, "draw")} right`;
  return (
    <td class="tinted" style={{ "--share": share }}>
      <a
        href={linkTo("playground", PLAYGROUND, { shape, ranks, snr: snrDb, seed, method })}
        title={`${tally}. Watch ${example.exact ? "one" : "a failure"}.`}
      >
        {wholePercent(share)}
      </a>
    </td>
  );
}

/** The rate of success over noise and rank. */
export function SuccessMap() {
  const settings = useSettings(SETTINGS);
  const { values } = settings;
  const batch = useBatch(useMemo(() => plan(values), [values]));
  const cells = group(
    batch.results,
    ({ recipe }) => recipe.ranks[0],
    ({ recipe }) => recipe.snrDb,
  );
  return (
    <Bench
      question="How much noise, and how high a rank, is too much?"
      summary={`Each cell fits ${SHAPE.join(" × ")} tensors whose blocks share the same rank. The higher it is, the weaker their last columns, and the sooner noise hides them.`}
      panels={<BatchControls settings={settings} />}
      protocol={
        <>
          <p>
            <strong>No method sees the truth.</strong> Each draw is fitted once, and the truth only
            marks the answer: right if the number of blocks and every rank are.
          </p>
          <p>
            HIRLS and AGL begin with 10 blocks of rank 10, and take their penalty from the data.
          </p>
        </>
      }
    >
      <BatchProgress name="map" batch={batch} />
      <Figure title="Share of draws that are right" note="Choose a cell to watch one of its draws.">
        <table class="results map">
          <thead>
            <tr>
              <th scope="col" rowSpan={2}>
                Rank
              </th>
              <th scope="colgroup" colSpan={SNRS.length}>
                Signal to noise (dB)
              </th>
            </tr>
            <tr>
              {SNRS.map((snr) => (
                <th key={snr} scope="col">
                  {formatNumber(snr)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {RANKS.map((rank) => (
              <tr key={rank}>
                <th scope="row">{rank}</th>
                {SNRS.map((snr) => (
                  <Cell key={snr} results={cells.get(rank)?.get(snr)} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Figure>
    </Bench>
  );
}
