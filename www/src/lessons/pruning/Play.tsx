import { useEffect, useState } from "preact/hooks";
import { IconButton } from "../../controls/Icon";
import type { Settings } from "../../state/settings";
import { SWEEPS, type TABLE } from "./study";

const SWEEP_MS = 350;

/** Moves the slider through the sweeps, from the start if it is at the end. */
export function Play({ settings }: { settings: Settings<typeof TABLE> }) {
  const [playing, setPlaying] = useState(false);
  const { sweep } = settings.values;
  useEffect(() => {
    if (!playing || sweep === SWEEPS) return setPlaying(false);
    // As in a drag, only the last sweep enters the browser's history.
    const next = () => settings.set({ sweep: sweep + 1 }, { dragging: sweep + 1 < SWEEPS });
    const timer = setTimeout(next, SWEEP_MS);
    return () => clearTimeout(timer);
  }, [playing, sweep]);

  function toggle() {
    if (sweep === SWEEPS) settings.set({ sweep: 0 });
    setPlaying(!playing);
  }
  if (!settings.shows("sweep")) return null;
  return (
    <IconButton
      primary
      icon={playing ? "pause" : "play"}
      label={playing ? "Pause" : "Play the sweeps"}
      onClick={toggle}
    />
  );
}
