import { useEffect, useRef } from "preact/hooks";
import type { Table, Values } from "../../../state/fields";
import { navigate, route } from "../../../state/route";
import type { Settings } from "../../../state/settings";

/** Longer than the gap between two keys, and shorter than it takes to reach for the address bar. */
const PAUSE_MS = 400;

/** Like `settings.set`, but the address follows only at a pause, so that Back undoes a word and not a key. */
export function useTyping<T extends Table>(
  settings: Settings<T>,
): (changes: Partial<Values<T>>) => void {
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  return (changes) => {
    settings.set(changes, { dragging: true });
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      const { path, params, dragging } = route.get();
      if (dragging) navigate({ path, params });
    }, PAUSE_MS);
  };
}
