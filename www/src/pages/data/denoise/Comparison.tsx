import { useMemo, useState } from "preact/hooks";
import type { Pixel } from "../../../engine/spectrum";
import type { Mode } from "../modes";
import { Scenes } from "./Scenes";
import { Similarity } from "./Similarity";
import { Spectrum } from "./Spectrum";
import type { Study } from "./study";
import "./comparison.css";

interface ComparisonProps {
  study: Study;
  along: Mode;
  bands: number[];
}

/** The figures that set restorations beside the original. */
export function Comparison({ study, along, bands }: ComparisonProps) {
  const [rows, columns] = study.original.shape;
  const [pixel, onPoint] = useState<Pixel>([rows >> 1, columns >> 1]);
  return (
    <div class="comparison">
      <Scenes {...{ study, along, bands, pixel, onPoint }} />
      <Spectrum {...{ study, along, pixel, onPoint }} />
      {useMemo(
        () => (
          <Similarity {...{ study, along }} />
        ),
        [study, along],
      )}
    </div>
  );
}
