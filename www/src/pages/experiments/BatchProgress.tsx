import { CsvButton } from "../../controls/CsvButton";
import { Progress } from "../../run/Progress";
import { csvRow } from "./trials";
import { type Batch, WORKERS } from "./useBatch";

export function BatchProgress({ name, batch }: { name: string; batch: Batch }) {
  const { results } = batch;
  return (
    <Progress {...batch} done={results.length} activity={`Running on ${WORKERS} workers`}>
      <CsvButton name={name} rows={() => results.map(csvRow)} disabled={results.length === 0} />
    </Progress>
  );
}
