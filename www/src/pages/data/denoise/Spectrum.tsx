import { valuesOf } from "../../../charts/colours";
import { Figure } from "../../../charts/Figure";
import { Input } from "../../../controls/Control";
import { type Pixel, spectrumAt } from "../../../engine/spectrum";
import { whole } from "../../../state/fields";
import { useTask } from "../../../state/task";
import { type Curve, Curves } from "../Curves";
import type { Mode } from "../modes";
import { type Study, type Version, versionsOf } from "./study";
import { useIdentity } from "./useIdentity";

async function curveOf(
  { label, colour, cube, quality, isNoisy }: Version,
  pixel: Pixel,
): Promise<Curve[]> {
  if (!cube) return [];
  const values = valuesOf(await spectrumAt(cube, pixel));
  // Only the original has no score.
  const look = quality ? { width: isNoisy ? 0.7 : undefined } : { dashed: true };
  return [{ label, colour, values, ...look }];
}

interface SpectrumProps {
  study: Study;
  along: Mode;
  pixel: Pixel;
  onPoint(pixel: Pixel): void;
}

/** One pixel across all bands, in every version of the scene. */
export function Spectrum({ study, along, pixel, onPoint }: SpectrumProps) {
  const { shape, imag } = study.original;
  // The original is drawn last, or a good restoration would hide it.
  const versions = versionsOf(study).toSorted((a, b) => Number(!a.quality) - Number(!b.quality));
  const { value: curves = [] } = useTask(
    async () => (await Promise.all(versions.map((version) => curveOf(version, pixel)))).flat(),
    [useIdentity(versions.map(({ cube }) => cube)), ...pixel],
  );
  const [i, j] = pixel;
  const place = (label: string, max: number) => whole({ label, initial: 1, min: 1, max });
  return (
    <Figure class="half" title="Spectrum under the pointer">
      <Curves
        description={`The spectrum at row ${i + 1}, column ${j + 1}, in each version of the scene.`}
        y={{ label: imag ? "magnitude" : "value" }}
        {...{ along, curves }}
      />
      <div class="pixel">
        <Input
          field={place("Row", shape[0])}
          value={i + 1}
          onChange={(row) => onPoint([row - 1, j])}
        />
        <Input
          field={place("Column", shape[1])}
          value={j + 1}
          onChange={(column) => onPoint([i, column - 1])}
        />
      </div>
    </Figure>
  );
}
