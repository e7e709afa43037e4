// The entries of the cubes in the equation. Only those in sight are ever asked for.
import { type Domain, domainOf, isSigned, type Palette } from "../../charts/colours";
import type { Entry } from "../../cube/entries";
import type { Picture } from "../../engine/pictures";
import type { Subject } from "../../engine/run";

export type Solid = (i: number, j: number, k: number) => Entry;

export function dataOf({ sample: { shape, data, imag }, strides }: Subject): Solid {
  const [down, across, back] = strides;
  return (i, j, k) => {
    const pixel = Math.floor(i / down) * shape[1] + Math.floor(j / across);
    const n = pixel * shape[2] + Math.floor(k / back);
    return [data[n] ?? 0, imag?.[n] ?? 0];
  };
}

export function sumOf({ strides: [down, across] }: Subject, pictures: Picture[]): Solid {
  return (i, j, k) => {
    let [re, im] = [0, 0];
    for (const { map, profile } of pictures) {
      const n = Math.floor(i / down) * map.columns + Math.floor(j / across);
      const [x, y] = [map.data[n] ?? 0, map.imag?.[n] ?? 0];
      const [u, v] = [profile.data[k] ?? 0, profile.imag?.[k] ?? 0];
      re += x * u - y * v;
      im += x * v + y * u;
    }
    return [re, im];
  };
}

/** The data less the fit, which is taken at the slices that the data's sample holds. */
export function residualOf(subject: Subject, pictures: Picture[]): Solid {
  const [data, fit] = [dataOf(subject), sumOf(subject, pictures)];
  return (i, j, k) => {
    const [[x, y], [u, v]] = [data(i, j, k), fit(i, j, k - (k % subject.strides[2]))];
    return [x - u, y - v];
  };
}

/** One palette suits all the cubes of a run. */
export function paletteOf({ sample, truth }: Subject): Palette {
  const parts = truth?.flatMap(({ picture }) => [picture.map, picture.profile]) ?? [sample];
  return !sample.imag && parts.some(({ data }) => isSigned(data)) ? "signed" : "amount";
}

export const levelOf = ([re, im]: Entry, complex: boolean, palette: Palette): number => {
  if (!complex) return re;
  return palette === "phase" ? Math.atan2(im, re) : Math.hypot(re, im);
};

/** A range of colours that suits the slice in front. */
export function domainAtFront(subject: Subject, solid: Solid, palette: Palette): Domain {
  const { sample, strides, front } = subject;
  const [rows, columns] = sample.shape;
  const levels = new Float64Array(rows * columns).map((_, n) => {
    const entry = solid(Math.floor(n / columns) * strides[0], (n % columns) * strides[1], front);
    return levelOf(entry, sample.imag !== undefined, palette);
  });
  return domainOf(levels, palette);
}

/** Colours follow a block's front, so that its map shows there however faint it is. */
export function domainOfBlock(subject: Subject, solid: Solid, palette: Palette): Domain {
  const [low, high] = domainAtFront(subject, solid, palette);
  // Zero stays white, even where noise has left small negative entries.
  return palette === "amount" && high > -low ? [Math.max(0, low), high] : [low, high];
}
