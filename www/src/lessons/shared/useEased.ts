import { useEffect, useState } from "preact/hooks";
import { prefersStillness } from "../../state/theme";

/** A number that glides to `target`, or jumps there for those who prefer reduced motion. */
export function useEased(target: number, durationMs = 700): number {
  const [shown, setShown] = useState(target);
  const still = prefersStillness();
  useEffect(() => {
    if (still || shown === target) return setShown(target);
    const began = performance.now();
    let frame = requestAnimationFrame(function glide() {
      const t = Math.min(1, (performance.now() - began) / durationMs);
      setShown(t < 1 ? shown + (target - shown) * t * t * (3 - 2 * t) : target);
      if (t < 1) frame = requestAnimationFrame(glide);
    });
    return () => cancelAnimationFrame(frame);
  }, [target]);
  return still ? target : shown;
}
