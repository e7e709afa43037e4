import { useMemo } from "preact/hooks";
import { Notice } from "../../controls/Notice";
import type { RunRequest } from "../../engine/run";
import { Workbench } from "../../layout/Workbench";
import { RunViewer } from "../../run/RunViewer";
import { optionsOf, recipeOf } from "../../run/request";
import { SolverPanel } from "../../run/SolverPanel";
import { useRun } from "../../run/useRun";
import { useSettings } from "../../state/settings";
import { useStore } from "../../state/store";
import { useTask } from "../../state/task";
import { openPines, ownCube, useOpener } from "./cubes";
import { ProblemPanel } from "./ProblemPanel";
import { PLAYGROUND } from "./table";
import "./playground.css";

export function Page() {
  const settings = useSettings(PLAYGROUND);
  const { values } = settings;
  const { data } = values;
  const pines = useTask(data === "pines" ? openPines : undefined, []);
  const opener = useOpener(() => settings.set({ data: "file" }));
  const cube = { synthetic: undefined, pines: pines.value, file: useStore(ownCube) }[data];

  const request = useMemo((): RunRequest | undefined => {
    const source =
      data === "synthetic" ? { recipe: recipeOf(values) } : cube && { tensor: cube.tensor };
    return source && { source, options: optionsOf(values) };
  }, [values, cube]);
  const run = useRun(request);

  return (
    <Workbench
      class="playground"
      question="How many low-rank matrices are mixed into this tensor?"
      summary="A tensor is a stack of matrices, its slices. Here every slice blends the same few low-rank matrices, plus noise. Watch the solver guess too many, then prune to their true number and ranks."
      panels={
        <>
          <ProblemPanel settings={settings} cube={cube} opener={opener} />
          <SolverPanel settings={settings} run={run.value} />
        </>
      }
    >
      {opener.error && <Notice dismiss={() => opener.open(undefined)}>{opener.error}</Notice>}
      {request && <RunViewer state={run} />}
      {!request && pines.error && <Notice retry={pines.retry}>{pines.error}</Notice>}
      {!request && !pines.error && (
        <p class="card waiting">
          {data === "pines"
            ? "Loading Indian Pines, 8 MB…"
            : "Open or drop a NumPy array with three axes. It stays in your browser, and is not part of a link."}
        </p>
      )}
    </Workbench>
  );
}
