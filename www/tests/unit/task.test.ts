import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createRunner, type TaskState } from "../../src/state/task";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function setUp() {
  const changes: Partial<TaskState<string>>[] = [];
  const signals: Record<string, AbortSignal> = {};
  const runner = createRunner<string>((change) => changes.push(change));
  const submit = (name: string, ms: number) =>
    runner.submit((signal) => {
      signals[name] = signal;
      return new Promise((resolve) => setTimeout(resolve, ms, name));
    });
  return { submit, signals, values: () => changes.flatMap(({ value }) => value ?? []) };
}

test("a quick task finishes, and of those that wait only the latest runs", async () => {
  const { submit, values } = setUp();
  for (const name of ["first", "second", "third"]) submit(name, 20);
  await vi.runAllTimersAsync();
  expect(values()).toEqual(["first", "third"]);
});

test("a slow task is cancelled, and its late result is dropped", async () => {
  const { submit, signals, values } = setUp();
  submit("slow", 5000);
  submit("next", 20);
  await vi.runAllTimersAsync();
  expect(signals.slow?.aborted).toBe(true);
  expect(values()).toEqual(["next"]);
});
