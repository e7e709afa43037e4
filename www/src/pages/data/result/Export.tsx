import { useState } from "preact/hooks";
import { Input } from "../../../controls/Control";
import { CsvButton } from "../../../controls/CsvButton";
import type { SavedResult, Step } from "../../../engine/types";
import { Panel } from "../../../layout/Panel";
import { traceRow } from "../../../run/trace";
import { toggle } from "../../../state/fields";
import { REBUILD } from "./rebuild";
import { SaveButtons } from "./SaveButtons";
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
  return (
    <Panel title={title}>
      <div class="buttons">
        <SaveButtons
          name="blockterm"
          make={(files, format) => files.exportFile(result, { format, restored })}
        />
        {steps && <CsvButton name="trace" label="Trace as CSV" rows={() => steps.map(traceRow)} />}
        <Input field={RESTORED} value={restored} onChange={setRestored} />
      </div>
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
