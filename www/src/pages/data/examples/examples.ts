import type { Contents } from "../../../engine/arrays";
import { withFiles } from "../../../engine/files";
import { fetchPines, PINES_CREDIT } from "../../../engine/pines";
import { fetchShipped } from "../../../engine/shipped";
import type { Axis, Layout } from "../../../engine/types";
import IL2_URL from "./il2.npy?url";
import IL2_AXES from "./il2-axes.json";
import WAVELENGTHS from "./pines-wavelengths.json";

export interface Example {
  title: string;
  about: string;
  credit: string;
  /** A .npy file says nothing of its axes. */
  axes: Axis[];
  suggestion?: Layout;
  download(signal: AbortSignal): Promise<File>;
}

export const imageAxes = (wavelengths: number[]): Axis[] => [
  { name: "row" },
  { name: "column" },
  { name: "band", wavelengths: Float64Array.from(wavelengths), unit: "nm" },
];

export const EXAMPLES = {
  pines: {
    title: "Indian Pines",
    about: "Farmland seen from the air, in 200 wavelengths. An 8\u00a0MB download.",
    credit: PINES_CREDIT,
    axes: imageAxes(WAVELENGTHS),
    download: fetchPines,
  },
  il2: {
    title: "IL-2 responses",
    about: "How immune cells answer 13 ligands. Four axes, with entries missing.",
    credit: "IL-2 responses: Orcutt-Jahns and others 2021, MIT licence.",
    axes: IL2_AXES,
    // The one time at which entries are missing.
    suggestion: { slice: [{ axis: 1, index: 3 }] },
    download: (signal) => fetchShipped("il2.npy", IL2_URL, signal),
  },
} satisfies Record<string, Example>;

export async function openExample(
  example: Omit<Example, "about" | "credit">,
  signal: AbortSignal,
): Promise<Contents> {
  const file = await example.download(signal);
  const opened = await withFiles((files) => files.readArrays([file]), signal);
  const { title: name, axes, suggestion } = example;
  return { ...opened, arrays: [{ ...opened.arrays[0], name, axes, suggestion }] };
}
