// The files worker's side of importing and exporting. Large values travel as blobs, never as copies.
import { arrange, exportResult, openResult, read } from "../../../pkg/blockterm.js";
import { type Matrix, sliceOf } from "./slices";
import { load, type StoredTensor, store } from "./stored";
import type {
  Axis,
  ExportOptions,
  Layout,
  NamedArray,
  NamedFile,
  SavedResult,
  Shape,
} from "./types";

const MAX_BYTES = 2 ** 30;
const MAX_OFFERED = 60;
const MAX_LABELS = 10_000;
const THUMBNAIL_SIDE = 32;
const PREVIEW_SIDE = 400;

export interface StoredArray {
  name: string;
  shape: number[];
  axes: Axis[];
  suggestion?: Layout;
  /** The entries, seen as a tensor whose last mode joins all the axes after the second. */
  entries: StoredTensor;
  thumbnail: Matrix;
}

export interface Contents {
  /** Largest first. */
  arrays: [StoredArray, ...StoredArray[]];
  /** Variables that hold one number. */
  scalars: { name: string; value: number }[];
  /** How many small variables are in neither list. */
  unlisted: number;
}

export interface Arranged {
  tensor: StoredTensor;
  missing: number;
  /** The indices of the slices with nothing observed. */
  blankSlices: number[];
}

const namesOf = (files: File[]) => `${files[0]?.name}${files.length > 1 ? " and the rest" : ""}`;

function bytesOf(files: File[]): Promise<NamedFile[]> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES) {
    throw new Error(
      `${namesOf(files)}: over 1 GB is too much for a tab. Use the blockterm command.`,
    );
  }
  const one = async (file: File) => {
    const buffer = await file.arrayBuffer().catch(() => {
      throw new Error(`${file.name} could not be opened. If it is a folder, open the files in it.`);
    });
    return { name: file.name, bytes: new Uint8Array(buffer) };
  };
  return Promise.all(files.map(one));
}

function storeArray({ name, shape, axes, suggestion, data, imag }: NamedArray): StoredArray {
  const [rows = 1, columns = 1] = shape;
  const tensor = { shape: [rows, columns, data.length / rows / columns] as Shape, data, imag };
  return {
    ...{ name, shape, suggestion },
    // Copying a million labels would stall the page, and nobody could read them.
    axes: shape.map((length, n) =>
      length > MAX_LABELS ? { name: axes?.[n]?.name } : (axes?.[n] ?? {}),
    ),
    entries: store(tensor),
    thumbnail: sliceOf(tensor, Math.floor(tensor.shape[2] / 2), THUMBNAIL_SIDE),
  };
}

/** The result that this file saved, if it is one. */
export async function openSaved(files: File[]): Promise<{ saved?: SavedResult }> {
  const [only] = files.length === 1 ? await bytesOf(files) : [];
  return { saved: only && openResult(only) };
}

export async function readArrays(files: File[]): Promise<Contents> {
  const all = read(await bytesOf(files)).sort((a, b) => b.data.length - a.data.length);
  const [first, ...rest] = all.filter(({ data }) => data.length > 1).slice(0, MAX_OFFERED);
  if (!first) throw new Error(`There are only single numbers in ${namesOf(files)}.`);
  const scalars = all
    .filter(({ data, imag }) => data.length === 1 && !imag)
    .slice(0, MAX_OFFERED)
    .map(({ name, data: [value = 0] }) => ({ name, value }));
  return {
    arrays: [storeArray(first), ...rest.map(storeArray)],
    scalars,
    unlisted: all.length - 1 - rest.length - scalars.length,
  };
}

export async function arrangeArray(array: StoredArray, layout: Layout): Promise<Arranged> {
  const { name, shape, entries } = array;
  const tensor = arrange({ ...(await load(entries)), name, shape }, layout);
  const [rows, columns, slices] = tensor.shape;
  const holes = new Float64Array(slices);
  for (let n = 0; n < tensor.data.length; n++) {
    if (Number.isNaN(tensor.data[n])) holes[n % slices] = (holes[n % slices] ?? 0) + 1;
  }
  return {
    tensor: store(tensor),
    missing: holes.reduce((sum, count) => sum + count),
    blankSlices: [...holes.keys()].filter((k) => holes[k] === rows * columns),
  };
}

export async function previewSlice(tensor: StoredTensor, k: number): Promise<Matrix> {
  return sliceOf(await load(tensor), k, PREVIEW_SIDE);
}

export function exportFile(result: SavedResult, options: ExportOptions): Blob {
  return new Blob([exportResult(result, options) as Uint8Array<ArrayBuffer>]);
}
