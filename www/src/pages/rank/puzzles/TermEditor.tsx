import { useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "../../../controls/Icon";
import { FACTORS, modeColour } from "../../../cube/parts";
import { byMode, MODES, type Mode } from "../../../cube/view";
import type { NumberField } from "../../../engine/rank";
import { formatPercent } from "../../../text/format";
import { TermName } from "../TermTable";
import { MOST_TERMS } from "../table";
import { Cell } from "../typing/Cell";
import { CELL_ADVICE } from "../typing/number";
import { type Check, readIn, type TypedTerm } from "./check";

interface TermEditorProps {
  typed: readonly TypedTerm[];
  field: NumberField;
  checked: Check;
  /** Without it the terms cannot be changed. */
  onType?(terms: readonly TypedTerm[]): void;
  onFocus(term: number): void;
}

const REAL_ADVICE = "Write a real number such as 3, −1/2 or 0.25.";

/** A row of cells for each term, with how much of the tensor is left after it. */
export function TermEditor({ typed, field, checked, onType, onFocus }: TermEditorProps) {
  const list = useRef<HTMLOListElement>(null);
  const isResized = useRef(false);
  // The button that was pressed may be gone, so the keyboard carries on from the last term.
  useLayoutEffect(() => {
    if (isResized.current) list.current?.lastElementChild?.querySelector("input")?.focus();
    isResized.current = false;
  }, [typed]);

  const blank = byMode((mode) => typed[0]?.[mode].map(() => "") ?? []);
  function resize(terms: readonly TypedTerm[]) {
    isResized.current = true;
    onType?.(terms.length > 0 ? terms : [blank]);
  }
  const typeInto = (r: number, term: TypedTerm, mode: Mode, n: number) => (text: string) =>
    onType?.(
      typed.with(
        r,
        byMode((m) => (m === mode ? term[m].with(n, text) : term[m])),
      ),
    );

  return (
    <>
      <ol ref={list} class="rank-attempt" aria-label="Your terms">
        {typed.map((term, r) => {
          const share = checked.terms[r]?.shareLeft ?? 1;
          return (
            <li key={r} data-row onFocusIn={() => onFocus(r)}>
              <strong>
                <TermName term={r} />
              </strong>
              <div class="rank-vectors">
                {MODES.map((mode) => (
                  <span key={mode}>
                    <strong style={{ color: modeColour(mode) }}>{FACTORS[mode]}</strong>
                    {term[mode].map((text, n) => (
                      <Cell
                        key={n}
                        label={`Term ${r + 1}, ${FACTORS[mode]}, entry ${n + 1}`}
                        text={text}
                        isBad={!readIn(field, text)}
                        onType={onType && typeInto(r, term, mode, n)}
                      />
                    ))}
                  </span>
                ))}
              </div>
              <span class="hint rank-left" style={{ "--share": Math.min(1, share) }}>
                {formatPercent(share, 2)} left
              </span>
              {onType && (
                <IconButton
                  icon="close"
                  label={`Remove term ${r + 1}`}
                  onClick={() => resize(typed.toSpliced(r, 1))}
                />
              )}
            </li>
          );
        })}
      </ol>
      <div class="spread">
        {onType && (
          <button
            type="button"
            disabled={typed.length >= MOST_TERMS}
            onClick={() => resize([...typed, blank])}
          >
            Add a term
          </button>
        )}
        <p class={checked.hasBadCell ? "refusal" : "hint"}>
          {field === "real" ? REAL_ADVICE : CELL_ADVICE}
        </p>
      </div>
    </>
  );
}
