import type { Remote } from "comlink";
import { useState } from "preact/hooks";
import { download } from "../../../controls/download";
import { Icon } from "../../../controls/Icon";
import { Notice } from "../../../controls/Notice";
import { withFiles } from "../../../engine/files";
import type { FilesApi } from "../../../engine/files.worker";
import type { ExportOptions } from "../../../engine/types";
import { useTask } from "../../../state/task";

type Format = ExportOptions["format"];

interface SaveButtonsProps {
  /** Of the file, without its ending. */
  name: string;
  make(files: Remote<FilesApi>, format: Format): Promise<Blob>;
}

/** A button for each format. The file is written in a worker. */
export function SaveButtons({ name, make }: SaveButtonsProps) {
  const [order, setOrder] = useState<{ format: Format }>();
  const save = async (format: Format, signal: AbortSignal) =>
    download(`${name}.${format}`, await withFiles((files) => make(files, format), signal));
  const { pending, error } = useTask(order && ((signal) => save(order.format, signal)), [order]);
  const button = (format: Format, words: string) => (
    <button type="button" class="primary" onClick={() => pending || setOrder({ format })}>
      <Icon name="download" /> {pending && order?.format === format ? "Saving…" : words}
    </button>
  );
  return (
    <>
      {button("npz", "NumPy .npz")}
      {button("mat", "MATLAB .mat")}
      {error && <Notice dismiss={() => setOrder(undefined)}>{error}</Notice>}
    </>
  );
}
