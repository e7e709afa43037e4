import type { ComponentChildren } from "preact";
import { Failure } from "../../run/Failure";
import type { TaskHandle } from "../../state/task";
import { type Handover, PlaygroundLink } from "./PlaygroundLink";

interface LabProps<T> {
  /** The lesson's computation, as `useTask` returns it. */
  task: TaskHandle<T>;
  controls: ComponentChildren;
  /** What the figures show, in a sentence. */
  finding(result: T): string;
  playground(result: T): Handover;
  children(result: T): ComponentChildren;
}

/** The live half of a lesson: its controls, what they led to in words, and its figures. */
export function Lab<T>({ task, controls, finding, playground, children }: LabProps<T>) {
  const { value, error, pending, retry } = task;
  return (
    <section class="lab stack" aria-label="Live figure" aria-busy={pending}>
      <div class="card console">
        <div class="dials">{controls}</div>
        <p role="status">{value ? finding(value) : !error && "Starting the solver…"}</p>
      </div>
      <Failure {...{ error, retry }} />
      {value && (
        <>
          <div class="figures">{children(value)}</div>
          <PlaygroundLink {...playground(value)} />
        </>
      )}
    </section>
  );
}
