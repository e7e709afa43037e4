import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "../controls/Icon";
import { Failure } from "./Failure";
import "./progress.css";

interface ProgressProps {
  done: number;
  total: number;
  stopped: boolean;
  setStopped(stopped: boolean): void;
  error?: string;
  retry(): void;
  /** What is said while the work goes on. */
  activity: string;
  /** Offered once the work has ended. */
  replay?(): void;
  children?: ComponentChildren;
}

/** How far a set of fits has come, with the button that stops and resumes it. */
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
      <Failure {...{ error, retry }} />
    </>
  );
}
