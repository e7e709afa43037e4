import { range, sort } from "d3-array";
import type { Point } from "../../charts/axes";
import { BarChart } from "../../charts/BarChart";
import { LineChart, type Series } from "../../charts/LineChart";
import type { Axis } from "../../charts/scale";
import { labelAt, type Mode } from "./modes";

/** More points than a chart has pixels would only slow the page. */
const MAX_POINTS = 800;
const MAX_BARS = 24;

export interface Curve extends Omit<Series, "points"> {
  values: ArrayLike<number>;
}

interface CurvesProps {
  description: string;
  along: Mode;
  curves: Curve[];
  y: Axis;
}

/** Values along the c mode: bars over a few labels, or else lines over wavelengths or indices. */
export function Curves({ description, along, curves, y }: CurvesProps) {
  const { name, start, end, labels, wavelengths, unit } = along;
  const length = end - start;
  if ((labels && !wavelengths && length <= MAX_BARS) || length === 1) {
    const categories = range(length).map((k) => labelAt(along, k));
    return <BarChart {...{ description, categories, y }} series={curves} xLabel={name} />;
  }
  const position = (k: number) => wavelengths?.[start + k] ?? start + k + 1;
  // Where two detectors overlap, wavelengths run backwards.
  const drawn = sort(range(0, length, Math.ceil(length / MAX_POINTS)), position);
  const series = curves.map(({ values, ...look }) => ({
    ...look,
    points: drawn.map((k): Point => [position(k), values[k] ?? Number.NaN]),
  }));
  const x = wavelengths
    ? { label: `wavelength${unit ? `, ${unit}` : ""}` }
    : { label: name, whole: true };
  return <LineChart {...{ description, series, x, y }} />;
}
