import { useMemo, useState } from "preact/hooks";
import { Control } from "../../controls/Control";
import { Icon } from "../../controls/Icon";
import type { RunRequest } from "../../engine/run";
import { stepsOf } from "../../engine/run";
import { Workbench } from "../../layout/Workbench";
import { RunViewer } from "../../run/RunViewer";
import { optionsOf } from "../../run/request";
import { SolverPanel } from "../../run/SolverPanel";
import { SOLVER } from "../../run/table";
import { useRun } from "../../run/useRun";
import { slotted } from "../../run/views/view";
import { useSettings } from "../../state/settings";
import { DataPanel } from "./DataPanel";
import type { Dataset } from "./dataset";
import { Export } from "./result/Export";
import { Gallery } from "./result/Gallery";

/** One fit of the user's tensor, watched as in the Playground, and then saved. */
export function Decompose({ dataset }: { dataset: Dataset }) {
  const settings = useSettings(SOLVER);
  const { tensor, name, along, draft } = dataset;
  const request = useMemo(
    (): RunRequest => ({ source: { tensor }, options: optionsOf(settings.values) }),
    [tensor, settings.values],
  );
  const [cancelled, setCancelled] = useState<RunRequest>();
  const stopped = cancelled === request;
  const state = useRun(stopped ? undefined : request);
  const run = state.value?.request === request ? state.value : undefined;
  const fit = run?.outcome?.fit;
  const last = run?.frames.at(-1);
  const ending = run && last ? slotted(run, last.step) : [];

  return (
    <Workbench
      class="own-data"
      question="Which blocks is it made of?"
      summary="The solver finds how many low-rank maps are mixed into the slices, and the rank of each."
      panels={
        <SolverPanel settings={settings} run={run}>
          <Control settings={settings} name="nonnegative" />
        </SolverPanel>
      }
      aside={<DataPanel dataset={dataset} />}
    >
      {stopped ? (
        <p class="card waiting">The fit was stopped.</p>
      ) : (
        <RunViewer instant state={state} />
      )}
      {(stopped || state.pending) && (
        <button
          type="button"
          class="primary stopper"
          onClick={() => setCancelled(stopped ? undefined : request)}
        >
          <Icon name={stopped ? "restart" : "close"} /> {stopped ? "Fit again" : "Stop the fit"}
        </button>
      )}
      {fit && (
        <>
          <Gallery
            title="The answer, block by block"
            note={`Strongest first: each map, and its weight along ${along.name}.`}
            {...{ fit, along }}
            marks={fit.ids.map((id) => ending.find((block) => block.id === id))}
          />
          <Export
            result={{ fit, options: request.options, source: name, layout: draft.layout }}
            steps={stepsOf(run)}
          />
        </>
      )}
    </Workbench>
  );
}
