// What can go wrong with a worker, as opposed to the input that it was given.

/** The oldest that run all of the site's script and styles. `vite.config.ts` builds for the same. */
const BROWSERS = "Chrome 112, Firefox 121, Safari 16.5";

export const NO_MEMORY =
  "The solver ran out of memory. Your settings are kept: choose a smaller tensor or fewer " +
  "starting columns, or close other tabs and try again.";
export const STOPPED =
  "The solver stopped unexpectedly, most likely for lack of memory. Your settings are kept: " +
  "choose a smaller tensor or fewer starting columns, or close other tabs and try again.";
export const NOT_LOADED =
  "The solver could not be loaded. Check the connection; your settings are kept.";
export const NO_SIMD =
  "This browser lacks WebAssembly SIMD, which the solver needs. Your settings are kept in this " +
  `page's address: open it in ${BROWSERS} or later.`;

/** Whether trying again might help: a refusal of bad input would only come again. */
export const isMishap = (error: string): boolean =>
  [NO_MEMORY, STOPPED, NOT_LOADED].includes(error);

/** How Chromium, Firefox and WebKit say that an array or a module could not be allocated. */
const ALLOCATION_FAILED = /allocation failed|out of memory/i;

/** What to say of an error after which the worker cannot be trusted. Others give undefined. */
export function damageBy(error: unknown): string | undefined {
  if (ALLOCATION_FAILED.test(String(error))) return NO_MEMORY;
  // Rust traps when it cannot allocate, and a trap does not say why.
  return error instanceof Error && error.name === "RuntimeError" ? STOPPED : undefined;
}
