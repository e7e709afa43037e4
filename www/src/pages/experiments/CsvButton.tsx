import { csvFormat } from "d3-dsv";
import { download } from "../../controls/download";
import { Icon } from "../../controls/Icon";

interface CsvButtonProps {
  name: string;
  rows(): object[];
  disabled: boolean;
}

export function CsvButton({ name, rows, disabled }: CsvButtonProps) {
  const save = () =>
    download(`blockterm-${name}.csv`, new Blob([csvFormat(rows()), "\n"], { type: "text/csv" }));
  return (
    <button type="button" disabled={disabled} onClick={save}>
      <Icon name="download" /> CSV
    </button>
  );
}
