import { IconButton } from "../controls/Icon";
import type { Run } from "../engine/run";
import type { Phase } from "../engine/types";
import { useKeys } from "../state/keys";
import { PHASES, stepNoun } from "./phases";
import type { Playback } from "./playback";

const SPEEDS = [0.25, 0.5, 1, 2, 4];

/** The run's phases in the order in which they first appear. Each jumps to its next turn. */
function Phases({ run, playback }: { run: Run; playback: Playback }) {
  const phases = run.frames.map(({ step }) => step.phase);
  const distinct = [...new Set(phases)];
  if (distinct.length < 2) return null;
  const nextTurn = (phase: Phase) => {
    const later = phases.findIndex(
      (at, n) => n > playback.position && at === phase && phases[n - 1] !== phase,
    );
    return later < 0 ? phases.indexOf(phase) : later;
  };
  return (
    <ol class="phases" aria-label="Phases">
      {distinct.map((phase) => {
        const current = !playback.finished && phases[playback.position] === phase;
        return (
          <li key={phase}>
            <button
              type="button"
              title={PHASES[phase].story}
              aria-current={current ? "step" : undefined}
              onClick={() => playback.seek(nextTurn(phase))}
            >
              {PHASES[phase].name}
            </button>
          </li>
        );
      })}
    </ol>
  );
}

export function Transport({ run, playback }: { run: Run; playback: Playback }) {
  const { position, playing, speed, seek, toggle, restart } = playback;
  const last = run.frames.length - 1;
  const back = () => seek(position - 1);
  const forward = () => seek(Math.min(position + 1, last));
  const skip = () => seek(Infinity);
  useKeys({ " ": toggle, k: toggle, ArrowLeft: back, ArrowRight: forward, r: restart, e: skip });

  const noun = stepNoun(run.request.options.method);
  const count = `${noun} ${position} of ${last}${run.outcome ? "" : "…"}`;
  return (
    <div class="transport">
      <div class="keys">
        <IconButton icon="restart" label="Restart" shortcut="R" onClick={restart} />
        <IconButton icon="back" label="Step back" shortcut="←" onClick={back} />
        <IconButton
          primary
          icon={playing ? "pause" : "play"}
          label={playing ? "Pause" : "Play"}
          shortcut="Space"
          onClick={toggle}
        />
        <IconButton icon="forward" label="Step forward" shortcut="→" onClick={forward} />
        <IconButton icon="end" label="Skip to the end" shortcut="E" onClick={skip} />
      </div>
      <select
        aria-label="Playback speed"
        value={speed}
        onChange={(event) => playback.setSpeed(Number(event.currentTarget.value))}
      >
        {SPEEDS.map((option) => (
          <option key={option} value={option}>
            {option}×
          </option>
        ))}
      </select>
      <div class="scrubber">
        <input
          type="range"
          aria-label="Position in the run"
          aria-valuetext={count}
          max={last}
          value={position}
          onInput={(event) => seek(event.currentTarget.valueAsNumber)}
        />
        <span class="count">{count}</span>
      </div>
      <Phases run={run} playback={playback} />
    </div>
  );
}
