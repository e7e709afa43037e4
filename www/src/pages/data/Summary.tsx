import { counted, formatPercent } from "../../text/format";
import type { Dataset } from "./dataset";
import { formatShape, labelAt } from "./modes";

const MAX_LISTED = 6;

function gaps({ tensor, missing, blankSlices, along }: Dataset): string {
  if (missing === 0) return "";
  const share = missing / tensor.shape.reduce((size, length) => size * length);
  const names = blankSlices.slice(0, MAX_LISTED).map((k) => labelAt(along, k));
  const more = blankSlices.length > MAX_LISTED ? ", …" : "";
  const blank = `Nothing was observed in ${counted(blankSlices.length, "slice")} (${names.join(", ")}${more}).`;
  return `Missing entries: ${missing} (${formatPercent(share)}). ${names.length > 0 ? blank : ""}`;
}

/** The tensor's size, how it was made of the array, and what it lacks. */
export function Summary({ dataset }: { dataset: Dataset }) {
  const { tensor, arrangement } = dataset;
  return (
    <p class="tensor-summary">
      <strong>
        A {tensor.imag && "complex "}tensor of {formatShape(tensor.shape)}.
      </strong>{" "}
      {arrangement} {gaps(dataset)}
    </p>
  );
}
