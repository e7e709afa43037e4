import { type Remote, wrap } from "comlink";
import { guarded } from "./guard";
import { damageBy, NO_SIMD, NOT_LOADED, STOPPED } from "./mishaps";

export { isMishap } from "./mishaps";

/** How long a cancelled job may take to finish by itself, which spares starting a new worker. */
const GRACE_MS = 100;
const MAX_IDLE = 4;
/** A wasm module never gives memory back, so a worker that has waited this long for a job is ended. */
const IDLE_MS = 20_000;

/** A module with one function, whose only local variable is a 128-bit vector. */
const SIMD_PROBE = Uint8Array.from([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11,
]);

type Job<Api, T> = (remote: Remote<Api>) => Promise<T>;

interface Member<Api> {
  remote: Remote<Api>;
  /** Rejects when the worker dies or is ended. */
  ended: Promise<never>;
  alive: boolean;
  retirement?: ReturnType<typeof setTimeout>;
  end(reason?: unknown): void;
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
  worker.addEventListener("error", ({ message }) =>
    member.end(new Error(damageBy(message) ?? (answered ? STOPPED : NOT_LOADED))),
  );
  return member;
}

/**
 * Makes a function that lends a worker to one job at a time. Jobs that overlap get a worker each,
 * and aborting a job ends its worker even in the middle of a call.
 */
export function createPool<Api>(spawn: () => Worker) {
  let idle: Member<Api>[] = [];

  function take(): Member<Api> {
    idle = idle.filter(({ alive }) => alive);
    const member = idle.pop() ?? enlist<Api>(spawn());
    clearTimeout(member.retirement);
    return member;
  }

  function giveBack(member: Member<Api>): void {
    if (member.alive && idle.length < MAX_IDLE) {
      member.retirement = setTimeout(member.end, IDLE_MS);
      idle.push(member);
    } else member.end();
  }

  async function lend<T>(job: Job<Api, T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    if (!globalThis.WebAssembly?.validate(SIMD_PROBE)) throw new Error(NO_SIMD);
    const member = take();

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
      const damage = member.alive ? damageBy(error) : undefined;
      if (!damage) throw error;
      member.end();
      throw new Error(damage);
    } finally {
      clearTimeout(grace);
      signal?.removeEventListener("abort", cancel);
      giveBack(member);
    }
  }

  return <T>(job: Job<Api, T>, signal?: AbortSignal): Promise<T> =>
    guarded(() => lend(job, signal));
}
