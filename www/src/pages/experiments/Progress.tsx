import type { ComponentChildren } from "preact";
import { Icon } from "../../controls/Icon";
import { Notice } from "../../controls/Notice";
import { CsvButton } from "./CsvButton";
import { csvRow } from "./trials";
import { type Batch, WORKERS } from "./useBatch";

interface ProgressProps extends Omit<Batch, "results"> {
  done: number;
  /** What is said while the work goes on. */
  activity: string;
  children: ComponentChildren;
}

/** How far an experiment has come, with the button that stops and resumes it. */
export function Progress(props: ProgressProps) {
  const { done, total, stopped, setStopped, error, retry, activity, children } = props;
  const finished = done === total;
  const state = finished ? "Finished" : stopped || error ? "Stopped" : activity;
  return (
    <>
      <div class="card progress">
        <button
          type="button"
          class="primary"
          disabled={finished || error !== undefined}
          onClick={() => setStopped(!stopped)}
        >
          <Icon name={stopped ? "play" : "pause"} /> {stopped ? "Resume" : "Stop"}
        </button>
        <progress aria-label="Fits done" value={done} max={total} />
        <p class="hint">
          <span role="status">{state}</span>: {done} of {total} fits
        </p>
        {children}
      </div>
      {error && <Notice retry={retry}>{error}</Notice>}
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
