import { groups } from "d3-array";
import type { Point } from "../../../charts/axes";
import { Figure } from "../../../charts/Figure";
import { Legend } from "../../../charts/Legend";
import { LineChart } from "../../../charts/LineChart";
import { blockColour } from "../../../charts/theme";
import { SeedButton } from "../../../controls/SeedButton";
import type { Settings } from "../../../state/settings";
import { counted } from "../../../text/format";
import type { CALCULATOR } from "../table";
import type { Search } from "../useSearch";

/** An error of exactly 0 has no place on a logarithmic axis. */
const ROUNDING = 1e-16;

interface SearchChartProps {
  search: Search;
  settings: Settings<typeof CALCULATOR>;
}

/** The error of every random start, stage by stage. */
export function SearchChart({ search: { steps, best }, settings }: SearchChartProps) {
  const tried = steps.filter(({ phase, start }) => phase !== "tidy" && start > 0);
  const counts = [...new Set(tried.map(({ count }) => count))].sort((x, y) => y - x);
  if (counts.length === 0) return null;
  const styleOf = (count: number) => ({
    label: counted(count, "term"),
    colour: blockColour(counts.indexOf(count)),
    dashed: count < best.upper,
  });
  const series = groups(tried, ({ start }) => start).map(([, stages]) => ({
    ...styleOf(stages[0]?.count ?? 0),
    points: [1, ...stages.map(({ error }) => Math.max(error, ROUNDING))].map(
      (error, n): Point => [n, error],
    ),
    dots: "last" as const,
  }));
  const slope = best.border === undefined ? "" : ", and slopes if they only approach it";
  return (
    <Figure
      title="The search"
      class="rank-search"
      note={`Each line is a random start. It dives if its terms add up to the tensor${slope}.`}
    >
      <LineChart
        description={`The error of ${counted(series.length, "random start")}, with ${counts.join(", ")} terms`}
        series={series}
        x={{ label: "Stage of the start", whole: true, min: 0 }}
        y={{ label: "Error", log: true, max: 1 }}
        legend={false}
      />
      <div class="spread">
        <Legend entries={counts.map(styleOf)} />
        <SeedButton settings={settings} name="seed">
          New starts
        </SeedButton>
      </div>
    </Figure>
  );
}
