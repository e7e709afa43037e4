import { useRef } from "preact/hooks";

/** The same list for as long as its items are the same, so that it can be one input of a hook. */
export function useIdentity<T>(items: T[]): T[] {
  const kept = useRef(items);
  const same =
    kept.current.length === items.length && items.every((item, n) => item === kept.current[n]);
  if (!same) kept.current = items;
  return kept.current;
}
