import { csvOf } from "./csv";
import { download } from "./download";
import { Icon } from "./Icon";

interface CsvButtonProps {
  name: string;
  rows(): object[];
  disabled?: boolean;
  label?: string;
}

export function CsvButton({ name, rows, disabled, label = "CSV" }: CsvButtonProps) {
  const save = () =>
    download(`blockterm-${name}.csv`, new Blob([csvOf(rows())], { type: "text/csv" }));
  return (
    <button type="button" disabled={disabled} onClick={save}>
      <Icon name="download" /> {label}
    </button>
  );
}
