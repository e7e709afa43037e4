/** Storage throws where it is blocked, as in a sandboxed frame. Then `use` gives undefined. */
export function withStorage<T>(
  use: (storage: Storage) => T,
  kind: "localStorage" | "sessionStorage" = "localStorage",
): T | undefined {
  try {
    return use(window[kind]);
  } catch {
    return undefined;
  }
}
