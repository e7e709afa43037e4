import type { ComponentChildren } from "preact";
import type { Dataset } from "./dataset";
import { Summary } from "./Summary";

/** Says which tensor a step works on. */
export function DataPanel({
  dataset,
  children,
}: {
  dataset: Dataset;
  children?: ComponentChildren;
}) {
  const { name, draft } = dataset;
  return (
    <section class="card panel data-panel" aria-label="Data">
      <h2>{name}</h2>
      <Summary dataset={dataset} />
      {children}
      {draft.credit && <p class="hint">{draft.credit}</p>}
    </section>
  );
}
