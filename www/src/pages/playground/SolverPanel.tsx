import { Control, Input } from "../../controls/Control";
import { SeedButton } from "../../controls/SeedButton";
import type { Run } from "../../engine/run";
import type { Method } from "../../engine/types";
import { choice } from "../../state/fields";
import { formatDuration } from "../../text/format";
import { More } from "./More";
import { PLAYGROUND, type PlaygroundSettings, type PlaygroundValues } from "./table";

const ABOUT: Record<Method, string> = {
  auto: "Prunes with HIRLS, then tests every column against the noise. Nothing to tune.",
  hirls: "The paper’s method: a penalty λ removes spare blocks and spare columns.",
  agl: "A rival: a group lasso on each factor, its penalty γ rising in five stages.",
  als: "Plain least squares. It keeps every column that it starts with.",
};

const FOLDED: Record<Method, (keyof PlaygroundValues)[]> = {
  auto: ["start"],
  hirls: ["weights", "sweeps", "tolerance", "start"],
  agl: ["sweeps", "tolerance", "start"],
  als: ["sweeps", "tolerance", "start"],
};

/** The paper's rule is for HIRLS alone. */
const AGL_PENALTY = choice<string>({
  label: PLAYGROUND.penalty.label,
  initial: "data",
  options: { data: "From the data", manual: "Set by hand" },
});

export function SolverPanel({ settings, run }: { settings: PlaygroundSettings; run?: Run }) {
  const { values, set, shows } = settings;
  const { method, penalty } = values;
  const last = run?.outcome && run.frames.at(-1)?.step;
  const penalised = method === "hirls" || method === "agl";
  // Setting the penalty by hand begins from the value that was last in use.
  const lambda = PLAYGROUND.lambda.parse(last?.lambda?.toPrecision(3) ?? "") ?? values.lambda;

  return (
    <section class="card panel" aria-label="Solver">
      <div class="spread">
        <h2>Solver</h2>
        <SeedButton settings={settings} name="start">
          New start
        </SeedButton>
      </div>
      {shows("method") && (
        <Input
          field={PLAYGROUND.method}
          value={method}
          onChange={(next) => set({ method: next, penalty: "data" })}
        />
      )}
      <p class="hint">
        {ABOUT[method]} {last && `This run took ${formatDuration(last.elapsedMs)}.`}
      </p>
      {method !== "auto" && (
        <div class="stack narrow">
          <Control settings={settings} name="blocks" />
          <Control settings={settings} name="columns" />
        </div>
      )}
      {penalised && shows("penalty") && (
        <Input<string>
          field={method === "agl" ? AGL_PENALTY : PLAYGROUND.penalty}
          value={penalty}
          onChange={(next) => set({ penalty: PLAYGROUND.penalty.parse(next), lambda })}
        />
      )}
      {penalised && penalty === "manual" && <Control settings={settings} name="lambda" />}
      <More settings={settings} title="More about the solver" names={FOLDED[method]} />
    </section>
  );
}
