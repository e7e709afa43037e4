import { useEffect, useMemo, useState } from "preact/hooks";
import { Figure } from "../../../charts/Figure";
import { blockColour } from "../../../charts/theme";
import { Control } from "../../../controls/Control";
import { Icon } from "../../../controls/Icon";
import { Notice } from "../../../controls/Notice";
import { writeEntry } from "../../../cube/fractions";
import { Panel } from "../../../layout/Panel";
import { Failure } from "../../../run/Failure";
import { useSettings } from "../../../state/settings";
import { Cubes } from "../Cubes";
import { TermTable } from "../TermTable";
import { ATTEMPT } from "../table";
import { type Exact, toEntry } from "../typing/exact";
import { WrittenSlices } from "../typing/Slices";
import { readCells, tensorOf } from "../typing/sheet";
import { useTyping } from "../typing/useTyping";
import { useSearch } from "../useSearch";
import { check, judge, termsOf } from "./check";
import type { Puzzle } from "./list";
import { TermEditor } from "./TermEditor";

interface BoardProps {
  puzzle: Puzzle;
  /** The address of the next puzzle. */
  next?: string;
  onSolved?(): void;
}

const written = (values: Exact[]): string[] => values.map(toEntry).map(writeEntry);

/** One puzzle: the tensor, the student's terms, and what they leave. */
export function Board({ puzzle, next, onSolved }: BoardProps) {
  const { shape, cells } = puzzle.tensor;
  const settings = useSettings(ATTEMPT);
  const type = useTyping(settings);
  const [focused, setFocused] = useState(0);

  const target = useMemo(() => readCells(cells), [puzzle.tensor]);
  const tensor = useMemo(() => target && tensorOf(shape, target), [target]);
  const field = tensor?.imag ? "complex" : puzzle.field;
  const task = useSearch(tensor, field, 0);
  const solver = task.pending ? undefined : task.value?.best;

  const typed = useMemo(
    () => termsOf(settings.values.terms, shape),
    [settings.values.terms, shape],
  );
  const checked = useMemo(() => check(shape, target ?? [], field, typed), [target, field, typed]);
  const left = useMemo(() => tensorOf(shape, checked.remainder), [checked]);
  const { isSolved, words } = judge(checked, solver);
  useEffect(() => void (isSolved && onSolved?.()), [isSolved]);

  if (!target || !tensor)
    return <Notice>This puzzle cannot be opened: one of its entries is not a number.</Notice>;
  const at = Math.min(focused, typed.length - 1);
  return (
    <div class="rank-columns rank-board">
      <Panel title={puzzle.title}>
        <p>
          Make this tensor from as few terms as you can, with {field} numbers. {puzzle.task}
        </p>
        <WrittenSlices label="The tensor to make" shape={shape} texts={written(target)} />
        <TermEditor
          {...{ typed, field, checked }}
          onType={settings.shows("terms") ? (terms) => type({ terms: terms.flat(2) }) : undefined}
          onFocus={setFocused}
        />
        <p>What is left, to be brought to zero:</p>
        <WrittenSlices
          label="What is left, entry by entry"
          shape={shape}
          texts={written(checked.remainder)}
        />
        <div class="spread">
          <p role="status" class={isSolved ? "rank-verdict good" : "rank-verdict"}>
            {isSolved && <Icon name="right" />}
            {words}
          </p>
          {isSolved && next && (
            <a class="button primary" href={next}>
              Next puzzle
            </a>
          )}
        </div>
        <Failure {...task} />
        {puzzle.hint && (
          <details>
            <summary>Hint</summary>
            <p>{puzzle.hint}</p>
          </details>
        )}
        <Control settings={settings} name="solution" />
        {settings.values.solution && solver && (
          <TermTable label="The solver's terms" terms={solver.terms} />
        )}
      </Panel>
      <Figure title="In three dimensions" note="Drag a cube to turn both.">
        <Cubes
          tensor={tensor}
          cubes={[
            {
              title: `Your term ${at + 1}`,
              of: checked.terms[at]?.block ?? left,
              outline: blockColour(at),
            },
            { title: "What is left", of: left },
          ]}
        />
      </Figure>
    </div>
  );
}
