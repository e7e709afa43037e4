// Projects new samples on a model: two factors are held, and the third is fitted to the new data.
import { range } from "d3-array";
import { withFiles } from "../../../engine/files";
import { MODES, type ModeIndex, othersOf } from "../../../engine/residual";
import { streamRun } from "../../../engine/run";
import type { StoredTensor } from "../../../engine/stored";
import type { Fit, Layout, Options } from "../../../engine/types";
import { formatShape, type Mode, type Modes, tensorModesOf } from "../modes";
import { columnOf, FACTORS, signsOf } from "./factors";

export interface Samples {
  name: string;
  tensor: StoredTensor;
  along: Mode;
  /** The indices to report. Left out, all of them. */
  only?: number[];
}

export interface Basis {
  fit: Fit;
  options: Options;
  modes: Modes;
  layout?: Layout;
  /** The mode that the samples run along. */
  mode: ModeIndex;
  /** Find blocks that the model lacks, so that they do not bias the amounts of its own. */
  findOthers: boolean;
}

/** The array's axis that a layout with three axes made into `mode`. */
function axisOf(mode: ModeIndex, { cAxis = 2 }: Layout): number {
  return [...MODES.filter((axis) => axis !== cAxis), cAxis][mode] ?? cAxis;
}

/** Reads files of new samples, and lays them out as the model's own data was. */
export async function openSamples(files: File[], basis: Basis, signal: AbortSignal) {
  const { fit, modes, mode, layout: old = {} } = basis;
  const [opened] = (await withFiles((worker) => worker.readArrays(files), signal)).arrays;
  const axis = modes[mode].axis >= 0 ? modes[mode].axis : axisOf(mode, old);
  // A file with one sample has an axis fewer.
  const isSingle = opened.shape.length === 2 && !old.fold && !old.hankel;
  const array = isSingle
    ? {
        ...opened,
        shape: opened.shape.toSpliced(axis, 0, 1),
        axes: opened.axes.toSpliced(axis, 0, { labels: [opened.name] }),
      }
    : opened;
  const layout = { ...old, crop: old.crop?.filter((cut) => cut.axis !== axis) };
  const { tensor } = await withFiles((worker) => worker.arrangeArray(array, layout), signal);
  const held = othersOf(mode);
  if (held.some((m) => tensor.shape[m] !== fit.shape[m])) {
    const needs = held.map((m) => `${fit.shape[m]} along ${modes[m].name}`).join(" and ");
    throw new Error(
      `${array.name} gives a tensor of ${formatShape(tensor.shape)}, but the model needs ${needs}.`,
    );
  }
  const along = { ...tensorModesOf(array, layout, tensor.shape)[mode], name: modes[mode].name };
  return { name: array.name, tensor, along } satisfies Samples;
}

/** For each sample, its amount of each block in the model's own units, and what is left of it. */
export async function project(samples: Samples, basis: Basis, signal: AbortSignal) {
  const { fit: model, options: old, mode, findOthers } = basis;
  const { tensor } = samples;
  const free = FACTORS[mode];
  const isNonnegative = old.nonnegative || old.nonnegativeFactors?.includes(free);
  const options: Options = {
    start: model.blocks,
    findOthers,
    hold: othersOf(mode).map((m) => FACTORS[m]),
    ...(isNonnegative && { nonnegativeFactors: [free] }),
    ...(old.noise && { noise: old.noise }),
  };
  // The model knows nothing of the slices that it never saw, so they must not count against a sample.
  const slices = model.unobserved.map((indices, m) => (m === mode ? [] : indices));
  const seen = await withFiles(
    (files) =>
      files.without(tensor, { slices: slices as Fit["unobserved"], entries: new Uint32Array() }),
    signal,
  );
  const fit = (await streamRun({ source: { tensor: seen }, options }, signal)).outcome?.fit;
  if (!fit) throw new Error("The projection gave no answer.");
  const { profiles } = await withFiles((files) => files.residualOf(seen, fit), signal);
  const columns = fit.blocks.flatMap((block, r) => {
    const [index, other] = [fit.ids[r] ?? r, r + 1 - model.blocks.length];
    const width = mode === 2 ? 1 : block.rank;
    return range(width).map((column) => {
      const { data, imag } = columnOf(block, fit, mode, column);
      const sign = signsOf(model.blocks[index] ?? block, column)[mode];
      const name = other > 0 ? `Unknown ${other}` : `Block ${index + 1}`;
      const label = `${name}${width > 1 ? `, column ${column + 1}` : ""}`;
      const amounts = Array.from(data, (re, n) =>
        imag ? Math.hypot(re, imag[n] ?? 0) : sign * re,
      );
      return { index, label, amounts };
    });
  });
  return { ...samples, columns, residuals: profiles[mode].sizes };
}
