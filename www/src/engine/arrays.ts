// The files worker's side of importing and exporting. Large values travel as blobs, never as copies.
import { arrange, exportResult, openResult, previewTable, read } from "../../../pkg/blockterm.js";
import { decodeImage, isImage } from "./images";
import { type Matrix, sliceOf } from "./slices";
import { load, type StoredTensor, store } from "./stored";
import type {
  Axis,
  ExportOptions,
  Layout,
  NamedArray,
  NamedFile,
  Reading,
  SavedResult,
  Shape,
  TablePreview,
} from "./types";

const MAX_BYTES = 2 ** 30;
const MAX_OFFERED = 60;
const MAX_LABELS = 10_000;
const THUMBNAIL_SIDE = 32;
const PREVIEW_SIDE = 400;

const COLOURS = [
  { name: "row" },
  { name: "column" },
  { name: "colour", labels: ["red", "green", "blue"] },
];
const IMAGE_NOTE =
  "Took the pixels as the browser decodes them, from 0 to 255. Transparent ones are missing.";

export interface StoredArray extends Pick<NamedArray, "notes" | "reading" | "alternative"> {
  name: string;
  shape: number[];
  axes: Axis[];
  suggestion?: Layout;
  /** The entries, seen as a tensor whose last mode joins all the axes after the second. */
  entries: StoredTensor;
  thumbnail: Matrix;
}

export interface Contents {
  /** The likeliest first: the largest, and other readings of the same numbers last. */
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

function storeArray({ axes, data, imag, ...about }: NamedArray): StoredArray {
  const { shape } = about;
  const [rows = 1, columns = 1] = shape;
  const tensor = { shape: [rows, columns, data.length / rows / columns] as Shape, data, imag };
  return {
    ...about,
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

/** Images are the data when there is nothing else. Beside other files, they are previews. */
async function arraysIn(files: NamedFile[], reading?: Reading): Promise<NamedArray[]> {
  if (!files.every(isImage)) return read(files, reading);
  const pixels: NamedFile[] = [];
  for (const file of files) pixels.push(await decodeImage(file));
  return read(pixels).map((array) => ({
    ...array,
    axes: array.axes?.map((axis, n) => (axis.name ? axis : (COLOURS[n] ?? axis))),
    notes: [IMAGE_NOTE, ...(array.notes ?? [])],
  }));
}

/** Where no array is a tensor by itself, a stack of files, sheets or cells is the likeliest to be wanted. */
function likeliestFirst(arrays: NamedArray[]): NamedArray[] {
  const best = arrays
    .filter(({ alternative }) => !alternative)
    .sort((a, b) => b.data.length - a.data.length);
  const others = arrays.filter(({ alternative }) => alternative);
  const isStack = ({ axes, reading }: NamedArray) => {
    const across = axes?.[2]?.name;
    return across === "file" || across === "sheet" || (across === "slice" && !reading);
  };
  const stack = best.some(({ shape }) => shape.length > 2) ? undefined : others.find(isStack);
  return [...(stack ? [stack] : []), ...best, ...others.filter((array) => array !== stack)];
}

export async function previewCells(
  files: File[],
  reading: Reading,
  about: string,
): Promise<TablePreview | undefined> {
  return previewTable(await bytesOf(files), reading, about);
}

export async function readArrays(files: File[], reading?: Reading): Promise<Contents> {
  const all = likeliestFirst(await arraysIn(await bytesOf(files), reading));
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
