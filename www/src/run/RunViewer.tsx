import { useMemo } from "preact/hooks";
import type { Run } from "../engine/run";
import { stepsOf } from "../engine/run";
import type { TaskHandle } from "../state/task";
import { Commentary } from "./Commentary";
import { Failure } from "./Failure";
import { usePlayback } from "./playback";
import { Transport } from "./Transport";
import { BlocksView } from "./views/BlocksView";
import { ColumnsView } from "./views/ColumnsView";
import { ErrorView } from "./views/ErrorView";
import { RanksView } from "./views/RanksView";
import "./run.css";
import "./views/blocks.css";

function Player({ run, instant }: { run: Run; instant: boolean }) {
  const playback = usePlayback(run, instant);
  const { position, finished } = playback;
  const steps = useMemo(() => stepsOf(run), [run]);
  const step = steps[position];
  if (!step) return null;
  const moment = { run, steps, position, step };
  return (
    <>
      <div class="card deck">
        <Transport run={run} playback={playback} />
        <Commentary run={run} step={step} finished={finished} />
      </div>
      <div class={run.subject.truth ? "views" : "views unjudged"}>
        <BlocksView {...moment} />
        <ColumnsView {...moment} />
        <RanksView {...moment} />
        <ErrorView {...moment} />
      </div>
    </>
  );
}

interface RunViewerProps {
  state: TaskHandle<Run>;
  /** Open each run at its end rather than play it. A run that a slider asked for always does. */
  instant?: boolean;
}

/** Transport, verdict and views for the run that `useRun` returns. */
export function RunViewer({ state, instant = false }: RunViewerProps) {
  const { value: run, error, pending } = state;
  const player = useMemo(() => run && <Player {...{ run, instant }} />, [run, instant]);
  if (error) return <Failure {...state} />;
  // A finished run stays up while its successor starts, and fades only if that takes a while.
  const stale = pending && run?.outcome !== undefined;
  return (
    <div class={stale ? "run stale" : "run"} aria-busy={stale}>
      {player ?? (pending && <p class="card waiting">Starting the solver…</p>)}
    </div>
  );
}
