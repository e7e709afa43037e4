import { useMemo, useRef } from "preact/hooks";
import type { Tensor } from "../../../engine/types";
import { Failure } from "../../../run/Failure";
import { useSettings } from "../../../state/settings";
import { CALCULATOR } from "../table";
import { readCells, type Sheet, tensorOf } from "../typing/sheet";
import { useSearch } from "../useSearch";
import { Answer } from "./Answer";
import { Editor } from "./Editor";
import { Products } from "./Products";
import { RunningSum } from "./RunningSum";
import { SearchChart } from "./SearchChart";
import "./calculator.css";

/** The last tensor that could be read, so that the page holds still while "1/" is on its way to "1/2". */
function useReadable({ shape, cells }: Sheet): { tensor?: Tensor; isCurrent: boolean } {
  const values = useMemo(() => readCells(cells), [cells]);
  const last = useRef<Tensor>(undefined);
  last.current = useMemo(() => values && tensorOf(shape, values), [values]) ?? last.current;
  return { tensor: last.current, isCurrent: values !== undefined };
}

export function Calculator() {
  const settings = useSettings(CALCULATOR);
  const { tensor, isCurrent } = useReadable(settings.values.tensor);
  const field = tensor?.imag ? "complex" : settings.values.field;
  const task = useSearch(tensor, field, settings.values.seed);
  const search = task.value;
  return (
    <>
      <div class="rank-columns">
        <Editor settings={settings} tensor={isCurrent ? tensor : undefined} />
        <div class="stack rank-findings">
          <Failure {...task} />
          {!task.error && <Answer {...task} isCurrent={isCurrent} />}
          {search && <SearchChart search={search} settings={settings} />}
        </div>
      </div>
      {search && search.best.upper > 0 && (
        <>
          <RunningSum tensor={search.tensor} terms={search.best.terms} />
          <Products tensor={search.tensor} terms={search.best.terms} />
        </>
      )}
    </>
  );
}
