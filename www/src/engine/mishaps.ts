// What can go wrong with a worker, as opposed to the input that it was given.
import { OLDEST_BROWSERS } from "../state/browsers";

export const NO_MEMORY =
  "The solver ran out of memory. Your settings are kept: choose a smaller tensor or fewer " +
  "starting columns, or close other tabs and try again.";
export const STOPPED =
  "The solver stopped unexpectedly, most likely for lack of memory. Your settings are kept: " +
  "choose a smaller tensor or fewer starting columns, or close other tabs and try again.";
export const INTERRUPTED =
  "The browser closed this page in the middle of a run, most likely for lack of memory. Your " +
  "settings are kept: choose a smaller tensor, or close other tabs and try again.";
export const NOT_LOADED =
  "The solver could not be loaded. Check the connection; your settings are kept.";
export const NO_SIMD =
  "This browser lacks WebAssembly SIMD, which the solver needs. Your settings are kept in this " +
  `page's address: open it in ${OLDEST_BROWSERS.join(", ")} or later.`;

/** Whether trying again might help: a refusal of bad input would only come again. */
export const isMishap = (error: string): boolean =>
  [NO_MEMORY, STOPPED, INTERRUPTED, NOT_LOADED].includes(error);

/** How Chromium, Firefox and WebKit say that an array or a module could not be allocated. */
const ALLOCATION_FAILED = /allocation failed|out of memory/i;

/** What to say of an error after which the worker cannot be trusted. Others give undefined. */
export function damageBy(error: unknown): string | undefined {
  if (ALLOCATION_FAILED.test(String(error))) return NO_MEMORY;
  // Rust traps when it cannot allocate, and a trap does not say why.
  return error instanceof Error && error.name === "RuntimeError" ? STOPPED : undefined;
}
