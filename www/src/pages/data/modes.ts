// What the axes of an array are called once it is arranged. The page counts from 1.
import type { Ruler } from "../../charts/ruler";
import type { StoredArray } from "../../engine/arrays";
import { MODES, type ModeIndex } from "../../engine/residual";
import type { Axis, Layout, Shape } from "../../engine/types";
import { formatNumber } from "../../text/format";

export interface Mode extends Axis {
  /** Its number in a layout, or −1 if it is no axis of the array. */
  axis: number;
  name: string;
  /** Before any crop. */
  length: number;
  /** The indices kept: from `start` up to, but not including, `end`. */
  start: number;
  end: number;
}

type Described = Pick<StoredArray, "shape" | "axes">;

/** The axes that a layout's crops and slices refer to. */
export function modesOf({ shape, axes }: Described, { fold, crop }: Layout): Mode[] {
  const stored = shape.map((length, n) => ({ ...axes[n], length }));
  const bands = fold && stored[1 - fold.pixelAxis];
  const shown = bands
    ? [
        { name: "row", length: fold.rows },
        { name: "column", length: fold.columns },
        { ...bands, name: bands.name ?? "band" },
      ]
    : stored;
  return shown.map((mode, axis) => ({
    ...{ ...mode, axis, name: mode.name ?? `axis ${axis + 1}`, start: 0, end: mode.length },
    ...crop?.find((cut) => cut.axis === axis),
  }));
}

export const freeModes = (array: Described, layout: Layout): Mode[] =>
  modesOf(array, layout).filter(({ axis }) => !layout.slice?.some((held) => held.axis === axis));

export const numbered = (name: string, length: number): Mode => ({
  ...{ axis: -1, name, length },
  ...{ start: 0, end: length },
});

/** The axis that the slices are stacked along, and so the c vectors run along. */
export function cModeOf(array: Described, layout: Layout): Mode {
  const { hankel, cAxis } = layout;
  const free = freeModes(array, layout);
  const chosen = hankel
    ? free.find(({ axis }) => axis !== hankel.timeAxis)
    : (free.find(({ axis }) => axis === cAxis) ?? free[2]);
  return chosen ?? numbered("slice", 1);
}

export type Modes = readonly [rows: Mode, columns: Mode, along: Mode];

/** The modes of a tensor that has no file behind it. */
export const plainModes = ([rows, columns, slices]: Shape): Modes => [
  numbered("row", rows),
  numbered("column", columns),
  numbered("slice", slices),
];

/** The axes that A, B and c run along, in the tensor of this `shape` that the layout makes. */
export function tensorModesOf(array: Described, layout: Layout, shape: Shape): Modes {
  const along = cModeOf(array, layout);
  const free = freeModes(array, layout);
  const sides = layout.hankel ? [] : free.filter(({ axis }) => axis !== along.axis);
  const [rows, columns] = plainModes(shape);
  return [sides[0] ?? rows, sides[1] ?? columns, along];
}

/** Where the `k`th kept index lies on a chart's axis. */
export const positionAt = ({ start, wavelengths }: Mode, k: number): number =>
  wavelengths?.[start + k] ?? start + k + 1;

/** What a chart calls the mode: "emission, nm". */
export function titleOf({ name, wavelengths, unit }: Mode): string {
  if (!wavelengths) return name;
  const quantity = /^(band|axis \d+)$/.test(name) ? "wavelength" : name;
  return unit ? `${quantity}, ${unit}` : quantity;
}

/** The mode as a side of a heat map. */
export const rulerOf = (mode: Mode): Ruler => ({
  label: titleOf(mode),
  count: mode.end - mode.start,
  at: (k) => (mode.labels && !mode.wavelengths ? labelAt(mode, k) : positionAt(mode, k)),
});

/** The `k`th kept index of a mode, by its label or wavelength if it has one. */
export function labelAt({ start, labels, wavelengths, unit = "" }: Mode, k: number): string {
  const wavelength = wavelengths?.[start + k];
  if (wavelength !== undefined) return `${formatNumber(wavelength, 4)} ${unit}`.trim();
  return labels?.[start + k] || String(start + k + 1);
}

const MAX_LISTED = 6;

/** The first few of some indices, by their labels. */
export function listOf(mode: Mode, indices: number[]): string {
  const labels = indices.slice(0, MAX_LISTED).map((k) => labelAt(mode, k));
  return labels.join(", ") + (indices.length > MAX_LISTED ? ", …" : "");
}

/** "sample 3, 7", or where the axis has no name of its own, "index 3, 7 of axis 2". */
export const slicesIn = (mode: Mode, indices: number[]): string =>
  /^axis \d+$/.test(mode.name)
    ? `index ${listOf(mode, indices)} of ${mode.name}`
    : `${mode.name} ${listOf(mode, indices)}`;

export const holdsSamples = ({ name }: Mode): boolean =>
  /^(sample|subject|patient|file)/i.test(name);

/** The mode that the samples most likely run along: one that is so named, or else that of c. */
export const sampleModeOf = (modes: Modes): ModeIndex =>
  MODES.find((mode) => holdsSamples(modes[mode])) ?? 2;

export const entriesIn = (count: number): string => `${count} ${count === 1 ? "entry" : "entries"}`;

export const formatShape = (shape: number[]): string => shape.join("\u00a0×\u00a0");

/** The arrangement in one sentence, so that no axis is ever moved unseen. */
export function inWords(array: Described, layout: Layout): string {
  const along = cModeOf(array, layout);
  const free = freeModes(array, layout);
  const time = free.find(({ axis }) => axis === layout.hankel?.timeAxis);
  const several = free.length > (time ? 1 : 2);
  const sides = free.filter(({ axis }) => !several || axis !== along.axis).map(({ name }) => name);
  const slice = time ? `a Hankel matrix of the samples along ${time.name}` : sides.join(" by ");
  const held = (layout.slice ?? []).flatMap(({ axis, index }) => {
    const mode = modesOf(array, layout)[axis];
    return mode ? `${mode.name} held at ${labelAt(mode, index)}` : [];
  });
  const holds = held.length > 0 ? `, with ${held.join(" and ")}` : "";
  return several
    ? `Each slice is ${slice}, and c runs along ${along.name}${holds}.`
    : `The only slice is ${slice}.`;
}
