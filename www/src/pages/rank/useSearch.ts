import { useRef } from "preact/hooks";
import { withFiles } from "../../engine/files";
import { follow } from "../../engine/follow";
import type { NumberField, RankStep, TensorRank } from "../../engine/rank";
import type { Tensor } from "../../engine/types";
import { type TaskHandle, useTask } from "../../state/task";

/** A search so far. Its bounds hold at every stage. */
export interface Search {
  tensor: Tensor;
  best: TensorRank;
  steps: RankStep[];
  stage: "running" | "stopped" | "done";
}

/** Searches for the rank in a worker, again whenever an input changes. `stop` keeps what was found. */
export function useSearch(
  tensor: Tensor | undefined,
  field: NumberField,
  seed: number,
): TaskHandle<Search> & { stop(): void } {
  const stopper = useRef<AbortController>(undefined);

  async function run(
    tensor: Tensor,
    signal: AbortSignal,
    report: (search: Search) => void,
  ): Promise<Search> {
    const own = new AbortController();
    stopper.current = own;
    signal.addEventListener("abort", () => own.abort());
    let [steps, best]: [RankStep[], TensorRank?] = [[]];
    const receive = (batch: RankStep[], done: boolean) => {
      steps = [...steps, ...batch];
      best = batch.findLast((step) => step.best)?.best ?? best;
      if (best && !done) report({ tensor, best, steps, stage: "running" });
    };
    try {
      const found = await withFiles(
        (files) => follow(files.searchRank, [tensor, { field, seed }], own.signal, receive),
        own.signal,
      );
      return { tensor, best: found, steps, stage: "done" };
    } catch (error) {
      if (own.signal.aborted && best) return { tensor, best, steps, stage: "stopped" };
      throw error;
    }
  }

  const task = useTask<Search>(tensor && ((signal, report) => run(tensor, signal, report)), [
    tensor,
    field,
    seed,
  ]);
  return { ...task, stop: () => stopper.current?.abort() };
}
