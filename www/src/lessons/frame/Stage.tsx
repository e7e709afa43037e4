import { Control } from "../../controls/Control";
import { Failure } from "../../run/Failure";
import type { Step } from "./lesson";
import { Lit } from "./Part";
import type { Live } from "./useScene";

/** The live half of a step: its figure, its controls, and what they led to in words. */
export function Stage({ step, live, held }: { step: Step; live: Live; held: boolean }) {
  const { scene, stale, busy, failure, settings } = live;
  const { controls = [], actions, finding } = step;
  const waiting = !scene && !failure.error;
  const status = held
    ? "Predict first. Then the figure will show what happens."
    : scene && finding?.(scene);
  return (
    <section
      class={stale ? "slide-stage stale" : "slide-stage"}
      aria-label="Live figure"
      aria-busy={busy}
    >
      <Failure {...failure} />
      <div class="slide-figures">
        <Lit.Provider value={scene?.lit}>
          {scene && (held ? step.before?.(scene) : step.figure(scene))}
        </Lit.Provider>
        {scene && held && !step.before && (
          <p class="held" aria-hidden="true">
            ?
          </p>
        )}
      </div>
      <div key={step.id} class="slide-dials">
        {!held && controls.map((name) => <Control key={name} {...{ settings, name }} />)}
        {!held && scene && actions?.(scene)}
      </div>
      <p role="status">{waiting ? "Starting the solver…" : status}</p>
    </section>
  );
}
