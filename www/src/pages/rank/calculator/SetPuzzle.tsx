import { useState } from "preact/hooks";
import type { NumberField } from "../../../engine/rank";
import { linkTo } from "../../../state/link";
import { LONGEST_WORDS, SET_PUZZLE } from "../table";
import type { Sheet } from "../typing/sheet";

/** Turns the tensor into a puzzle that lives in a link. */
export function SetPuzzle({ tensor, field }: { tensor: Sheet; field: NumberField }) {
  const [words, setWords] = useState({ title: "", hint: "" });
  return (
    <details class="rank-setter">
      <summary>Set this tensor as a puzzle</summary>
      {(["title", "hint"] as const).map((key) => (
        <label key={key}>
          {SET_PUZZLE[key].label}
          <input
            type="text"
            maxLength={LONGEST_WORDS}
            value={words[key]}
            onInput={(event) => setWords({ ...words, [key]: event.currentTarget.value })}
          />
        </label>
      ))}
      <div class="spread">
        <p class="hint">Open it, and then Share gives the link for your class.</p>
        <a
          class="button primary"
          href={linkTo("rank/puzzles/own", SET_PUZZLE, { tensor, field, ...words })}
        >
          Open the puzzle
        </a>
      </div>
    </details>
  );
}
