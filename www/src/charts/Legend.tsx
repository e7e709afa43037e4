import { Swatch } from "./Swatch";
export interface LegendEntry {
  label: string;
  colour: string;
  dashed?: boolean;
}

export function Legend({ entries }: { entries: LegendEntry[] }) {
  return (
    <ul class="legend">
      {entries.map(({ label, colour, dashed }) => (
        <li key={label}>
          <Swatch {...{ colour, dashed }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
