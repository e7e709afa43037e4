import { useState } from "preact/hooks";
import { withFiles } from "../../engine/files";
import { fetchPines } from "../../engine/pines";
import type { StoredTensor } from "../../engine/stored";
import { useFileDrop } from "../../state/drop";
import { createStore } from "../../state/store";
import { useTask } from "../../state/task";

export interface Cube {
  name: string;
  tensor: StoredTensor;
}

/** The user's file, which outlasts a visit to another page. */
export const ownCube = createStore<Cube | undefined>(undefined);

async function openCube(file: File, signal?: AbortSignal): Promise<Cube> {
  return { name: file.name, tensor: await withFiles((files) => files.readTensor(file), signal) };
}

let pines: Cube | undefined;

export async function openPines(signal: AbortSignal): Promise<Cube> {
  pines ??= await openCube(await fetchPines(signal), signal);
  return pines;
}

/** Opens the user's files. One that cannot be read is refused, and the work on show stays. */
export function useOpener(onOpened: () => void) {
  const [file, open] = useState<File>();
  const read = async (chosen: File, signal: AbortSignal) => {
    ownCube.set(await openCube(chosen, signal));
    onOpened();
  };
  const { error, pending } = useTask(file && ((signal) => read(file, signal)), [file]);
  useFileDrop(([dropped]) => open(dropped));
  return { open, error, pending };
}

export type Opener = ReturnType<typeof useOpener>;
