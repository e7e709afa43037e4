import type { ComponentChildren } from "preact";
import { Control, Input } from "../controls/Control";
import { More } from "../controls/More";
import { SeedButton } from "../controls/SeedButton";
import type { Run } from "../engine/run";
import type { Method } from "../engine/types";
import { Panel } from "../layout/Panel";
import { choice } from "../state/fields";
import type { Settings } from "../state/settings";
import { formatDuration } from "../text/format";
import { SOLVER, type SolverValues } from "./table";

const ABOUT: Record<Method, string> = {
  auto: "Starts with too much, and keeps only what stands above the noise. Nothing to tune.",
  hirls:
    "The paper’s method, hierarchical iteratively reweighted least squares: a penalty λ removes spare blocks and lowers ranks.",
  agl: "A rival, the alternating group lasso: its penalty γ rises in five stages.",
  als: "Alternating least squares, with no penalty. It keeps all that it starts with.",
};

const FOLDED: Record<Method, (keyof SolverValues)[]> = {
  auto: ["start"],
  hirls: ["weights", "sweeps", "tolerance", "start"],
  agl: ["sweeps", "tolerance", "start"],
  als: ["sweeps", "tolerance", "start"],
};

/** The paper's rule is for HIRLS alone. */
const AGL_PENALTY = choice<string>({
  label: SOLVER.penalty.label,
  initial: "data",
  options: { data: "From the data", manual: "Set by hand" },
});

interface SolverPanelProps {
  settings: Settings<typeof SOLVER>;
  run?: Run;
  /** Further controls, which follow the method's own. */
  children?: ComponentChildren;
}

export function SolverPanel({ settings, run, children }: SolverPanelProps) {
  const { values, set, shows } = settings;
  const { method, penalty } = values;
  const last = run?.outcome && run.frames.at(-1)?.step;
  const penalised = method === "hirls" || method === "agl";
  // Setting the penalty by hand begins from the value that was last in use.
  const lambda = SOLVER.lambda.parse(last?.lambda?.toPrecision(3) ?? "") ?? values.lambda;

  return (
    <Panel
      title="Solver"
      action={
        <SeedButton settings={settings} name="start">
          New start
        </SeedButton>
      }
    >
      {shows("method") && (
        <Input
          field={SOLVER.method}
          value={method}
          onChange={(next) => set({ method: next, penalty: "data" })}
        />
      )}
      <p class="hint">
        {ABOUT[method]} {last && `This run took ${formatDuration(last.elapsedMs)}.`}
      </p>
      {method === "auto" && <Control settings={settings} name="noisemodel" />}
      {method !== "auto" && (
        <div class="stack narrow">
          <Control settings={settings} name="blocks" />
          <Control settings={settings} name="columns" />
        </div>
      )}
      {penalised && shows("penalty") && (
        <Input<string>
          field={method === "agl" ? AGL_PENALTY : SOLVER.penalty}
          value={penalty}
          onChange={(next) => set({ penalty: SOLVER.penalty.parse(next), lambda })}
        />
      )}
      {penalised && penalty === "manual" && <Control settings={settings} name="lambda" />}
      {children}
      <More settings={settings} title="More about the solver" names={FOLDED[method]} />
    </Panel>
  );
}
