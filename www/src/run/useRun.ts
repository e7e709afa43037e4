import { type Run, type RunRequest, streamRun } from "../engine/run";
import { useTask } from "../state/task";

/** Runs `request`, and again whenever it is another object: keep it in `useMemo`. */
export function useRun(request: RunRequest | undefined) {
  return useTask<Run>(request && ((signal, report) => streamRun(request, signal, report)), [
    request,
  ]);
}
