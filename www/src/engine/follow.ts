import type { Stepped } from "./stepped";

/** The first batch is long enough for most work to end in it, which spares drawing partial results. */
const FIRST_BATCH_MS = 150;
const BATCH_MS = 50;

/** Runs a worker's `stepped` function to its result, handing `receive` each batch of its reports. */
export async function follow<Args, Report, Result>(
  work: Stepped<Args, Report, Result>,
  args: NoInfer<Args>,
  signal?: AbortSignal,
  receive?: (reports: Report[], done: boolean) => void,
): Promise<Result> {
  let batch = await work({ args, budgetMs: FIRST_BATCH_MS });
  while (!batch.ending) {
    if (signal?.aborted) {
      await work("abandon");
      throw signal.reason;
    }
    receive?.(batch.reports, false);
    batch = await work({ budgetMs: BATCH_MS });
  }
  if (batch.reports.length > 0) receive?.(batch.reports, true);
  return batch.ending.result;
}
