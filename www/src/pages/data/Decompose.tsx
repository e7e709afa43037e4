import { useMemo, useState } from "preact/hooks";
import { Control } from "../../controls/Control";
import { Icon } from "../../controls/Icon";
import type { RunRequest } from "../../engine/run";
import { RunViewer } from "../../run/RunViewer";
import { useRun } from "../../run/useRun";
import { Workbench } from "../../shell/Workbench";
import { useSettings } from "../../state/settings";
import { inPageWords } from "../playground/refusal";
import { optionsOf } from "../playground/request";
import { SolverPanel } from "../playground/SolverPanel";
import { SOLVER } from "../playground/table";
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
        <RunViewer instant state={{ ...state, error: state.error && inPageWords(state.error) }} />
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
            slots={fit.ids.map((id) => run.slots.get(id) ?? 0)}
          />
          <Export
            result={{ fit, options: request.options, source: name, layout: draft.layout }}
            steps={run.frames.map(({ step }) => step)}
          />
        </>
      )}
    </Workbench>
  );
}
