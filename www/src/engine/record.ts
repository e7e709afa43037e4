import { follow } from "./follow";
import type { Frame, Outcome, Run, RunRequest, Subject } from "./frames";
import { assignSlots, withinBudget } from "./history";
import type { Stepped } from "./stepped";

/** Up to this length, colours are assigned from the whole run, so timing cannot change them. */
const SHORT_RUN = 300;
/** Each report repaints every view, which slows the solver where it shares a core with the page. */
const REPORT_EVERY_MS = 250;

/** Runs `request` to its end on a worker that is already lent, calling `report` as frames arrive. */
export async function record(
  solver: { run: Stepped<[RunRequest], Subject | Frame, Outcome> },
  request: RunRequest,
  signal?: AbortSignal,
  report?: (run: Run) => void,
): Promise<Run> {
  let subject: Subject | undefined;
  let frames: Frame[] = [];
  let slots: Run["slots"] = new Map();
  let reportedAt = -Infinity;

  const outcome = await follow(solver.run, [request], signal, (reports, done) => {
    subject ??= reports.find((first) => "shape" in first);
    const fresh = reports.filter((frame) => "step" in frame);
    const steps = [...frames.slice(-1), ...fresh].map(({ step }) => step);
    slots = assignSlots(slots, steps);
    frames = withinBudget([...frames, ...fresh]);
    const due = performance.now() - reportedAt >= REPORT_EVERY_MS;
    if (done || !due || !subject || frames.length === 0) return;
    reportedAt = performance.now();
    report?.({ request, subject, frames, slots });
  });
  if (!subject) throw new Error("The run ended before it named its tensor.");
  if (frames.length <= SHORT_RUN) {
    slots = assignSlots(
      new Map(),
      frames.map(({ step }) => step),
    );
  }
  return { request, subject, frames, slots, outcome };
}
