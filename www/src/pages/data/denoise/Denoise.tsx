import { useMemo, useState } from "preact/hooks";
import { Input } from "../../../controls/Control";
import { Workbench } from "../../../layout/Workbench";
import { Progress } from "../../../run/Progress";
import { PHASES } from "../../../run/phases";
import { choice } from "../../../state/fields";
import { type Settings, useSettings } from "../../../state/settings";
import { useTask } from "../../../state/task";
import { DataPanel } from "../DataPanel";
import type { Dataset } from "../dataset";
import { Export } from "../result/Export";
import { Gallery } from "../result/Gallery";
import { Comparison } from "./Comparison";
import { Panels } from "./Panels";
import { Scores } from "./Scores";
import { lookOf, type Restoration, runStudy, type Study } from "./study";
import { bandsFor, DENOISE, entrantsOf } from "./table";

interface AnswerProps {
  dataset: Dataset;
  noisy: Study["noisy"];
  restoration: Restoration;
}

/** One method's blocks, and the means to save them. */
function Answer({ dataset: { name, along, draft }, noisy, restoration }: AnswerProps) {
  const { fit, options, steps } = restoration;
  const { label } = lookOf(restoration);
  const source = noisy ? `${name}, with noise at ${noisy.snr} dB from seed ${noisy.seed}` : name;
  const note = options.nonnegative
    ? "Nothing is below zero, so read each as how much of a material lies where, and its spectrum."
    : "Each is a map times a spectrum. Signs are free, so a block need not be one material.";
  if (!fit) return null;
  return (
    <>
      <Gallery title={`The blocks of ${label}`} {...{ note, fit, along }} />
      <Export
        title={`Save the result of ${label}`}
        result={{ fit, options, source, layout: draft.layout }}
        steps={steps}
      />
    </>
  );
}

function Answers({
  dataset,
  study,
  settings,
}: {
  dataset: Dataset;
  study: Study;
  settings: Settings<typeof DENOISE>;
}) {
  const { noisy } = study;
  const finished = study.restorations.filter(({ fit }) => fit);
  const restoration =
    finished.find(({ options }) => options.method === settings.values.show) ?? finished[0];
  const options = Object.fromEntries(
    finished.map((one) => [one.options.method, lookOf(one).label]),
  );
  const answer = useMemo(
    () => restoration && <Answer {...{ dataset, noisy, restoration }} />,
    [dataset, restoration],
  );
  return (
    <>
      {finished.length > 1 && settings.shows("show") && (
        <div class="shown-method">
          <Input<string>
            field={choice({ label: DENOISE.show.label, initial: "auto", options })}
            value={restoration?.options.method ?? "auto"}
            onChange={(method) => settings.set({ show: DENOISE.show.parse(method) })}
          />
        </div>
      )}
      {answer}
    </>
  );
}

function activityOf(study: Study | undefined): string {
  const running = study?.restorations.find(({ fit }) => !fit);
  if (!running) return "Preparing the cube";
  const step = running.steps.at(-1);
  return `Running ${lookOf(running).label}${step ? ` (${PHASES[step.phase].name.toLowerCase()})` : ""}`;
}

/** The paper's de-noising experiment, on any cube. */
export function Denoise({ dataset }: { dataset: Dataset }) {
  const settings = useSettings(DENOISE);
  const { values } = settings;
  const { tensor: original, along } = dataset;
  const noise = values.noise ? { snr: values.snr, seed: values.seed } : undefined;
  const entrants = entrantsOf(values);
  const asked = JSON.stringify([noise, entrants]);
  // A stop holds for these settings only: a change starts the work again.
  const [stoppedAt, setStoppedAt] = useState<string>();
  const stopped = stoppedAt === asked;
  const {
    value: study,
    error,
    pending,
    retry,
  } = useTask<Study>(
    (signal, report) => runStudy({ original, noise, entrants, stopped }, signal, report),
    [original, asked, stopped],
  );
  const count = original.shape[2];
  const bands = bandsFor(count, values);
  const done = study?.restorations.filter(({ fit }) => fit).length ?? 0;
  // The figures of earlier settings stay up while the new noise is drawn.
  const stale = pending && done === study?.restorations.length;

  return (
    <Workbench
      class="own-data"
      question="How much noise can blocks take out of a cube?"
      summary={`Each method fits blocks to ${noise ? "a copy of the cube with noise added" : "the cube as it is"}. Blocks have no room for most of the noise, so their sum is a cleaner cube.`}
      panels={<Panels {...{ settings, study, bands, count }} />}
      aside={<DataPanel dataset={dataset} />}
    >
      <Progress
        {...{ stopped, retry }}
        done={stale ? 0 : done}
        total={entrants.length}
        setStopped={(on) => setStoppedAt(on ? asked : undefined)}
        error={error?.replace(/^nonnegative/, "“Unmix”")}
        activity={activityOf(study)}
      />
      {study && (
        <>
          <Comparison {...{ study, along, bands }} />
          <Scores study={study} />
          <Answers {...{ dataset, study, settings }} />
        </>
      )}
    </Workbench>
  );
}
