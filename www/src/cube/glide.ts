import { useEffect, useState } from "preact/hooks";
import { prefersStillness } from "../state/theme";

/** Long enough for the eye to follow one cell from where it was to where it goes. */
const GLIDE_MS = 900;

/** Numbers that ease from where they are to `target`, or jump there if the user prefers reduced motion. */
export function useGlide(target: readonly number[]): readonly number[] {
  const [now, setNow] = useState(target);
  useEffect(() => {
    if (target.every((value, n) => value === now[n])) return;
    if (prefersStillness()) return setNow(target);
    const began = performance.now();
    let frame = requestAnimationFrame(function advance() {
      const time = Math.min(1, (performance.now() - began) / GLIDE_MS);
      const left = 1 - time * time * (3 - 2 * time);
      setNow(target.map((value, n) => value + left * ((now[n] ?? value) - value)));
      if (time < 1) frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [target.join()]);
  return now;
}
