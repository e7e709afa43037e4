import type { Method, Step } from "../engine/types";
import { formatNumber } from "../text/format";
import { PHASES } from "./phases";
import { structure } from "./verdict";

const FIRST_GUESS = {
  name: "First guess",
  story: "The solver is told nothing, so it starts from a rough guess that is far too large.",
};

/** What the solver is doing at this step. */
export function Narration({ step, method = "auto" }: { step: Step; method?: Method }) {
  const { name, story } = step.iteration === 0 ? FIRST_GUESS : PHASES[step.phase];
  const penalty = method === "auto" ? undefined : step.lambda;
  return (
    <div>
      <p class="headline">
        {name}
        {step.start > 1 && `, start ${step.start}`}: {structure(step.ranks)}
      </p>
      <p class="details">
        {story}
        {penalty !== undefined &&
          ` Here ${method === "agl" ? "γ" : "λ"} = ${formatNumber(penalty)}.`}
      </p>
    </div>
  );
}
