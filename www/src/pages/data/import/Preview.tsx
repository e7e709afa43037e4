import { useState } from "preact/hooks";
import { Figure } from "../../../charts/Figure";
import { Input } from "../../../controls/Control";
import { Notice } from "../../../controls/Notice";
import { withFiles } from "../../../engine/files";
import { slider } from "../../../state/fields";
import { useTask } from "../../../state/task";
import type { Dataset } from "../dataset";
import { Maps } from "../Maps";
import { labelAt } from "../modes";

/** Any one slice of the tensor, as the solver will see it. */
export function Preview({ dataset }: { dataset: Dataset }) {
  const { tensor, along, missing } = dataset;
  const [, , slices] = tensor.shape;
  const [wanted = slices >> 1, setWanted] = useState<number>();
  const k = wanted < slices ? wanted : slices >> 1;
  const { value: shown, error } = useTask(
    async (signal) => ({
      matrix: await withFiles((files) => files.previewSlice(tensor, k), signal),
      name: `${along.name}: ${labelAt(along, k)}`,
    }),
    [tensor, k],
    3000,
  );
  return (
    <Figure
      class="preview"
      title="Preview"
      note={`${shown?.name ?? ""}${missing > 0 ? ". Black: missing." : ""}`}
    >
      {error && <Notice>{error}</Notice>}
      {shown ? <Maps {...shown} modes={dataset.modes} /> : <div class="maps" />}
      {slices > 1 && (
        <Input
          field={slider({ label: "Slice", initial: 1, min: 1, max: slices, step: 1 })}
          value={k + 1}
          onChange={(next) => setWanted(next - 1)}
        />
      )}
    </Figure>
  );
}
