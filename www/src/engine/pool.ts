import { type Remote, wrap } from "comlink";

/** How long a cancelled job may take to finish by itself, which spares starting a new worker. */
const GRACE_MS = 100;
const MAX_IDLE = 4;

const STOPPED =
  "The solver stopped unexpectedly, perhaps for lack of memory. Your settings are kept.";
const NOT_LOADED = "The solver could not be loaded. Check the connection; your settings are kept.";
const NO_SIMD =
  "This browser lacks WebAssembly SIMD, which the solver needs. Your settings are kept in this " +
  "page's address: open it in Chrome 91, Firefox 89, Safari 16.4 or later.";

/** Whether trying again might help: a refusal of bad input would only come again. */
export const isMishap = (error: string): boolean => error === STOPPED || error === NOT_LOADED;

/** A module with one function, whose only local variable is a 128-bit vector. */
const SIMD_PROBE = Uint8Array.from([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11,
]);

interface Member<Api> {
  remote: Remote<Api>;
  /** Rejects when the worker dies or is ended. */
  ended: Promise<never>;
  alive: boolean;
  end(reason: unknown): void;
}

function enlist<Api>(worker: Worker): Member<Api> {
  let reject: (reason: unknown) => void;
  const member: Member<Api> = {
    remote: wrap<Api>(worker),
    ended: new Promise((_, fail) => {
      reject = fail;
    }),
    alive: true,
    end(reason) {
      member.alive = false;
      worker.terminate();
      reject(reason);
    },
  };
  member.ended.catch(() => {}); // An idle worker's end has nobody to tell.
  let answered = false;
  worker.addEventListener("message", () => {
    answered = true;
  });
  worker.addEventListener("error", () => member.end(new Error(answered ? STOPPED : NOT_LOADED)));
  return member;
}

/**
 * Makes a function that lends a worker to one job at a time. Jobs that overlap get a worker each,
 * and aborting a job ends its worker even in the middle of a call.
 */
export function createPool<Api>(spawn: () => Worker) {
  let idle: Member<Api>[] = [];

  return async <T>(job: (remote: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> => {
    signal?.throwIfAborted();
    if (!globalThis.WebAssembly?.validate(SIMD_PROBE)) throw new Error(NO_SIMD);
    idle = idle.filter(({ alive }) => alive);
    const member = idle.pop() ?? enlist<Api>(spawn());

    let grace: ReturnType<typeof setTimeout> | undefined;
    const cancel = () => {
      grace = setTimeout(() => member.end(signal?.reason), GRACE_MS);
    };
    signal?.addEventListener("abort", cancel);
    try {
      const result = await Promise.race([job(member.remote), member.ended]);
      signal?.throwIfAborted();
      return result;
    } catch (error) {
      // After a trap the module's memory cannot be trusted.
      if (!(error instanceof Error && error.name === "RuntimeError")) throw error;
      member.end(error);
      throw new Error(STOPPED);
    } finally {
      clearTimeout(grace);
      signal?.removeEventListener("abort", cancel);
      if (idle.length < MAX_IDLE) idle.push(member);
      else member.end(new Error(STOPPED));
    }
  };
}
