import { useEffect, useState } from "preact/hooks";
import type { Run, RunRequest } from "../engine/run";
import { cameFromSlider } from "../state/route";
import { prefersStillness } from "../state/theme";

/** At normal speed, the slowest pace of a run and its longest duration. */
const MIN_STEPS_PER_SECOND = 4;
const MAX_SECONDS = 8;
const MIN_TICK_MS = 40;
/** The first guess stays on show long enough to be taken in. */
const FIRST_GUESS_MS = 1000;

export interface Playback {
  /** The index of the frame on show. */
  position: number;
  playing: boolean;
  /** The run has ended, and its last frame is on show. */
  finished: boolean;
  speed: number;
  setSpeed(speed: number): void;
  /** Pauses at `position`. Infinity is the end, even of a run that has yet to reach it. */
  seek(position: number): void;
  toggle(): void;
  restart(): void;
}

interface Head {
  request: RunRequest;
  at: number;
  playing: boolean;
}

/** Plays a run at a human pace. One that a slider asked for, or an `instant` one, opens at its end. */
export function usePlayback({ request, frames, outcome }: Run, instant: boolean): Playback {
  const opening = (): Head => {
    const skip = instant || cameFromSlider() || prefersStillness();
    return { request, at: skip ? Infinity : 0, playing: true };
  };
  const [stored, setHead] = useState(opening);
  const [speed, setSpeed] = useState(1);
  const head = stored.request === request ? stored : opening();
  if (head !== stored) setHead(head);

  const last = frames.length - 1;
  const position = Math.min(head.at, last);
  const finished = outcome !== undefined && position === last;
  const playing = head.playing && !finished;

  // Most happens early in a run, so the pace gathers: the position grows as the square of the time.
  const rate =
    speed * Math.max(MIN_STEPS_PER_SECOND, (2 * Math.sqrt(position * last)) / MAX_SECONDS);
  const stride = Math.ceil((rate * MIN_TICK_MS) / 1000);
  const behind = playing && position < last;
  // Frames that arrive meanwhile must not put off the next tick, so `rate` does not restart it.
  useEffect(() => {
    if (!behind) return;
    const advance = () =>
      setHead((now) => (now === head ? { ...head, at: Math.min(position + stride, last) } : now));
    const timer = setTimeout(
      advance,
      position === 0 ? FIRST_GUESS_MS / speed : (1000 * stride) / rate,
    );
    return () => clearTimeout(timer);
  }, [head, behind, speed]);

  const restart = () => setHead({ request, at: 0, playing: true });
  return {
    ...{ position, playing, finished, speed, setSpeed, restart },
    seek: (at) => setHead({ request, at: Math.max(0, at), playing: at === Infinity }),
    toggle: () => (finished ? restart() : setHead({ request, at: position, playing: !playing })),
  };
}
