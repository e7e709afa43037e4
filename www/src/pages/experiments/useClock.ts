import { useEffect, useState } from "preact/hooks";
import { cameFromSlider } from "../../state/route";
import { prefersStillness } from "../../state/theme";

const TICK_MS = 40;
const TICKS_PER_DECADE = 30;
/** From this time on, the clock runs at real speed. */
const LAST_MS = 1000;

/** A race is over too soon to watch, so it is shown against a clock that starts slowly. */
export function useClock(race: object) {
  const opening = () => ({ race, ms: cameFromSlider() || prefersStillness() ? Infinity : 1 });
  const [stored, setClock] = useState(opening);
  const clock = stored.race === race ? stored : opening();
  if (clock !== stored) setClock(clock);

  useEffect(() => {
    if (clock.ms === Infinity) return;
    const ms = clock.ms < LAST_MS ? clock.ms * 10 ** (1 / TICKS_PER_DECADE) : Infinity;
    const timer = setTimeout(() => setClock({ race, ms }), TICK_MS);
    return () => clearTimeout(timer);
  }, [clock]);

  return { nowMs: clock.ms, replay: () => setClock({ race, ms: 1 }) };
}
