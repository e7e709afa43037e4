import { useEffect, useState } from "preact/hooks";
import { withFiles } from "../../engine/files";
import type { SavedResult } from "../../engine/types";
import { useFileDrop } from "../../state/drop";
import { createStore } from "../../state/store";
import { useTask } from "../../state/task";
import { firstDraft, keepDraft } from "./drafts";
import { type Origin, stepLink } from "./origin";

export const savedResult = createStore<{ name: string; result: SavedResult } | undefined>(
  undefined,
);

/** Browsers list files in no fixed order, so slices stack by name: 2 before 10. */
const { compare } = new Intl.Collator("en", { numeric: true });

function titleOf(files: File[]): string {
  const names = files.map(({ name }) => name);
  return names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(" and ");
}

async function open(files: File[], origin: Origin, signal: AbortSignal): Promise<void> {
  const name = titleOf(files);
  const { saved } = await withFiles((worker) => worker.openSaved(files), signal);
  if (saved) savedResult.set({ name, result: saved });
  else
    keepDraft(
      "file",
      firstDraft(name, await withFiles((worker) => worker.readArrays(files), signal)),
    );
  location.assign(saved ? stepLink("saved", origin) : stepLink("", "file"));
}

/** Whether files are being held over the window. */
function useHovering(): boolean {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragenter" | "dragleave" | "drop", next: (depth: number) => number) =>
      addEventListener(
        type,
        ({ dataTransfer }) => dataTransfer?.types.includes("Files") && setDepth(next),
        { signal: listening.signal },
      );
    on("dragenter", (depth) => depth + 1);
    on("dragleave", (depth) => Math.max(0, depth - 1));
    on("drop", () => 0);
    return () => listening.abort();
  }, []);
  return depth > 0;
}

/** Opens chosen or dropped files. Nothing changes unless they can be read. */
export function useOpener(origin: Origin) {
  const [files, setFiles] = useState<File[]>();
  const { error, pending } = useTask(files && ((signal) => open(files, origin, signal)), [files]);
  const choose = (chosen: File[]) => {
    if (chosen.length > 0) setFiles(chosen.toSorted((a, b) => compare(a.name, b.name)));
  };
  useFileDrop(choose);
  const reading = pending && files ? titleOf(files) : undefined;
  return { choose, error, reading, hovering: useHovering(), cancel: () => setFiles(undefined) };
}

export type Opener = ReturnType<typeof useOpener>;
