import type { ComponentChildren } from "preact";
import { Input } from "../../../controls/Control";
import { withFiles } from "../../../engine/files";
import type { Reading } from "../../../engine/types";
import { Panel } from "../../../layout/Panel";
import { choice } from "../../../state/fields";
import { useTask } from "../../../state/task";
import { cornerMoved } from "./borders";
import { MISSING, some, span } from "./fields";
import { RawTable } from "./RawTable";
import "./table.css";

const FORM = choice<NonNullable<Reading["form"]>>({
  label: "Form",
  initial: "matrix",
  options: { matrix: "A matrix", long: "Long: labels are axes", slices: "Several slices" },
});
const SEPARATOR = choice<string>({
  label: "Separator",
  initial: "",
  options: {
    "": "Detect it",
    ",": "Comma",
    ";": "Semicolon",
    "\t": "Tab",
    " ": "Spaces",
    "|": "Bar",
  },
});
const DECIMAL = choice<"" | "." | ",">({
  label: "Decimal mark",
  initial: "",
  options: { "": "Detect it", ".": "Point", ",": "Comma" },
});

interface TableFormProps {
  files: File[];
  /** The array's name or the refusal, which says which table to show. */
  about: string;
  /** The borders that are set. The others are found. */
  given: Reading;
  onChange(given: Reading): void;
  /** What came of the reading. */
  children?: ComponentChildren;
}

/** A table as it is written, and the controls that say how to read it. Nothing, if it is no table. */
export function TableForm({ files, about, given, onChange, children }: TableFormProps) {
  const { value: table } = useTask(
    (signal) => withFiles((worker) => worker.previewCells(files, given, about), signal),
    [files, about, JSON.stringify(given)],
  );
  if (!table || table.lines.length === 0) return null;
  const { reading, size } = table;
  const [lines, columns] = size;
  const change = (part: Reading) => onChange({ ...given, ...part });
  const reset = (
    <button type="button" disabled={JSON.stringify(given) === "{}"} onClick={() => onChange({})}>
      Reset
    </button>
  );
  return (
    <Panel title={`How ${table.name} is read`} class="table-form" action={reset}>
      <div class="stack">
        <RawTable
          table={table}
          onMove={(corner, place) => change(cornerMoved(reading, corner, place))}
        />
        {children}
      </div>
      <div class="panel">
        <Input<[number, number]>
          field={span("Data lines", lines)}
          value={reading.rows ?? [1, lines]}
          onChange={(rows) => change({ rows })}
        />
        <Input<[number, number]>
          field={span("Data columns", columns)}
          value={reading.columns ?? [1, columns]}
          onChange={(columns) => change({ columns })}
        />
        <Input
          field={some("Heading line", lines, 1)}
          value={reading.headingRow ? [reading.headingRow] : []}
          onChange={([headingRow = 0]) => change({ headingRow })}
        />
        <Input
          field={some("Label columns", columns)}
          value={reading.labelColumns ?? []}
          onChange={(labelColumns) => change({ labelColumns })}
        />
        <Input
          field={FORM}
          value={reading.form ?? "matrix"}
          onChange={(form) => change({ form })}
        />
        <details
          class="panel"
          open={table.cells.flat().some(([, role]) => role === "fault") || undefined}
        >
          <summary>Missing entries, separator, decimals</summary>
          <Input
            field={MISSING}
            value={given.missing ?? []}
            onChange={(missing) => change({ missing })}
          />
          <Input
            field={SEPARATOR}
            value={given.separator ?? ""}
            onChange={(mark) =>
              onChange({
                missing: given.missing,
                decimal: given.decimal,
                separator: mark || undefined,
              })
            }
          />
          <Input<"" | "." | ",">
            field={DECIMAL}
            value={given.decimal ?? ""}
            onChange={(mark) => change({ decimal: mark || undefined })}
          />
        </details>
      </div>
    </Panel>
  );
}
