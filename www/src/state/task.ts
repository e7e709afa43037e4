import { useEffect, useLayoutEffect, useState } from "preact/hooks";

/** Work that can be cancelled, and may `report` partial results on its way. */
export type Task<T> = (signal: AbortSignal, report: (partial: T) => void) => Promise<T>;

export interface TaskState<T> {
  /** The latest result. It stays while the next is computed, so that figures do not blink. */
  value?: T;
  error?: string;
  pending: boolean;
}

export interface TaskHandle<T> extends TaskState<T> {
  retry(): void;
}

/** A task gets this long to finish before the next cancels it. Otherwise a drag would show no answers. */
const PATIENCE_MS = 200;

/** Runs one task at a time; of those that wait, only the latest. */
export function createRunner<T>(
  publish: (change: Partial<TaskState<T>>) => void,
  patienceMs = PATIENCE_MS,
) {
  let running: { controller: AbortController; since: number } | undefined;
  let waiting: Task<T> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function stop() {
    clearTimeout(timer);
    running?.controller.abort();
    running = waiting = undefined;
  }

  async function start(task: Task<T>) {
    stop();
    const controller = new AbortController();
    const { signal } = controller;
    running = { controller, since: performance.now() };
    let ending: Partial<TaskState<T>>;
    try {
      const report = (value: T) => signal.aborted || publish({ value, error: undefined });
      ending = { value: await task(signal, report), error: undefined };
    } catch (error) {
      ending = { value: undefined, error: error instanceof Error ? error.message : String(error) };
    }
    if (signal.aborted) return;
    running = undefined;
    publish({ ...ending, pending: waiting !== undefined });
    if (waiting) start(waiting);
  }

  function submit(task: Task<T>) {
    publish({ pending: true, error: undefined });
    const patience = running ? running.since + patienceMs - performance.now() : 0;
    if (patience <= 0) return void start(task);
    waiting = task;
    clearTimeout(timer);
    timer = setTimeout(() => start(task), patience);
  }

  return { submit, stop };
}

/** Runs `task` whenever `inputs` change, cancelling the one before. No task means no value. */
export function useTask<T>(
  task: Task<T> | undefined,
  inputs: readonly unknown[],
  patienceMs?: number,
): TaskHandle<T> {
  const [state, setState] = useState<TaskState<T>>({ pending: task !== undefined });
  const [runner] = useState(() =>
    createRunner<T>((change) => setState((before) => ({ ...before, ...change })), patienceMs),
  );
  const absent = task === undefined;

  useLayoutEffect(() => {
    if (task) return runner.submit(task);
    runner.stop();
    setState({ pending: false });
  }, [absent, ...inputs]);
  useEffect(() => runner.stop, [runner]);

  return { ...state, retry: () => task && runner.submit(task) };
}
