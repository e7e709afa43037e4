import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "../../controls/Icon";
import { Notice } from "../../controls/Notice";
import { isMishap } from "../../engine/pool";
import { CsvButton } from "./CsvButton";
import { csvRow } from "./trials";
import { type Batch, WORKERS } from "./useBatch";

interface ProgressProps extends Omit<Batch, "results"> {
  done: number;
  /** What is said while the work goes on. */
  activity: string;
  /** Offered once the work has ended. */
  replay?(): void;
  children: ComponentChildren;
}

/** How far an experiment has come, with the button that stops and resumes it. */
export function Progress(props: ProgressProps) {
  const { done, total, stopped, setStopped, error, retry, activity, replay, children } = props;
  const finished = done === total;
  const state = finished ? "Finished" : stopped || error ? "Stopped" : activity;
  const [icon, label, action] = ((): [IconName, string, (() => void)?] => {
    if (finished) return replay ? ["restart", "Replay", replay] : ["right", "Done"];
    if (stopped) return ["play", "Resume", () => setStopped(false)];
    return ["pause", "Stop", error ? undefined : () => setStopped(true)];
  })();
  return (
    <>
      <div class="card progress">
        <button
          type="button"
          class={action ? "primary" : undefined}
          disabled={!action}
          onClick={action}
        >
          <Icon name={icon} /> {label}
        </button>
        <progress aria-label="Fits done" value={done} max={total} />
        <p class="hint">
          <span role="status">{state}</span>: {done} of {total} fits
        </p>
        {children}
      </div>
      {error && <Notice retry={isMishap(error) ? retry : undefined}>{error}</Notice>}
    </>
  );
}

export function BatchProgress({ name, batch }: { name: string; batch: Batch }) {
  const { results } = batch;
  return (
    <Progress {...batch} done={results.length} activity={`Running on ${WORKERS} workers`}>
      <CsvButton name={name} rows={() => results.map(csvRow)} disabled={results.length === 0} />
    </Progress>
  );
}
