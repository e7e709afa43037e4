// The files worker's side of de-noising: spoiling a cube, cleaning it, scoring it, and cutting out bands.
import { addNoise, compose, Denoiser, exportTensor, ssim } from "../../../pkg/blockterm.js";
import type { DenoiseOptions } from "../../../src/wasm/denoise";
import { type Fault, spoil } from "./faults";
import { type Matrix, sliceOf } from "./slices";
import { own, stepped } from "./stepped";
import { load, type StoredTensor, store } from "./stored";
import type { ExportOptions, Model, Noise, Tensor } from "./types";

export type { DenoiseOptions };

const SSIM_WINDOW = 11;
const IMAGE_SIDE = 300;

/** A cube that was restored by blocks stays as its factors, which are far smaller. */
export type Cube = StoredTensor | Model;

/** How near a cube is to the original. */
export interface Quality {
  snrDb: number;
  /** For each band. Absent where SSIM is not defined: complex, incomplete or tiny images. */
  ssim?: Float64Array;
}

function snrDb(original: Tensor, other: Tensor): number {
  // Squares overflow or vanish in extreme units, so entries are measured against the largest.
  const unit = original.data.reduce((most, x) => Math.max(most, Math.abs(x) || 0), 0) || 1;
  const energy = (re: number, im: number) => (re / unit) ** 2 + (im / unit) ** 2;
  let [signal, noise] = [0, 0];
  for (let n = 0; n < original.data.length; n++) {
    const re = original.data[n] ?? 0;
    if (Number.isNaN(re) || Number.isNaN(other.data[n])) continue;
    const im = original.imag?.[n] ?? 0;
    signal += energy(re, im);
    noise += energy(re - (other.data[n] ?? 0), im - (other.imag?.[n] ?? 0));
  }
  return 10 * Math.log10(signal / noise);
}

function qualityOf(original: Tensor, other: Tensor): Quality {
  const { shape, data, imag } = original;
  const isWhole = !data.includes(Number.NaN) && !other.data.includes(Number.NaN);
  const defined = Math.min(shape[0], shape[1]) >= SSIM_WINDOW && !imag && isWhole;
  return { snrDb: snrDb(original, other), ssim: defined ? ssim(original, other) : undefined };
}

export interface Spoiling {
  snr: number;
  seed: number;
  fault?: Fault;
}

export async function degrade(original: StoredTensor, { snr, seed, fault = "none" }: Spoiling) {
  const clean = await load(original);
  const { tensor } = addNoise(clean, snr, seed);
  spoil(tensor, clean, fault, seed);
  return { tensor: store(tensor), quality: qualityOf(clean, tensor) };
}

/** What `denoise` gives, with the cube stored. */
export interface Cleaned {
  tensor: StoredTensor;
  noise: Noise;
  spectra: number;
  elapsedMs: number;
}

/** Reports the share of the work that is done. */
export const clean = stepped(async function* (noisy: StoredTensor, options: DenoiseOptions) {
  const input = await load(noisy);
  let elapsedMs = 0;
  const timed = <T>(work: () => T): T => {
    const began = performance.now();
    const value = work();
    elapsedMs += performance.now() - began;
    return value;
  };
  const denoiser = timed(() => own(new Denoiser(input, options)));
  for (;;) {
    const { progress, done } = timed(() => denoiser.step());
    if (done) break;
    yield progress;
  }
  const { tensor, noise, spectra } = denoiser.result();
  return { tensor: store(tensor), noise, spectra, elapsedMs };
});

export async function assess(original: StoredTensor, cube: Cube): Promise<Quality> {
  return qualityOf(await load(original), "blocks" in cube ? compose(cube) : await load(cube));
}

export async function exportCube(cube: StoredTensor, format: ExportOptions["format"]) {
  return new Blob([exportTensor(await load(cube), { format }) as Uint8Array<ArrayBuffer>]);
}

/** The model of only these bands, so that the whole cube need not be composed. */
function restrict({ shape: [rows, columns], blocks, unobserved }: Model, bands: number[]): Model {
  const pick = (c: Float64Array) => Float64Array.from(bands, (k) => c[k] ?? 0);
  const [blankRows, blankColumns, blankBands] = unobserved ?? [[], [], []];
  return {
    shape: [rows, columns, bands.length],
    blocks: blocks.map((block) => ({
      ...block,
      c: pick(block.c),
      cImag: block.cImag && pick(block.cImag),
    })),
    unobserved: [
      blankRows,
      blankColumns,
      bands.flatMap((k, n) => (blankBands.includes(k) ? n : [])),
    ],
  };
}

export async function bandsOf(cube: Cube, bands: number[]): Promise<Matrix[]> {
  const tensor = "blocks" in cube ? compose(restrict(cube, bands)) : await load(cube);
  return bands.map((k, n) => sliceOf(tensor, "blocks" in cube ? n : k, IMAGE_SIDE));
}
