import { useState } from "preact/hooks";
import { Input } from "../../../controls/Control";
import { CsvButton } from "../../../controls/CsvButton";
import { download } from "../../../controls/download";
import { Icon } from "../../../controls/Icon";
import { Notice } from "../../../controls/Notice";
import { withFiles } from "../../../engine/files";
import type { ExportOptions, SavedResult, Step } from "../../../engine/types";
import { Panel } from "../../../layout/Panel";
import { traceRow } from "../../../run/trace";
import { toggle } from "../../../state/fields";
import { useTask } from "../../../state/task";
import { REBUILD } from "./rebuild";
import "./result.css";

const RESTORED = toggle({ label: "Include the restored tensor, as X", initial: true });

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
    <Panel title={title}>
      <div class="buttons">
        {button("npz", "NumPy .npz")}
        {button("mat", "MATLAB .mat")}
        {steps && <CsvButton name="trace" label="Trace as CSV" rows={() => steps.map(traceRow)} />}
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
    </Panel>
  );
}
