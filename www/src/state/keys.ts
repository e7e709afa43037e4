import { useEffect, useRef } from "preact/hooks";

/** Whether the focused element has its own use for this key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog")) return true;
  // A clicker sends these, and must work wherever the lecturer last clicked.
  if (key === "PageDown" || key === "PageUp") return false;
  if (target.closest("select, textarea, input[type=text], input[type=number]")) return true;
  if (key === " ") return target.matches("button, summary, input:not([type=range])");
  return key.length > 1 && target.matches("input, [tabindex='0']");
}

/** Page-wide shortcuts, by `KeyboardEvent.key`. */
export function useKeys(actions: Record<string, () => void>): void {
  const latest = useRef(actions);
  latest.current = actions;
  useEffect(() => {
    const listen = (event: KeyboardEvent) => {
      const action = latest.current[event.key];
      const modified = event.ctrlKey || event.metaKey || event.altKey;
      if (!action || modified || event.defaultPrevented || isTaken(event)) return;
      event.preventDefault();
      action();
    };
    addEventListener("keydown", listen);
    return () => removeEventListener("keydown", listen);
  }, []);
}
