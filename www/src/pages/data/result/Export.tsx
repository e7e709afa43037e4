import { csvFormat } from "d3-dsv";
import { useState } from "preact/hooks";
import { Input } from "../../../controls/Control";
import { download } from "../../../controls/download";
import { Icon } from "../../../controls/Icon";
import { Notice } from "../../../controls/Notice";
import { withFiles } from "../../../engine/files";
import type { ExportOptions, SavedResult, Step } from "../../../engine/types";
import { toggle } from "../../../state/fields";
import { useTask } from "../../../state/task";
import { REBUILD } from "./rebuild";
import "./result.css";

const RESTORED = toggle({ label: "Include the restored tensor, as X", initial: true });

function saveTrace(steps: Step[]): void {
  const rows = steps.map(
    ({ iteration, start, phase, elapsedMs, relativeError, lambda, ranks }) => ({
      ...{ iteration, start, phase, milliseconds: elapsedMs.toFixed(1) },
      ...{ relative_error: relativeError, lambda, ranks: ranks.join(" ") },
    }),
  );
  download("blockterm-trace.csv", new Blob([csvFormat(rows), "\n"], { type: "text/csv" }));
}

interface ExportProps {
  title?: string;
  result: SavedResult;
  /** A saved result has no trace. */
  steps?: Step[];
}

export function Export({ title = "Save the result", result, steps }: ExportProps) {
  const [restored, setRestored] = useState(true);
  const [order, setOrder] = useState<ExportOptions>();
  const save = async (options: ExportOptions, signal: AbortSignal) => {
    const file = await withFiles((files) => files.exportFile(result, options), signal);
    download(`blockterm.${options.format}`, file);
  };
  const { pending, error } = useTask(order && ((signal) => save(order, signal)), [order]);
  const button = (format: ExportOptions["format"], words: string) => (
    <button type="button" class="primary" onClick={() => pending || setOrder({ format, restored })}>
      <Icon name="download" /> {pending && order?.format === format ? "Saving…" : words}
    </button>
  );
  return (
    <section class="card panel export" aria-label="Export">
      <h2>{title}</h2>
      <div class="buttons">
        {button("npz", "NumPy .npz")}
        {button("mat", "MATLAB .mat")}
        {steps && (
          <button type="button" onClick={() => saveTrace(steps)}>
            <Icon name="download" /> Trace as CSV
          </button>
        )}
        <Input field={RESTORED} value={restored} onChange={setRestored} />
      </div>
      {error && <Notice dismiss={() => setOrder(undefined)}>{error}</Notice>}
      <p class="hint">
        Either file holds the factors A, B and C, their ranks and the settings, and opens again on
        this page. Three lines rebuild the tensor from the factors:
      </p>
      <div class="snippets">
        {Object.entries(REBUILD).map(([language, lines]) => (
          <div key={language}>
            <h3>{language}</h3>
            <pre>{lines}</pre>
          </div>
        ))}
      </div>
    </section>
  );
}
