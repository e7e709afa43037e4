import { mean } from "d3-array";
import { Figure } from "../../../charts/Figure";
import { formatNumber } from "../../../text/format";
import { Curves } from "../Curves";
import type { Mode } from "../modes";
import { type Study, versionsOf } from "./study";

export function Similarity({ study, along }: { study: Study; along: Mode }) {
  const versions = versionsOf(study);
  const curves = versions.flatMap(({ label, colour, quality }) =>
    quality?.ssim ? { label, colour, values: quality.ssim } : [],
  );
  const means = curves.map(({ label, values }) => `${label} ${formatNumber(mean(values))}`);
  return (
    <Figure
      class="half"
      title="SSIM by band"
      note="Structural similarity: 1 means it looks just like the original"
    >
      {curves.length > 0 ? (
        <Curves
          description={`SSIM by band. The means are: ${means.join(", ")}.`}
          y={{ label: "SSIM", max: 1, covers: [0.9] }}
          {...{ along, curves }}
        />
      ) : (
        <p class="waiting">
          {versions.some(({ quality }) => quality)
            ? "SSIM needs real images of 11 × 11 pixels or more, with nothing missing."
            : "This appears with the first result."}
        </p>
      )}
    </Figure>
  );
}
