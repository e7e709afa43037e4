import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { type Run, stepsOf } from "../engine/run";
import { useModule } from "../state/lazy";
import type { TaskHandle } from "../state/task";
import { Failure } from "./Failure";
import { Narration } from "./Narration";
import { usePlayback } from "./playback";
import { Transport } from "./Transport";
import { VerdictLine } from "./VerdictLine";
import { BlocksView } from "./views/BlocksView";
import { ColumnsView } from "./views/ColumnsView";
import { ErrorView } from "./views/ErrorView";
import { RanksView } from "./views/RanksView";
import { useTerms } from "./views/terms";
import "./run.css";

interface Choices {
  /** Open each run at its end rather than play it. A run that a slider asked for always does. */
  instant?: boolean;
  /** A page that shows one of these in its own way turns it off here. */
  verdict?: boolean;
  blocks?: boolean;
  noise?: boolean;
}

function Blocks({ run, position }: { run: Run; position: number }) {
  const terms = useTerms(run, position) ?? { subject: run.subject };
  // The slice that was chosen in one tensor means nothing in a tensor of another size.
  return <BlocksView key={String(terms.subject.shape)} {...terms} />;
}

function Player({ run, ...choices }: Choices & { run: Run }) {
  const { instant = false, verdict = true, blocks = true, noise = true } = choices;
  const { subject, request } = run;
  const playback = usePlayback(run, instant);
  const { position, finished } = playback;
  const outcome = finished ? run.outcome : undefined;
  const noisy = noise && Boolean(subject.noise?.parts?.length || outcome?.fit.noise?.parts?.length);
  const { NoiseView } = useModule(() => import("./views/NoiseView"), noisy) ?? {};
  const steps = useMemo(() => stepsOf(run), [run]);
  const step = steps[position];
  if (!step) return null;
  const moment = { run, steps, position, step };
  return (
    <>
      <div class="card deck">
        <Transport run={run} playback={playback} />
        {(verdict || !outcome) && (
          <VerdictLine {...{ outcome, subject }} options={request.options}>
            <Narration step={step} method={request.options.method} />
          </VerdictLine>
        )}
      </div>
      <div class={subject.truth ? "views" : "views unjudged"}>
        {blocks && <Blocks run={run} position={position} />}
        {NoiseView && <NoiseView fit={outcome?.fit} truth={subject.noise} />}
        <ColumnsView {...moment} />
        <RanksView {...moment} />
        <ErrorView {...moment} />
      </div>
    </>
  );
}

interface RunViewerProps extends Choices {
  state: TaskHandle<Run>;
  /** Shown until the first run arrives. */
  children?: ComponentChildren;
}

/** Transport, verdict and views for the run that `useRun` returns. */
export function RunViewer({ state, children, ...choices }: RunViewerProps) {
  const { value: run, error, pending } = state;
  const player = useMemo(
    () => run && <Player run={run} {...choices} />,
    [run, JSON.stringify(choices)],
  );
  if (error) return <Failure {...state} />;
  // A finished run stays up while its successor starts, and fades only if that takes a while.
  const stale = pending && run?.outcome !== undefined;
  return (
    <div class={stale ? "run stale" : "run"} aria-busy={stale}>
      {player ?? (pending && (children || <p class="card waiting">Starting the solver…</p>))}
    </div>
  );
}
