import { useMemo } from "preact/hooks";
import { Notice } from "../controls/Notice";
import { isMishap } from "../engine/pool";
import type { Run } from "../engine/run";
import type { TaskState } from "../state/task";
import { Commentary } from "./Commentary";
import { usePlayback } from "./playback";
import { Transport } from "./Transport";
import { BlocksView } from "./views/BlocksView";
import { ColumnsView } from "./views/ColumnsView";
import { ErrorView } from "./views/ErrorView";
import { RanksView } from "./views/RanksView";
import "./run.css";
import "./views/blocks.css";

const VIEWS = { blocks: BlocksView, columns: ColumnsView, ranks: RanksView, error: ErrorView };

export type ViewName = keyof typeof VIEWS;

interface Display {
  /** Which views to show, in order. Default: all. */
  views?: ViewName[];
  /** Open each run at its end rather than play it. A run that a slider asked for always does. */
  instant?: boolean;
}

function Player({
  run,
  views = ["blocks", "columns", "ranks", "error"],
  instant = false,
}: Display & { run: Run }) {
  const playback = usePlayback(run, instant);
  const { position, finished } = playback;
  const steps = useMemo(() => run.frames.map(({ step }) => step), [run]);
  const step = steps[position];
  if (!step) return null;
  return (
    <>
      <div class="card deck">
        <Transport run={run} playback={playback} />
        <Commentary run={run} step={step} finished={finished} />
      </div>
      <div class="views">
        {views.map((name) => {
          const View = VIEWS[name];
          return <View key={name} {...{ run, steps, position, step }} />;
        })}
      </div>
    </>
  );
}

/** Transport, verdict and views for the run that `useRun` returns. */
export function RunViewer({
  state,
  ...display
}: Display & { state: TaskState<Run> & { retry?(): void } }) {
  const { value: run, error, pending, retry } = state;
  const player = useMemo(
    () => run && <Player run={run} {...display} />,
    [run, display.instant, display.views?.join()],
  );
  if (error) return <Notice retry={isMishap(error) ? retry : undefined}>{error}</Notice>;
  // A finished run stays up while its successor starts, and fades only if that takes a while.
  const stale = pending && run?.outcome !== undefined;
  return (
    <div class={stale ? "run stale" : "run"} aria-busy={stale}>
      {player ?? (pending && <p class="card waiting">Starting the solver…</p>)}
    </div>
  );
}
