import { withFiles } from "../../engine/files";
import { fetchPines } from "../../engine/pines";
import type { StoredTensor } from "../../engine/stored";
import { createStore } from "../../state/store";

export interface Cube {
  name: string;
  tensor: StoredTensor;
}

/** The user's file, which outlasts a visit to another page. */
export const ownCube = createStore<Cube | undefined>(undefined);

export async function openCube(file: File, signal?: AbortSignal): Promise<Cube> {
  return { name: file.name, tensor: await withFiles((files) => files.readTensor(file), signal) };
}

let pines: Cube | undefined;

export async function openPines(signal: AbortSignal): Promise<Cube> {
  pines ??= await openCube(await fetchPines(signal), signal);
  return pines;
}
