import type { ComponentChildren } from "preact";
import { Panel } from "../../layout/Panel";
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
    <Panel title={name} class="data-panel">
      <Summary dataset={dataset} />
      {children}
      {draft.credit && <p class="hint">{draft.credit}</p>}
    </Panel>
  );
}
