import { sum } from "d3-array";
import { Icon } from "../controls/Icon";
import type { Run } from "../engine/run";
import type { Step } from "../engine/types";
import { counted, formatNumber } from "../text/format";
import { PHASES } from "./phases";
import { verdictOf } from "./verdict";

const OPENING = { name: "First guess", story: "The solver begins with random numbers." };

function Narration({ run, step }: { run: Run; step: Step }) {
  const { method = "auto" } = run.request.options;
  const { name, story } = step.iteration === 0 ? OPENING : PHASES[step.phase];
  const columns = sum(step.ranks);
  const penalty = method === "auto" ? undefined : step.lambda;
  return (
    <div>
      <p class="headline">
        {name}
        {step.start > 1 && `, start ${step.start}`}: {counted(step.ranks.length, "block")} with{" "}
        {counted(columns, "column")} in all
      </p>
      <p class="details">
        {story}
        {penalty !== undefined &&
          ` Here ${method === "agl" ? "γ" : "λ"} = ${formatNumber(penalty)}.`}
      </p>
    </div>
  );
}

/** What the solver is doing, and in the end its verdict. Only the verdict is read aloud. */
export function Commentary({ run, step, finished }: { run: Run; step: Step; finished: boolean }) {
  const truth = run.subject.truth?.map(({ block }) => block.rank);
  const verdict =
    finished && run.outcome ? verdictOf(run.outcome, run.request.options, truth) : undefined;
  return (
    <div class={`commentary ${verdict?.tone ?? ""}`}>
      {!verdict && <Narration run={run} step={step} />}
      <div role="status">
        {verdict && (
          <>
            <p class="headline">
              {verdict.tone !== "plain" && <Icon name={verdict.tone} />} {verdict.headline}
            </p>
            <p class="details">{verdict.details.join(" ")}</p>
          </>
        )}
      </div>
    </div>
  );
}
