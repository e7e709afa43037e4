import { sum } from "d3-array";
import { Control } from "../../controls/Control";
import { PINES_CREDIT } from "../../engine/pines";
import { load } from "../../engine/stored";
import type { Fit } from "../../engine/types";
import { Comparison } from "../../pages/data/denoise/Comparison";
import { decibels } from "../../pages/data/denoise/Scores";
import { runStudy, type Study } from "../../pages/data/denoise/study";
import { bandsFor, DENOISE, entrantsOf } from "../../pages/data/denoise/table";
import { ORIGIN } from "../../pages/data/origin";
import { OFFLINE } from "../../state/edition";
import { toggle, type Values } from "../../state/fields";
import { decode, linkTo } from "../../state/link";
import { useSettings } from "../../state/settings";
import { useTask } from "../../state/task";
import { counted } from "../../text/format";
import { Tex } from "../../text/Tex";
import { Lab } from "../frame/Lab";
import { Predict } from "../frame/Predict";
import { Story } from "../frame/Story";
import { percent } from "../shared/words";
import { openPatch } from "./patch";

const TABLE = {
  snr: { ...DENOISE.snr, initial: 20 },
  rivals: toggle({ label: "Compare with HIRLS and AGL", initial: false }),
};

async function denoise({ snr, rivals }: Values<typeof TABLE>, signal: AbortSignal) {
  const { tensor: original, along } = await openPatch(signal);
  const entrants = entrantsOf({ ...decode(DENOISE, {}), hirls: rivals, agl: rivals });
  const study = await runStudy(
    { original, noise: { snr, seed: DENOISE.seed.initial }, entrants },
    signal,
  );
  return { study, along, noisy: await load(study.noisy?.tensor ?? original) };
}

/** The numbers that a fit is free to choose, as a share of the cube's. */
function freedom({ shape: [i, j, k], ranks }: Fit): number {
  return sum(ranks, (rank) => rank * (i + j - rank) + k - 1) / (i * j * k);
}

function finding({ noisy, restorations: [auto] }: Study): string {
  if (!auto?.fit) return "";
  const { ranks } = auto.fit;
  return (
    `From ${decibels(noisy?.snr)} to ${decibels(auto.quality?.snrDb)}. ` +
    `Auto kept ${counted(ranks.length, "block")} with ${counted(sum(ranks), "column")} in all: ` +
    `${percent(freedom(auto.fit))} as many numbers as the cube.`
  );
}

export function Lesson() {
  const settings = useSettings(TABLE);
  const { values } = settings;
  const task = useTask((signal) => denoise(values, signal), [values]);
  const whole = linkTo(
    "data/denoise",
    { ...ORIGIN, ...DENOISE },
    { data: OFFLINE ? "file" : "pines", snr: values.snr },
  );
  return (
    <>
      <Story>
        <p>
          A hyperspectral camera takes one picture at each of many wavelengths. Here are 50 such
          pictures of farmland, 80 pixels a side. The ground holds only a few materials, so every
          picture blends the same few maps, each by its own spectrum:
        </p>
        <Tex
          block
        >{String.raw`\mathcal{Y} \approx \sum_{r=1}^{R} (A_r B_r^{\mathsf T}) \circ c_r`}</Tex>
        <p>
          The scene fits into far fewer numbers than the cube has. Noise does not: it spreads evenly
          over every direction, and a fit that is free to choose <Tex>p</Tex> numbers out of{" "}
          <Tex>IJK</Tex> takes up roughly the share <Tex>{"p / IJK"}</Tex> of it. The rest is left
          behind.
        </p>
        <p>
          Real maps are only roughly low-rank, so there is no true rank to find. Each column kept
          brings some detail and some noise, and the best fit stops where the noise outweighs the
          detail. <a href={whole}>Try {OFFLINE ? "" : "the whole cube, or "}a cube of your own.</a>
        </p>
      </Story>
      <Predict prompt="Add more noise: lower the signal to noise from 20 dB to 5 dB. Will the solver keep more columns, or fewer?">
        <p>
          Fewer. Fine detail sinks below the noise, where a column would bring in more noise than
          scene. The picture loses detail, yet at 5 dB it gains more than 10 dB: over nine tenths of
          the squared error is gone.
        </p>
      </Predict>
      <Lab
        task={task}
        controls={
          <>
            <Control settings={settings} name="snr" />
            <Control settings={settings} name="rivals" />
          </>
        }
        finding={({ study }) => finding(study)}
        playground={({ noisy }) => ({ values: {}, tensor: noisy })}
      >
        {({ study, along }) => (
          <>
            <Comparison {...{ study, along }} bands={bandsFor(along.length)} />
            <p class="hint">{PINES_CREDIT}</p>
          </>
        )}
      </Lab>
    </>
  );
}
