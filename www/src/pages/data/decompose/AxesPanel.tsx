import { Input } from "../../../controls/Control";
import { MODES, type ModeIndex, othersOf, reordered } from "../../../engine/residual";
import { Panel } from "../../../layout/Panel";
import { toggle } from "../../../state/fields";
import type { Settings } from "../../../state/settings";
import type { Dataset } from "../dataset";
import { keepDraft } from "../drafts";
import type { Origin } from "../origin";
import { FACTORS } from "../result/factors";
import { omitted } from "./omissions";
import { type DECOMPOSE, keepingNonnegative, nonnegativeOf } from "./table";

interface AxesPanelProps {
  dataset: Dataset;
  origin: Origin;
  settings: Settings<typeof DECOMPOSE>;
}

/** The axis that c runs along, and the axes whose factors may not be negative. */
export function AxesPanel({ dataset: { draft, modes, tensor }, origin, settings }: AxesPanelProps) {
  const constrained = nonnegativeOf(settings.values);
  // In the file's order, so that the buttons keep their places when c moves.
  const listed = MODES.toSorted((a, b) => modes[a].axis - modes[b].axis);
  const canTurn = modes.every(({ axis }) => axis >= 0);

  /** What was chosen for an axis stays with that axis. */
  function turn(mode: ModeIndex) {
    const [a, b] = othersOf(mode);
    const order = modes[a].axis < modes[b].axis ? ([a, b, mode] as const) : ([b, a, mode] as const);
    const turned = { ...draft, layout: { ...draft.layout, cAxis: modes[mode].axis } };
    const omissions = omitted.get(draft);
    if (omissions) omitted.set(turned, reordered(omissions, tensor.shape, order));
    keepDraft(origin, turned);
    const moved = MODES.filter((to) => constrained.includes(FACTORS[order[to]]));
    if (moved.length > 0) settings.set(keepingNonnegative(moved.map((to) => FACTORS[to])));
  }

  const constrain = (mode: ModeIndex, on: boolean) =>
    settings.set(
      keepingNonnegative(FACTORS.filter((one, m) => (m === mode ? on : constrained.includes(one)))),
    );
  const canConstrain = settings.shows("nonnegative") && (!tensor.imag || constrained.length > 0);
  if (!canTurn && !canConstrain) return null;
  return (
    <Panel title="Axes" class="axes-panel">
      {canTurn && (
        <fieldset>
          <legend>c runs along</legend>
          <div class="segments">
            {listed.map((mode) => (
              <button
                key={modes[mode].axis}
                type="button"
                aria-pressed={mode === 2}
                onClick={() => mode === 2 || turn(mode)}
              >
                {modes[mode].name}
              </button>
            ))}
          </div>
        </fieldset>
      )}
      {canConstrain && (
        <fieldset>
          <legend>Nothing below zero along</legend>
          {(canTurn ? listed : MODES).map((mode) => (
            <Input
              key={mode}
              field={toggle({ label: `${modes[mode].name} (${"ABc"[mode]})`, initial: false })}
              value={constrained.includes(FACTORS[mode])}
              onChange={(on) => constrain(mode, on)}
            />
          ))}
        </fieldset>
      )}
    </Panel>
  );
}
