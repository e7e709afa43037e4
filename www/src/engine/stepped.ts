// The worker's side of work that can be watched and cancelled. `follow` is the page's side.

/** Begins the work with `args`, or goes on with it, for about `budgetMs`; or abandons it. */
type Order<Args> = { args?: Args; budgetMs: number } | "abandon";

/** What was reported since the last batch. `ending` comes with the last batch. */
interface Batch<Report, Result> {
  reports: Report[];
  ending?: { result: Result };
}

export type Stepped<Args, Report, Result> = (order: Order<Args>) => Promise<Batch<Report, Result>>;

/** A small tensor takes so many steps in a moment that the page would stall in receiving them. */
const MAX_REPORTS = 100;

const owned: { free(): void }[] = [];

/**
 * Has a wasm object freed when the work ends. Never free one in `finally`: after a trap `free()`
 * throws too, which hides the trap from the pool, and the pool must end that worker.
 */
export function own<T extends { free(): void }>(object: T): T {
  owned.push(object);
  return object;
}

/** Makes a worker function of a generator that yields its progress and returns its result. */
export function stepped<Args extends unknown[], Report, Result>(
  work: (...args: Args) => Generator<Report, Result> | AsyncGenerator<Report, Result>,
): Stepped<Args, Report, Result> {
  // A worker serves one job at a time, so there is at most one of these.
  let steps: ReturnType<typeof work> | undefined;

  function release(): void {
    steps = undefined;
    for (const object of owned.splice(0)) object.free();
  }

  return async (order) => {
    const reports: Report[] = [];
    if (order === "abandon" || order.args) release();
    if (order === "abandon") return { reports };
    if (order.args) steps = work(...order.args);
    if (!steps) throw new Error("No work has begun.");

    const deadline = performance.now() + order.budgetMs;
    do {
      const next = await steps.next();
      if (next.done) {
        release();
        return { reports, ending: { result: next.value } };
      }
      reports.push(next.value);
    } while (reports.length < MAX_REPORTS && performance.now() < deadline);
    return { reports };
  };
}
