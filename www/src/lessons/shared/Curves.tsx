import type { ComponentProps } from "preact";
import { useContext } from "preact/hooks";
import { LineChart, type Series } from "../../charts/LineChart";
import { Swatch } from "../../charts/Swatch";
import { Lit } from "../frame/Part";

/** How wide the lit curve is drawn, in pixels. */
const BOLD = 6;

type CurvesProps = Omit<ComponentProps<typeof LineChart>, "series" | "legend"> & {
  series: (Series & { part?: string })[];
};

/** A line chart whose curves the words can point at, and whose legend points back. */
export function Curves({ series, ...chart }: CurvesProps) {
  const lit = useContext(Lit);
  const keys = series.filter(({ label }, n) => series.findIndex((s) => s.label === label) === n);
  return (
    <>
      <LineChart
        {...chart}
        legend={false}
        series={series.map((line) => (lit && line.part === lit ? { ...line, width: BOLD } : line))}
      />
      <ul class="legend">
        {keys.map(({ label, colour, dashed, part }) => (
          <li key={label} class="part" data-part={part}>
            <Swatch {...{ colour, dashed }} />
            {label}
          </li>
        ))}
      </ul>
    </>
  );
}
