// A phone that runs short of memory gives no error: it reloads the page, which would start the same
// run again, and so on. A flag in sessionStorage, set during a job, breaks that loop.
import { withStorage } from "../state/storage";
import { INTERRUPTED } from "./mishaps";

const KEY = "blockterm-working";

function note(working: boolean): void {
  withStorage(
    (storage) => (working ? storage.setItem(KEY, location.hash) : storage.removeItem(KEY)),
    "sessionStorage",
  );
}

let interrupted = withStorage(
  (storage) => storage.getItem(KEY) === location.hash,
  "sessionStorage",
);
let jobs = 0;

note(false);
// Only a page that is killed leaves without this event.
addEventListener("pagehide", () => note(false));
for (const action of ["click", "input", "keydown", "drop", "hashchange"]) {
  addEventListener(action, () => (interrupted = false), { capture: true, once: true });
}

/** Runs `job`, unless the page was killed in a job at this address and the user has yet to act. */
export async function guarded<T>(job: () => Promise<T>): Promise<T> {
  if (interrupted) throw new Error(INTERRUPTED);
  jobs++;
  note(true);
  try {
    return await job();
  } finally {
    note(--jobs > 0);
  }
}
