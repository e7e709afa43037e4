import { extent } from "d3-array";
import { Figure } from "../../../charts/Figure";
import type { Cleaned } from "../../../engine/restoration";
import { formatNumber } from "../../../text/format";
import { Curves } from "../Curves";
import { entriesIn, type Mode } from "../modes";
import { SaveButtons } from "../result/SaveButtons";

/** The noise that `denoise` found, and the means to save the cube that it made. */
export function CleanCube({
  cleaned: { tensor, noise },
  along,
}: {
  cleaned: Cleaned;
  along: Mode;
}) {
  const [[, , levels], [, , correlation]] = [noise.levels, noise.correlation];
  const [least = 0, most = 0] = extent(levels);
  const level =
    least === most
      ? `The noise has one level, ${formatNumber(most)}, in every band.`
      : `The noise’s level runs from ${formatNumber(least)} to ${formatNumber(most)}.`;
  const facts = [
    most > 0
      ? level
      : "This cube is too small to tell noise from detail, so only holes are filled.",
    correlation > 0 && `Neighbouring bands have a correlation of ${correlation.toFixed(2)}.`,
    noise.outliers.length > 0 && `It replaced ${entriesIn(noise.outliers.length)} as faulty.`,
  ];
  return (
    <Figure class="clean-cube" title="What Denoise found" note={facts.filter(Boolean).join(" ")}>
      {least < most && (
        <Curves
          description={level}
          curves={[{ label: "level", colour: "var(--accent)", values: levels }]}
          y={{ label: "level, σ", covers: [0] }}
          along={along}
        />
      )}
      <div class="buttons">
        <SaveButtons name="denoised" make={(files, format) => files.exportCube(tensor, format)} />
        <p class="hint">Either file holds the cleaned cube, as X.</p>
      </div>
    </Figure>
  );
}
